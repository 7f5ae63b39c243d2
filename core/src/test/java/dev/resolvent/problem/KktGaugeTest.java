package dev.resolvent.problem;

import static dev.resolvent.problem.KnownProgram.array;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.method.Methods;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.prox.Allocations;
import dev.resolvent.prox.Cone;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading a constrained problem's points, solving it again, and posing it wrongly. */
class KktGaugeTest {
  private final Arena arena = Arena.ofAuto();
  private final DenseMatrix identity = DenseMatrix.of(arena, new double[][] {{1, 0}, {0, 1}});
  private final Vec limits = Vec.of(arena, 1, 2);

  /** Minimises ½‖x − (3, 4)‖² with x ≤ limits and ‖x‖ ≤ 4. The answer is the limits. */
  private ConstrainedProblem.Builder builder() {
    Constraint disc =
        Constraint.of(
            Cone.secondOrder(3),
            (x, g) -> {
              g.set(0, -4);
              g.copyFrom(x, 0, 1, 2);
            },
            (_, weights, out) -> out.copyFrom(weights, 1, 0, 2));
    return ConstrainedProblem.quadratic(identity, Vec.of(arena, -3, -4), Prox.free())
        .subjectTo(Constraint.linear(identity, limits, Cone.nonnegative(2)))
        .subjectTo(disc);
  }

  @Test
  void itReadsAnyPointInTheUsersUnits() {
    ConstrainedProblem problem = builder().build();
    Vec point = Vec.of(arena, 0, 6, 0, 0, 0, 0, 0);
    problem.setMultiplier(point, 0, 0, 7);
    problem.setMultiplier(point, 0, 1, 1);
    KktGauge gauge = problem.gauge(arena);
    assertThatIllegalStateException().isThrownBy(gauge::worstViolation);
    gauge.measure(point);
    assertThat(gauge.multiplier(0, 0)).isEqualTo(7);
    assertThat(gauge.value(0, 0)).isEqualTo(-1);
    assertThat(gauge.stationarity()).isEqualTo(Math.hypot(-3 + 7, 2 + 1));
    // The second limit is missed by 4, and (4, 0, −6) is √2 from its cone.
    assertThat(gauge.feasibility()).isCloseTo(Math.sqrt(16 + 2), within(1e-14));
    assertThat(gauge.complementarity()).isEqualTo(7 + 4);
    assertThat(array(gauge.worstViolation(), gauge.worstConstraint(), (double) gauge.worstRow()))
        .containsExactly(4, 0, 1);
    gauge.measure(Vec.of(arena, -6, 0, 0, 0, 0, 0, 0));
    assertThat(gauge.worstViolation()).isCloseTo(Math.sqrt(2), within(1e-14));
    assertThat(gauge.worstConstraint()).isOne();
    gauge.measure(Vec.allocate(arena, 7));
    assertThat(array(gauge.worstViolation(), gauge.worstConstraint())).containsExactly(0, -1);
    assertThatIndexOutOfBoundsException().isThrownBy(() -> gauge.multiplier(0, 2));
  }

  @Test
  void aStartAtTheAnswerIsSolvedAtOnce() {
    ConstrainedProblem problem = builder().build();
    Vec point = Vec.of(arena, 1, 2, 0, 0, 0, 0, 0);
    problem.setMultiplier(point, 0, 0, 2);
    problem.setMultiplier(point, 0, 1, 2);
    Solution solution = Solver.builder(problem.inclusion()).solve(point.toArray());
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.iterations()).isLessThanOrEqualTo(1);
    assertThat(solution.x()).containsExactly(point.toArray(), within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pde", "auto"})
  void anUpdateASolveAndAReadingAllocateNothing(String method) {
    Constraint onArrays =
        Constraint.ofArrays(
            Cone.exponential(),
            (x, g) -> {
              g[0] = -x[0];
              g[1] = -1;
              g[2] = -20;
            },
            (_, weights, out) -> out[0] = -weights[0]);
    DenseMatrix diagonal = DenseMatrix.of(arena, new double[][] {{1, 0}, {0, 0}, {0, 1}});
    ConstrainedProblem problem =
        builder()
            .subjectTo(onArrays)
            .subjectTo(Constraint.quadratic(identity, Vec.allocate(arena, 2), 9))
            .subjectTo(Constraint.linear(diagonal, Vec.of(arena, 5, 1, 5), Cone.semidefinite(2)))
            .build();
    Solver solver = Solver.builder(problem.inclusion()).method(Methods.named(method)).build(arena);
    KktGauge gauge = problem.gauge(arena);
    Vec point = Vec.allocate(arena, problem.inclusion().dimension());
    Status[] status = {Status.CANCELLED};
    Runnable tick =
        () -> {
          limits.set(0, 2.5 - limits.get(0));
          status[0] = solver.solve(point);
          gauge.measure(point);
        };
    assertThat(Allocations.onceWarm(tick)).isZero();
    assertThat(status).containsExactly(Status.SOLVED);
    assertThat(solver.iterations()).isGreaterThan(1);
    assertThat(gauge.multiplier(0, 0)).isCloseTo(3 - limits.get(0), within(1e-7));
  }

  /** The constraint −ln x ≤ −2 is undefined at 0, where the solve begins unless it is told. */
  @Test
  void aFunctionThatIsUndefinedAtTheStart() {
    Constraint logarithm =
        Constraint.ofArrays(
            Cone.nonnegative(1),
            (x, g) -> g[0] = 2 - Math.log(x[0]),
            (x, weights, out) -> out[0] = x[0] > 0 ? -weights[0] / x[0] : Double.NaN);
    var builder =
        ConstrainedProblem.quadratic(identity, Vec.allocate(arena, 2), Prox.free())
            .subjectTo(logarithm);
    ConstrainedProblem atZero = builder.build();
    Solution failed = Solver.solve(atZero.inclusion());
    assertThat(failed.status()).isEqualTo(Status.NON_FINITE);
    assertThat(atZero.answer(failed.x()).worstViolation()).isInfinite();
    ConstrainedProblem atOne = builder.start(1, 1).build();
    Solution solved = Solver.solve(atOne.inclusion());
    assertThat(solved.status()).isEqualTo(Status.SOLVED);
    assertThat(atOne.answer(solved.x()).x()).containsExactly(array(Math.exp(2), 0), within(1e-6));
  }

  @Test
  void badPartsAreNamed() {
    DenseMatrix saddle = DenseMatrix.of(arena, new double[][] {{1, 2}, {2, 1}});
    DenseMatrix wide = DenseMatrix.allocate(arena, 2, 3);
    Constraint tooWide = Constraint.linear(wide, limits, Cone.zero(2));
    refuses(() -> Constraint.quadratic(saddle, limits, 1), "the Q of a quadratic constraint");
    refuses(() -> ConstrainedProblem.quadratic(saddle, limits, Prox.free()), "Q of the objective");
    refuses(() -> Constraint.quadratic(identity, limits, Double.NaN), "the bound must be finite");
    refuses(
        () -> Constraint.linear(wide, limits, Cone.exponential()), "A has 2 rows, but the cone");
    refuses(() -> builder().subjectTo(tooWide).build(), "constraint 2: A has 3 variables");
    refuses(() -> builder().subjectTo(tooWide).unscaled().build(), "constraint 2: A has 3");
    refuses(() -> builder().start(1), "has 2 variables, but is given 1");
    refuses(() -> builder().start(1, Double.NaN), "start[1] must be finite");
    refuses(() -> builder().build().answer(array(1, 2)), "the point has 2 entries, but 7");
    assertThatIllegalStateException().isThrownBy(() -> builder().maximizerSubjectTo(tooWide));
    ConstrainedProblem problem = builder().build();
    limits.set(1, Double.NaN);
    refuses(() -> Solver.solve(problem.inclusion()), "b[1] must be finite");
  }

  private static void refuses(Runnable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
  }
}
