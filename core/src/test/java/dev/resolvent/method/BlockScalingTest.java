package dev.resolvent.method;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Composite;
import dev.resolvent.operator.LinearMaps;
import dev.resolvent.problem.Covariance;
import dev.resolvent.problem.Precision;
import dev.resolvent.problem.SaddlePoint;
import dev.resolvent.problem.SparsePca;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the saddle-point methods find the ratio of the two blocks' steps by themselves. */
class BlockScalingTest {
  private final Arena arena = Arena.ofAuto();

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-6, 1e-3, 1, 1e3, 1e6})
  void theUnitsOfTheBlocksAreFound(double unit) {
    for (String method : new String[] {"pdhg", "acc-bd", "korpelevich"}) {
      for (int seed = 1; seed <= 4; seed++) {
        Solution solution = solve(method, totalVariation(unit, seed), 1000);
        assertThat(solution.status()).as("%s, seed %d", method, seed).isEqualTo(Status.SOLVED);
      }
    }
  }

  /** The rule is a heuristic: it wins on some instances, and loses on others. */
  @Test
  void theBestFixedScalingIsNoBetterOnAverage() {
    var logRatios = new DoubleSummaryStatistics();
    for (int seed = 1; seed <= 4; seed++) {
      var random = new SplittableRandom(seed);
      double[][] samples = new double[30][];
      Arrays.setAll(samples, _ -> random.doubles(40, -1, 1).toArray());
      Covariance s = Covariance.ofSamples(DenseMatrix.of(arena, samples)).build(arena);
      for (double rho : new double[] {0.01, 0.04}) {
        SparsePca pca = SparsePca.builder(s).rho(rho).saddleForm(true).build(arena);
        logRatios.accept(Math.log(ownStepsOverBestFixed(pca.inclusion())));
      }
      Precision precision = Precision.builder(s).lambda(0.02).saddleForm(true).build(arena);
      double ratio = ownStepsOverBestFixed(precision.inclusion());
      assertThat(ratio).as("precision, seed %d", seed).isLessThan(1.5);
      logRatios.accept(Math.log(ratio));
    }
    assertThat(Math.exp(logRatios.getAverage())).isLessThan(1.25);
    assertThat(Math.exp(logRatios.getMax())).isLessThan(3);
  }

  /** Returns no less than ½, as a fixed θ gets at most twice the steps. */
  private static double ownStepsOverBestFixed(Inclusion problem) {
    Solution own = solve("acc-bd", problem, 1000);
    assertThat(own.status()).isEqualTo(Status.SOLVED);
    long best = 2 * own.iterations();
    for (int power = 12; power >= -12; power--) {
      best = solve("acc-bd:theta=" + Math.scalb(1.0, power), problem, best).iterations();
    }
    return (double) own.iterations() / best;
  }

  /** The prox of total variation is known exactly, whatever the units of the two blocks. */
  private Inclusion totalVariation(double unit, int seed) {
    int n = 40;
    Vec signal = Vec.of(arena, new SplittableRandom(seed).doubles(n).toArray());
    Vec expected = Vec.allocate(arena, n);
    Prox.totalVariation(0.7).resolve(1, signal, expected);
    DenseMatrix d = DenseMatrix.allocate(arena, n - 1, n);
    for (int i = 0; i < n - 1; i++) {
      d.set(i, i, -unit);
      d.set(i, i + 1, unit);
    }
    return SaddlePoint.of(
            Composite.of(LinearMaps.of(d)),
            Prox.squaredL2(1).translate(signal),
            Prox.linfBall(0.7 / unit))
        .inclusion()
        .withCriterion(
            candidate -> {
              double worst = 0;
              for (int i = 0; i < n; i++) {
                worst = Math.max(worst, Math.abs(candidate.point().get(i) - expected.get(i)));
              }
              return worst;
            },
            1e-9);
  }

  private static Solution solve(String method, Inclusion problem, long steps) {
    return Solver.builder(problem).method(Methods.named(method)).maxIterations(steps).solve();
  }
}
