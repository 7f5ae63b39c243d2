package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MatrixGameTest {
  private final Arena arena = Arena.ofAuto();

  @Test
  void theRowPlayerMaximises() {
    MatrixGame game = MatrixGame.of(DenseMatrix.of(arena, new double[][] {{3, -1, 9}, {-2, 1, 9}}));
    double[] point = Solver.solve(game.inclusion()).x();
    assertThat(game.value(point)).isCloseTo(1.0 / 7, within(1e-10));
    assertThat(game.rowStrategy(point))
        .containsExactly(new double[] {3.0 / 7, 4.0 / 7}, within(1e-7));
    assertThat(game.columnStrategy(point))
        .containsExactly(new double[] {2.0 / 7, 5.0 / 7, 0}, within(1e-7));
  }

  @Property(tries = 60, seed = "12")
  void theGapHoldsWhenRecomputedInAnyUnits(
      @ForAll @IntRange(min = 1, max = 8) int rows,
      @ForAll @IntRange(min = 1, max = 8) int columns,
      @ForAll @IntRange(min = -9, max = 9) int exponent,
      @ForAll long seed) {
    var random = new SplittableRandom(seed);
    double unit = Math.pow(10, exponent);
    double[][] a = new double[rows][];
    Arrays.setAll(a, _ -> random.ints(columns, -4, 5).mapToDouble(k -> k * unit).toArray());
    Matrix payoff = DenseMatrix.of(arena, a);
    MatrixGame game =
        MatrixGame.of(
            seed % 2 == 0 ? payoff : SparseMatrix.of(arena, rows, columns, payoff::forEachNonzero));
    Solution solution = Solver.solve(game.inclusion());

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    double[] x = game.rowStrategy(solution.x());
    double[] y = game.columnStrategy(solution.x());
    for (double[] strategy : List.of(x, y)) {
      assertThat(Arrays.stream(strategy)).allMatch(p -> p >= 0);
      assertThat(Arrays.stream(strategy).sum()).isCloseTo(1, within(1e-14));
    }
    double upper =
        Arrays.stream(a)
            .mapToDouble(row -> IntStream.range(0, columns).mapToDouble(j -> row[j] * y[j]).sum())
            .max()
            .orElseThrow();
    double lower =
        IntStream.range(0, columns)
            .mapToDouble(j -> IntStream.range(0, rows).mapToDouble(i -> a[i][j] * x[i]).sum())
            .min()
            .orElseThrow();
    assertThat(upper - lower)
        .isCloseTo(solution.residual(), within(1e-14 * unit))
        .isLessThan(8.1e-8 * unit);
  }

  @Test
  void oneHugeLossDoesNotLoosenTheTolerance() {
    MatrixGame game =
        MatrixGame.of(DenseMatrix.of(arena, new double[][] {{3, -1}, {-2, 1}, {-1e9, -5}}));
    // Pure strategies secure −1 and 1.
    assertThat(game.inclusion().tolerance()).isCloseTo(2e-8, within(1e-20));
  }
}
