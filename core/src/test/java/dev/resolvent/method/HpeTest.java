package dev.resolvent.method;

import static dev.resolvent.method.HeCases.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Composite;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.LinearMaps;
import dev.resolvent.operator.Operators;
import dev.resolvent.problem.SaddlePoint;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The properties on which the hybrid proximal extragradient loop rests, and its traps. */
class HpeTest {
  private static final String[] METHODS = {"t-bd", "acc-bd", "acc-sp-hpe", "korpelevich"};

  @ParameterizedTest
  @ValueSource(strings = {"theta=1,adaptive=false", "theta=1", "theta=7", "theta=0.1"})
  void everyTripleMeetsTheInequalityAndCertifiesItsPoint(String settings) {
    for (String method : METHODS) {
      Trace<Hpe> trace = Trace.ofBlocks(Hpe.class, method + ":sigma=0.9," + settings, HeCases.g2());
      HpeBlock x = trace.method.rule.x;
      HpeBlock y = trace.method.rule.y;
      ErgodicTriple mean = trace.method.mean;
      for (int step = 0; step < 60; step++) {
        stepAndAssertTheInequality(trace, 0.9);
        assertThat(leastEpsilonOnG2(join(x.keptPoint, y.keptPoint), join(x.r, y.r)))
            .isLessThanOrEqualTo(x.epsilon() + y.epsilon() + 1e-13);
        assertThat(
                leastEpsilonOnG2(
                    join(mean.pointX, mean.pointY), join(mean.residualX, mean.residualY)))
            .isLessThanOrEqualTo(mean.epsilon() + 1e-13);
      }
    }
  }

  /** With L in place of λ·L, as the thesis prints it, the small G1 fails 67-fold. */
  @Test
  void theInnerLoopIsRightForALongStep() {
    String name = "acc-bd:theta=1,sigma=0.9,adaptive=false,xy=0.01";
    Trace<Hpe> trace = Trace.ofBlocks(Hpe.class, name, HeCases.g1(0.01));
    for (int step = 0; step < 15; step++) {
      stepAndAssertTheInequality(trace, 0.9);
      assertThat(trace.method.lambda).isCloseTo(62.22222222222222, within(1e-10));
    }
    assertThat(trace.method.rule.x.keptPoint.get(0)).isCloseTo(67.0 / 261, within(1e-6));
  }

  /** The thesis takes a single step whenever Lxx ≤ Lxy, which here fails by 28%. */
  @Test
  void aSingleStepIsTakenOnlyWhereItIsValid() {
    Gradient square = term(u -> u);
    Composite f = Composite.of(LinearMaps.identity(1, 1)).withPrimal(square, 1).withDual(square, 1);
    Inclusion problem = SaddlePoint.of(f, Prox.free(), Prox.free()).inclusion();
    Trace<Hpe> trace = Trace.ofBlocks(Hpe.class, "acc-bd:theta=1", problem, 1, 1);
    stepAndAssertTheInequality(trace, 0.99);
    assertThat(((AcceleratedBlocks) trace.method.rule).first.passes).isPositive();
    assertThat(trace.method.rule.oracle.coupling.value).isOne();
  }

  @Test
  void atTheSolutionTheInnerLoopsEndAndTheConstantsStay() {
    for (String method : METHODS) {
      Trace<Hpe> trace = Trace.ofBlocks(Hpe.class, method + ":theta=1,xy=2.25", HeCases.g2());
      assertThat(trace.finish()).containsExactly(HeCases.G2_SOLUTION, within(1e-13));
      assertThat(trace.solver.evaluations()).isLessThan(150_000);
      assertThat(trace.method.rule.oracle.coupling.value).isEqualTo(2.25);
      assertThat(trace.method.rule.x.block.curvature.value).isEqualTo(6);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"xx=0.001", "xy=0.001", "xx=0,xy=1e-6"})
  void aConstantThatIsTooSmallIsCorrected(String constants) {
    for (String method : METHODS) {
      Solution solution =
          solver(method + ":" + constants, HeCases.g2()).maxEvaluations(20_000).solve();
      assertThat(solution.status()).as(method).isEqualTo(Status.SOLVED);
      assertThat(solution.x()).containsExactly(HeCases.G2_SOLUTION, within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"t-bd", "acc-bd", "korpelevich", "mirror-prox"})
  void aBlackBoxIsSolvedAndEachCallIsCounted(String method) {
    int[] calls = {0};
    Solution solution = solver(method, HeCases.opaque(HeCases.g1(1), () -> calls[0]++)).solve();
    assertThat(solution.x()).containsExactly(HeCases.G1_SOLUTION, within(1e-8));
    assertThat(solution.evaluations()).isEqualTo(calls[0]).isLessThan(4000);
  }

  /** From far off, where the slope is vast, or nil, or undefined a step away. */
  @ParameterizedTest
  @CsvSource({"cube, 1e6, 2", "exp, 100, 0", "exp, -300, 0", "log, 1e4, 1"})
  void aLocallyLipschitzGradientNeedsNoConstant(String curve, double start, double answer) {
    DoubleUnaryOperator slope =
        switch (curve) {
          case "cube" -> u -> u * u * u - 9;
          case "exp" -> u -> Math.exp(u) - 2;
          default -> u -> Math.log(u) - 1;
        };
    for (String method : METHODS) {
      Inclusion problem = onALine(slope);
      Inclusion[] forms =
          method.equals("acc-sp-hpe")
              ? new Inclusion[] {problem}
              : new Inclusion[] {problem, HeCases.opaque(problem, () -> {})};
      for (Inclusion form : forms) {
        Solution solution =
            solver(method, form).maxEvaluations(50_000).solve(new double[] {start, 0});
        assertThat(solution.status()).as(method).isEqualTo(Status.SOLVED);
        assertThat(solution.x()[0]).isCloseTo(answer, within(1e-7));
      }
    }
  }

  @Test
  void aTermThatIsNotConvexOrNotSmoothEndsTheSolve() {
    for (String method : METHODS) {
      assertThat(solver(method, onALine(u -> -u - 3)).solve().status())
          .as(method)
          .isEqualTo(Status.NOT_MONOTONE);
      assertThat(solver(method, onALine(u -> u < 1 ? -2 : 0)).solve().status())
          .as(method)
          .isEqualTo(Status.STALLED);
    }
  }

  /** With x in units u times smaller, the best θ is u² times smaller. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e2})
  void theScalingAdaptsToTheUnitsOfTheBlocks(double unit) {
    Composite f =
        HeCases.coupling(2, 0, -1, 1).withPrimal(HeCases.quadratic(0, 0, 0, 0.3 / unit, 0), 0);
    Inclusion problem = SaddlePoint.of(f, Prox.simplex(unit), Prox.simplex(1 / unit)).inclusion();
    long best = solver("acc-bd:theta=" + 1 / (unit * unit), problem).solve().iterations();
    Solution adapted = solver("acc-bd", problem).solve();
    assertThat(adapted.status()).isEqualTo(Status.SOLVED);
    assertThat(adapted.iterations()).isLessThan(2 * best + 30);
  }

  /** The saddle point of f(x) + xy with y fixed at 1. */
  private static Inclusion onALine(DoubleUnaryOperator slope) {
    Composite f = Composite.of(LinearMaps.identity(1, 1)).withPrimal(term(slope));
    return SaddlePoint.of(f, Prox.free(), Prox.box(1, 1)).inclusion();
  }

  private static Gradient term(DoubleUnaryOperator slope) {
    return Gradient.of(_ -> 0, Operators.ofArrays((u, out) -> out[0] = slope.applyAsDouble(u[0])));
  }

  private static void stepAndAssertTheInequality(Trace<Hpe> trace, double sigma) {
    Hpe hpe = trace.method;
    HpeBlock[] blocks = {hpe.rule.x, hpe.rule.y};
    double[][] centers = {blocks[0].center.toArray(), blocks[1].center.toArray()};
    double[] weights = {hpe.balance.theta, 1 / hpe.balance.theta};
    assertThat(trace.solver.step()).isTrue();
    for (double t : new double[] {hpe.lambda, hpe.t}) {
      double left = 2 * t * (blocks[0].epsilon() + blocks[1].epsilon());
      double right = 0;
      for (int b = 0; b < 2; b++) {
        Vec point = blocks[b].keptPoint;
        for (int i = 0; i < point.size(); i++) {
          double d = point.get(i) - centers[b][i];
          left += weights[b] * Math.pow(t * blocks[b].r.get(i) / weights[b] + d, 2);
          right += weights[b] * d * d;
        }
      }
      assertThat(Math.sqrt(left))
          .isLessThanOrEqualTo(sigma * Math.sqrt(right) * (1 + 1e-9) + 1e-12);
    }
  }

  /** Returns the supremum over (x, y) of Φ(x̃, y) − Φ(x, ỹ) − ⟨r, z̃ − z⟩, in closed form. */
  private static double leastEpsilonOnG2(double[] z, double[] r) {
    double overY = Math.abs(z[0] + 2 * z[1] + r[2]) + Math.abs(-2 * z[0] + z[1] + r[3]);
    double p = z[2] - 2 * z[3] - r[0];
    double q = 2 * z[2] + z[3] - r[1];
    double overX = Double.POSITIVE_INFINITY;
    // The minimiser is the stationary point of one of the nine patterns of signs.
    for (int s = -1; s <= 1; s++) {
      for (int t = -1; t <= 1; t++) {
        double a = 4 - p - s / 2.0;
        double b = -1 - q - t / 2.0;
        double u = s == 0 ? 0 : t == 0 ? a / 5 : (2 * a - 2 * b) / 6;
        double v = t == 0 ? 0 : s == 0 ? b / 2 : (5 * b - 2 * a) / 6;
        overX = Math.min(overX, primalOfG2(u, v) + p * u + q * v);
      }
    }
    return primalOfG2(z[0], z[1]) + overY - overX - Trace.dot(r, z);
  }

  private static double primalOfG2(double u, double v) {
    return (5 * u * u + 4 * u * v + 2 * v * v + Math.abs(u) + Math.abs(v)) / 2 - 4 * u + v;
  }

  private static Solver.Builder solver(String name, Inclusion problem) {
    return Solver.builder(problem).method(Methods.named(name)).maxEvaluations(300_000);
  }
}
