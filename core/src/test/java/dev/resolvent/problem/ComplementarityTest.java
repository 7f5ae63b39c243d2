package dev.resolvent.problem;

import static dev.resolvent.problem.KnownProgram.array;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.method.Methods;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Allocations;
import dev.resolvent.prox.Cone;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComplementarityTest {
  private final Arena arena = Arena.ofAuto();
  private final DenseMatrix m = DenseMatrix.of(arena, new double[][] {{2, 1}, {-1, 2}});

  /** x = (2, 0) gives Mx + q = (0, 3). */
  @ParameterizedTest
  @ValueSource(strings = {"pde", "auto"})
  void aLinearProblemInAnyUnits(String method) {
    for (double unit : array(1, 1e-12, 1e12)) {
      var problem = Complementarity.linear(m, Vec.of(arena, -4 * unit, 5 * unit));
      assertThat(solve(problem, method)).containsExactly(array(2 * unit, 0), within(1e-9 * unit));
    }
  }

  /** F is strongly monotone, and made to take a point of each cone to one opposite in its dual. */
  @ParameterizedTest
  @ValueSource(strings = {"pde", "auto"})
  void aNonlinearMixedProblemOverSeveralCones(String method) {
    double[] answer = {-2, 0, 1, 5, 3, 4, 0, 1, 1};
    double[] slack = {0, 2, 0, 5, -3, -4, -1, -1, 1};
    int n = answer.length;
    Operator f =
        Operators.ofArrays(
            (x, out) -> {
              for (int i = 0; i < n; i++) {
                double turn = x[(i + 1) % n] - answer[(i + 1) % n];
                out[i] += slack[i] + Math.pow(x[i] - answer[i], 3) + x[i] - answer[i] + turn;
                out[(i + 1) % n] -= x[i] - answer[i];
              }
            });
    var problem =
        Complementarity.of(
            f, Cone.free(1), Cone.nonnegative(2), Cone.secondOrder(3), Cone.exponential());
    double[] x = solve(problem, method);
    assertThat(x).containsExactly(answer, within(1e-8));
    Complementarity.Gauge gauge = problem.gauge(arena);
    gauge.measure(Vec.of(arena, x));
    double[] read = new double[n];
    Arrays.setAll(read, gauge::slack);
    assertThat(read).containsExactly(slack, within(1e-7));
    assertThat(gauge.feasibility()).isLessThanOrEqualTo(1e-8);
  }

  @Test
  void theGaugeReadsAnyPointWithoutAllocating() {
    Complementarity.Gauge gauge = Complementarity.linear(m, Vec.of(arena, -6, -5)).gauge(arena);
    Vec x = Vec.of(arena, 1, 1);
    assertThat(Allocations.onceWarm(() -> gauge.measure(x))).isZero();
    assertThat(array(gauge.feasibility(), gauge.worstViolation(), gauge.complementarity()))
        .containsExactly(5, 4, 7);
  }

  /** The second entry of Mx + q is −x₁ − 1, which no x ≥ 0 lifts to zero. */
  @Test
  void aProblemWithNoSolutionIsNotSolved() {
    DenseMatrix skew = DenseMatrix.of(arena, new double[][] {{0, 1}, {-1, 0}});
    var problem = Complementarity.linear(skew, Vec.of(arena, 1, -1));
    Solution solution = Solver.builder(problem.inclusion()).maxIterations(2000).solve();
    assertThat(solution.status()).isNotEqualTo(Status.SOLVED);
  }

  @Test
  void conesOfAnotherSizeAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Complementarity.linear(m, Vec.of(arena, 1, 1), Cone.exponential()))
        .withMessage("q has 2 entries, but 3 are expected");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Complementarity.of((x, out) -> out.copyFrom(x)))
        .withMessageContaining("the number of cones");
  }

  private static double[] solve(Complementarity problem, String method) {
    Solution solution = Solver.builder(problem.inclusion()).method(Methods.named(method)).solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    return solution.x();
  }
}
