package dev.resolvent.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.operator.ArrayOperator;
import dev.resolvent.prox.Prox;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two cases worked in NumPy from the paper's formulas. */
class PdeGoldenTest {
  /** One unit in the last of the fifteen decimals given, and rounding's share. */
  private static final double DIGITS = 2e-15;

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Step(long evaluations, double gamma, double[] x, double certificate) {}

  private final List<Step> steps = new ArrayList<>();

  @Test
  void algorithm1() {
    ArrayOperator f =
        (x, out) -> {
          out[0] = x[0] * x[0] * x[0] + x[0] + 2 * x[1] - 4;
          out[1] = x[1] * x[1] * x[1] + x[1] - 2 * x[0];
          out[2] = x[2] * x[2] * x[2] + x[2] + 1;
        };
    Solution solution =
        traced(Inclusion.ofArrays(3, f, Prox.orthant()).withStrongMonotonicity(1))
            .method(PrimalDualExtrapolation.published().withLineSearch(1, 0.5, 0.5, 0.33))
            .tolerance(1e-10)
            .solve(new double[] {2, 0, 1});

    double[][] table = {
      {4, 0.0625, 1.625, 0.25, 0.8125, 4.5012052365773},
      {0, 0.125, 1.407484645243711, 0.639079205974843, 0.501040730026533, 2.91301387174124},
      {1, 0.125, 1.256738264176964, 0.874585289778188, 0.288566543278539, 1.90927208235601},
      {1, 0.125, 1.140638934435578, 0.966402055213558, 0.102033920098131, 1.30292490518689},
      {1, 0.125, 1.082497683053112, 0.989248344043635, 0, 0.639403010252149}
    };
    long evaluations = 1;
    for (int t = 0; t < table.length; t++) {
      evaluations += (long) table[t][0] + 1;
      assertThat(steps.get(t).evaluations).isEqualTo(evaluations);
      assertThat(steps.get(t).gamma).isEqualTo(table[t][1]);
      assertThat(steps.get(t).x)
          .containsExactly(Arrays.copyOfRange(table[t], 2, 5), within(DIGITS));
      assertThat(steps.get(t).certificate).isCloseTo(table[t][5], within(1e-14));
    }
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.iterations()).isEqualTo(43);
    assertThat(solution.evaluations()).isEqualTo(89);
    assertThat(solution.x()).containsExactly(new double[] {1, 1, 0}, within(1e-10));
    for (Step step : steps) {
      // The paper's bound: ‖xₜ − x*‖² ≤ ‖x₀ − x*‖²/(1 − 2ν²).
      double squared =
          Math.pow(step.x[0] - 1, 2) + Math.pow(step.x[1] - 1, 2) + Math.pow(step.x[2], 2);
      assertThat(squared).isLessThanOrEqualTo(3 / 0.5);
    }
  }

  @Test
  void algorithm2() {
    ArrayOperator f =
        (z, out) -> {
          out[0] = 4 * Math.pow(z[0] - 2, 3) + z[1];
          out[1] = 4 * Math.pow(z[1] - 0.5, 3) - z[0];
        };
    Resolvent b = Resolvent.blocks(1, Prox.orthant(), 1, Prox.ball(1));
    // Tighter than the case's 1e-6, which F's own certificate meets before the sixth round ends.
    Solution solution =
        traced(Inclusion.ofArrays(2, f, b))
            .method(Methods.published("pde"))
            .tolerance(1e-9)
            .solve();

    double[] ends = {
      1.348434994930179, 1.368302402347395, 1.369902577994579,
      1.370021915607751, 1.370038094669637, 1.370039298021837
    };
    long[] evaluations = {33, 39, 45, 50, 56, 61};
    for (int round = 0; round < ends.length; round++) {
      // The counts include F(zₖ) for each round, which is kept here from the round before.
      long at = evaluations[round] - round;
      Step end = steps.stream().filter(step -> step.evaluations == at).findFirst().orElseThrow();
      assertThat(end.x).containsExactly(new double[] {ends[round], 1}, within(DIGITS));
    }
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.x()[0]).isCloseTo(2 - Math.pow(4, -1.0 / 3), within(1e-9));
  }

  @Test
  void settingsOutsideThePapersRangesAreRefused() {
    var pde = PrimalDualExtrapolation.published();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pde.withLineSearch(1, 0.5, 0.5, 0.34))
        .withMessageContaining("eta");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pde.withLineSearch(1, 1, 0.5, 0))
        .withMessageContaining("delta");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pde.withRounds(10, 0.1, 9, 0.2))
        .withMessageContaining("sigma");
  }

  private Solver.Builder traced(Inclusion problem) {
    return Solver.builder(problem)
        .observer(
            (progress, x) ->
                steps.add(
                    new Step(
                        progress.evaluations(),
                        x.stepSize(),
                        x.point().toArray(),
                        x.certificateNorm())));
  }
}
