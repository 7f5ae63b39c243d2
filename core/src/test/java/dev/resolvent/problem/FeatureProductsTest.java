package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeatureProductsTest {
  private static final int ROWS = 301;
  private static final double[] WEIGHTS = {2, -1, 0.5};

  private final Arena arena = Arena.ofAuto();

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true", "true, true"})
  void aSolversCopyOfNarrowFeaturesFollowsTheirUpdates(boolean sparse, boolean kinked) {
    Matrix features = features(sparse, 1);
    Loss loss = kinked ? Loss.absolute() : Loss.squared();
    Regression fit = Regression.builder(features, exactTargets(features), loss).build(arena);
    Solver solver = Solver.builder(fit.inclusion()).build(arena);
    Vec x = Vec.allocate(arena, fit.inclusion().dimension());
    for (long seed = 2; seed <= 3; seed++) {
      assertThat(solver.solve(x)).isEqualTo(Status.SOLVED);
      assertThat(fit.model(x.toArray()).weights()).containsExactly(WEIGHTS, within(1e-6));
      fit.updateFeatures(features(sparse, seed));
      fit.updateTargets(exactTargets(features));
    }
  }

  /** A sparse matrix is never cached, so it is the reference. */
  @ParameterizedTest
  @CsvSource({"true, true, 1", "true, false, 1e150", "false, true, 1e-150", "false, false, 1"})
  void aGramMatrixGivesTheSweepsGradientAndResidual(
      boolean intercept, boolean standardize, double unit) {
    var random = new SplittableRandom(1);
    Vec targets = Vec.of(arena, random.doubles(ROWS, unit, 5 * unit).toArray());
    Vec weights = Vec.of(arena, random.doubles(ROWS, -1, 3).map(w -> Math.max(w, 0)).toArray());
    Solution[] early = new Solution[2];
    for (int k = 0; k < 2; k++) {
      Regression fit =
          Regression.builder(features(k == 1, 1), targets, Loss.squared())
              .intercept(intercept)
              .standardize(standardize)
              .rowWeights(weights)
              .build(arena);
      early[k] = Solver.builder(fit.inclusion()).maxIterations(1).solve();
    }
    assertThat(early[0].x()).containsExactly(early[1].x(), within(1e-9 * unit));
    assertThat(early[0].residual()).isCloseTo(early[1].residual(), withinPercentage(1e-4));
  }

  /** Every fifth entry is zero, whatever the seed. */
  private Matrix features(boolean sparse, long seed) {
    var random = new SplittableRandom(seed);
    DenseMatrix a = DenseMatrix.allocate(arena, ROWS, 3);
    for (int k = 0; k < 3 * ROWS; k++) {
      a.set(k / 3, k % 3, k % 5 == 0 ? 0 : random.nextGaussian());
    }
    return sparse ? SparseMatrix.of(arena, ROWS, 3, a::forEachNonzero) : a;
  }

  private Vec exactTargets(Matrix features) {
    Vec targets = Vec.allocate(arena, ROWS);
    features.multiply(Vec.of(arena, WEIGHTS), targets);
    return targets;
  }
}
