package dev.resolvent.problem;

import static dev.resolvent.problem.KnownProgram.array;
import static dev.resolvent.problem.KnownProgram.ball;
import static dev.resolvent.problem.KnownProgram.norm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.method.Methods;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.Operators;
import dev.resolvent.operator.Saddle;
import dev.resolvent.problem.KnownProgram.Rows;
import dev.resolvent.prox.Cone;
import dev.resolvent.prox.ConeDefinition;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems with answers in closed form, each solved by both methods. */
@ParameterizedClass
@ValueSource(strings = {"pde", "auto"})
class ConstrainedProblemTest {
  private static final double TOLERANCE = 1e-8;
  private static final double ROOT_5 = Math.sqrt(5);

  @Parameter String method = "";

  private final Arena arena = Arena.ofAuto();

  @Test
  void nonlinearConicPrograms() {
    for (KnownProgram known : KnownProgram.all()) {
      known.assertSolvedBy(solve(known.builder(Prox.free()).build()), TOLERANCE);
      known.assertSolvedBy(solve(known.builder(Prox.free()).unscaled().build()), TOLERANCE);
    }
  }

  /** A ball that is never reached denies the default method its own step for each coordinate. */
  @Test
  void constraintsInAnyUnits() {
    for (KnownProgram known : KnownProgram.all()) {
      for (Prox prox : List.of(Prox.free(), Prox.ball(1000))) {
        for (double[] units : List.of(array(1e6, 1e-3), array(1e-3, 1e6), array(1e-12, 1))) {
          KnownProgram scaled = known.inUnits(units[0], units[1]);
          scaled.assertSolvedBy(solve(scaled.builder(prox).build()), TOLERANCE);
        }
      }
    }
  }

  /** Each maximises x + 2y on a disc, whose slope at the start tells little of that at the end. */
  @Test
  void startsThatMisleadAboutTheScale() {
    for (double[] disc :
        List.of(array(0, 1), array(0, 1e5), array(99.999, 100), array(100, 100), array(1e3, 1))) {
      double radius = disc[1];
      Rows farOff =
          new Rows(
              ConeDefinition.nonnegative(2),
              x -> array(1e9 - x[0], 1e9 - x[1]),
              _ -> new double[][] {{-1, 0}, {0, -1}},
              array(0, 0));
      var known =
          new KnownProgram(
              "disc",
              _ -> array(-1, -2),
              array(disc[0] + radius / ROOT_5, 2 * radius / ROOT_5),
              List.of(
                  ball(array(disc[0], 0), radius, ROOT_5 / 2 / radius).inUnits(1 / radius),
                  farOff));
      known.assertSolvedBy(solve(known.builder(Prox.ball(1e7)).build()), TOLERANCE);
    }
  }

  /** f(x, y) = ⟨x, y⟩ + ⟨a, x⟩ + ⟨b, y⟩ on two discs, with a and b made to fit the answer. */
  @Test
  void aSaddlePointWhosePlayersBothHaveConstraints() {
    double[] a = {-1.2, -3.6};
    double[] b = {-0.6, 1.2};
    Saddle f =
        Operators.saddle(
            2,
            2,
            (x, y, gradientX, gradientY) -> {
              for (int j = 0; j < 2; j++) {
                gradientX.set(j, y.get(j) + a[j]);
                gradientY.set(j, x.get(j) + b[j]);
              }
            });
    Rows onX = ball(array(0, 0), 1, 1).inUnits(1e-3);
    Rows onY = ball(array(0, 0), 2, 0.5).inUnits(1e6);
    KktPoint found =
        solve(
            ConstrainedProblem.saddle(f, Prox.free(), Prox.free())
                .maximizerSubjectTo(onY.constraint())
                .subjectTo(onX.constraint())
                .build());
    double[] x = found.x();
    double[] y = found.y();
    onY.assertMet(y, found.multipliers(0), TOLERANCE);
    onX.assertMet(x, found.multipliers(1), TOLERANCE);
    double[] ofX = array(y[0] + a[0], y[1] + a[1]);
    double[] ofY = array(-x[0] - b[0], -x[1] - b[1]);
    onY.subtractProduct(y, found.multipliers(0), ofY);
    onX.subtractProduct(x, found.multipliers(1), ofX);
    assertThat(Math.hypot(norm(ofX), norm(ofY))).isLessThanOrEqualTo(TOLERANCE);
    assertThat(x).containsExactly(array(0.6, 0.8), within(1e-6));
    assertThat(y).containsExactly(array(0, 2), within(1e-6));
    assertThat(found.multipliers(0)[0]).isCloseTo(0.5e-6, within(1e-12));
    assertThat(found.multipliers(1)[0]).isCloseTo(1e3, within(1e-3));
  }

  /** At the price 100 − Q, qᵢ = 100 − Q − costᵢ − λ where that is positive. */
  @Test
  void cournotWithASharedCapacity() {
    double[] costs = {10, 20, 30, 40};
    Operator losses =
        Operators.ofArrays(
            (q, out) -> Arrays.setAll(out, i -> costs[i] - 100 + Arrays.stream(q).sum() + q[i]));
    DenseMatrix ones = DenseMatrix.of(arena, new double[][] {{1, 1, 1, 1}});
    KktPoint found =
        solve(
            ConstrainedProblem.variationalInequality(4, losses, Prox.orthant())
                .subjectTo(Constraint.linear(ones, Vec.of(arena, 45), Cone.nonnegative(1)))
                .build());
    double[] q = found.x();
    double total = Arrays.stream(q).sum();
    double fee = found.multipliers(0)[0];
    assertThat(total).isCloseTo(45, within(TOLERANCE * 2));
    for (int i = 0; i < q.length; i++) {
      assertThat(Math.min(q[i], costs[i] - 100 + total + q[i] + fee))
          .isCloseTo(0, within(TOLERANCE));
    }
    assertThat(q).containsExactly(array(25, 15, 5, 0), within(1e-6));
    assertThat(fee).isCloseTo(20, within(1e-6));
  }

  /** At (1, 1): (x − (8, 5)) + (1, 1) from the penalty + λ·(2x₁ + 0, x₂) = 0 with λ = 3. */
  @Test
  void aQuadraticallyConstrainedProgramWithAPenalty() {
    DenseMatrix identity = DenseMatrix.of(arena, new double[][] {{1, 0}, {0, 1}});
    DenseMatrix ellipse = DenseMatrix.of(arena, new double[][] {{2, 0}, {0, 0}});
    ConstrainedProblem problem =
        ConstrainedProblem.quadratic(identity, Vec.of(arena, -8, -5), Prox.l1(1))
            .subjectTo(Constraint.quadratic(ellipse, Vec.of(arena, 0, 1), 2))
            .build();
    Solution solution = Solver.builder(problem.inclusion()).method(Methods.named(method)).solve();
    KktPoint found = problem.answer(solution.x());
    double[] x = found.x();
    double lambda = found.multipliers(0)[0];
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(Math.hypot(x[0] - 7 + 2 * lambda * x[0], x[1] - 4 + lambda))
        .isLessThanOrEqualTo(TOLERANCE);
    assertThat(x[0] * x[0] + x[1]).isCloseTo(2, within(TOLERANCE));
    assertThat(array(x[0], x[1], lambda)).containsExactly(array(1, 1, 3), within(1e-7));
    assertThat(problem.objective(solution.x())).isCloseTo(1 - 13 + 2, within(1e-7));
  }

  @Test
  void withNoConstraintItIsAPlainMinimisation() {
    var known = new KnownProgram("none", x -> array(x[0] - 3), array(3), List.of());
    known.assertSolvedBy(solve(known.builder(Prox.free()).build()), TOLERANCE);
  }

  /** The last has points that miss by less than any tolerance, and the second by tiny units. */
  @Test
  void anInfeasibleProblemIsNeverSolved() {
    List<Rows> apart = List.of(ball(array(0, 0), 1, 0), ball(array(3, 0), 1, 0));
    Rows negative =
        new Rows(
            ConeDefinition.nonnegative(1),
            x -> array(-Math.exp(x[0])),
            x -> new double[][] {{-Math.exp(x[0]), 0}},
            array(0));
    var discs = new KnownProgram("discs", x -> array(x[0] - 1, x[1] - 2), array(0, 0), apart);
    var weak = new KnownProgram("exp(x) ≤ 0", discs.force(), array(0, 0), List.of(negative));
    for (KnownProgram known : List.of(discs, discs.inUnits(1e-12, 1e-12), weak)) {
      ConstrainedProblem problem = known.builder(Prox.free()).build();
      Solution solution = limited(problem, 10_000).solve();
      KktPoint found = problem.answer(solution.x());
      assertThat(solution.status()).as(known.name()).isNotEqualTo(Status.SOLVED);
      double worst =
          known.blocks().stream()
              .mapToDouble(rows -> -rows.slack().apply(found.x())[0])
              .max()
              .orElseThrow();
      assertThat(found.worstViolation()).isPositive().isEqualTo(worst);
      assertThat(known.blocks().get(found.worstConstraint()).slack().apply(found.x()))
          .containsExactly(-worst);
    }
  }

  @Test
  void anUnboundedProblemIsNeverSolved() {
    Rows parabola =
        new Rows(
            ConeDefinition.nonnegative(1),
            x -> array(x[1] - x[0] * x[0]),
            x -> new double[][] {{-2 * x[0], 1}},
            array(0));
    var known = new KnownProgram("up", _ -> array(0, -1), array(0, 0), List.of(parabola));
    ConstrainedProblem problem = known.builder(Prox.free()).build();
    Solution solution = limited(problem, 10_000).solve();
    assertThat(solution.status()).isNotEqualTo(Status.SOLVED);
    assertThat(problem.answer(solution.x()).stationarity()).isGreaterThanOrEqualTo(1);
  }

  private Solver.Builder limited(ConstrainedProblem problem, long evaluations) {
    return Solver.builder(problem.inclusion())
        .method(Methods.named(method))
        .maxEvaluations(evaluations);
  }

  private KktPoint solve(ConstrainedProblem problem) {
    Solution solution = limited(problem, 50_000).solve();
    KktPoint found = problem.answer(solution.x());
    assertThat(solution.status()).as("%s; %s", solution, found).isEqualTo(Status.SOLVED);
    assertThat(Math.max(found.stationarity(), found.feasibility())).isLessThanOrEqualTo(TOLERANCE);
    return found;
  }
}
