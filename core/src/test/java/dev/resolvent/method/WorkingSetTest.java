package dev.resolvent.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.MatrixGame;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Games that are large enough for {@code auto} to estimate F in most steps. */
class WorkingSetTest {
  private static final double TOLERANCE = 1e-5;

  private final Arena arena = Arena.ofAuto();

  @ParameterizedTest
  @CsvSource({"120, 600", "600, 120", "20, 3400"})
  void theGapHoldsOnTheWholeGameThoughMostStepsWereEstimated(int rows, int columns) {
    DenseMatrix a = payoffs(rows, columns, 1);
    MatrixGame game = MatrixGame.of(a);
    long[] scored = {0};
    Solution solution = settings(game).observer((_, _) -> scored[0]++).solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(gap(game, a, solution.x())).isLessThanOrEqualTo(TOLERANCE);
    assertThat(scored[0]).isLessThan(solution.iterations() * 3 / 4);
  }

  @Test
  void aLimitAmongTheEstimatesLeavesATrueResidual() {
    DenseMatrix a = payoffs(120, 600, 1);
    MatrixGame game = MatrixGame.of(a);
    for (long limit = 500; limit < 600; limit += 33) {
      Solution solution = settings(game).maxEvaluations(limit).solve();
      assertThat(solution.evaluations()).isEqualTo(limit);
      assertThat(solution.residual()).isCloseTo(gap(game, a, solution.x()), within(1e-13));
    }
  }

  @Test
  void newPayoffsAreCopiedAnewAndResetForgetsTheOld() {
    DenseMatrix a = payoffs(120, 600, 1);
    MatrixGame game = MatrixGame.of(a);
    Solver solver = settings(game).build(arena);
    Vec x = Vec.allocate(arena, 720);
    solver.solve(x);
    game.updatePayoff(payoffs(120, 600, 2));
    assertThat(solver.solve(x)).isEqualTo(Status.SOLVED);
    assertThat(gap(game, a, x.toArray())).isLessThanOrEqualTo(TOLERANCE);

    solver.reset();
    x.fill(0);
    solver.solve(x);
    assertThat(x.toArray()).containsExactly(settings(game).solve().x());
  }

  private static Solver.Builder settings(MatrixGame game) {
    return Solver.builder(game.inclusion()).tolerance(TOLERANCE).maxEvaluations(50_000);
  }

  private DenseMatrix payoffs(int rows, int columns, long seed) {
    double[] entries = new SplittableRandom(seed).doubles((long) rows * columns, -1, 1).toArray();
    return DenseMatrix.wrap(Vec.of(arena, entries).segment(), rows, columns, columns);
  }

  private double gap(MatrixGame game, DenseMatrix a, double[] point) {
    Vec rows = Vec.allocate(arena, a.rows());
    Vec columns = Vec.allocate(arena, a.columns());
    a.multiply(Vec.of(arena, game.columnStrategy(point)), rows);
    a.multiplyTransposed(Vec.of(arena, game.rowStrategy(point)), columns);
    return Arrays.stream(rows.toArray()).max().orElseThrow()
        - Arrays.stream(columns.toArray()).min().orElseThrow();
  }
}
