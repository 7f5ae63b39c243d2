package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.Vec;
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
