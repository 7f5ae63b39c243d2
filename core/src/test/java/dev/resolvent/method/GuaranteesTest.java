package dev.resolvent.method;

import static dev.resolvent.method.Trace.apply;
import static dev.resolvent.method.Trace.distance;
import static dev.resolvent.method.Trace.dot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The papers' invariants and bounds, at every step of random affine problems. */
class GuaranteesTest {
  private static final int N = 4;
  private static final int PROBLEMS = 30;
  private static final int STEPS = 40;
  private static final double NEVER = 1e-300;
  private static final double SLACK = 1e-10;

  /** F(x) = M(x − answer) + pull, on [−1, 1]ⁿ, where the pull holds the first entry at −1. */
  private static final class Case {
    final double[][] m = new double[N][N];
    final double[] answer;
    final double[] start;
    final double[] pull = new double[N];
    final double radius;
    final Inclusion problem;

    /** The trace of M, which bounds a symmetric one's norm. */
    double trace;

    Case(long seed, boolean symmetric, boolean boxed) {
      var random = new SplittableRandom(seed);
      double[][] g = new double[N][];
      Arrays.setAll(g, _ -> random.doubles(N, -1, 1).toArray());
      for (int i = 0; i < N; i++) {
        for (int j = 0; j < N; j++) {
          m[i][j] = symmetric ? dot(g[i], g[j]) : dot(g[i], g[j]) / 10 + g[i][j] - g[j][i];
        }
        trace += m[i][i];
      }
      answer = random.doubles(N, -1, 1).toArray();
      start = random.doubles(N, -1, 1).toArray();
      answer[0] = -1;
      pull[0] = boxed ? 0.5 : 0;
      radius = distance(start, answer);
      Arena arena = Arena.ofAuto();
      DenseMatrix matrix = DenseMatrix.of(arena, m);
      Vec q = Vec.of(arena, apply(this::f, new double[N]));
      Operator f = symmetric ? Operators.quadratic(matrix, q) : Operators.affine(matrix, q);
      problem = Inclusion.of(N, f, boxed ? Prox.box(-1, 1) : Prox.free());
    }

    void f(double[] x, double[] out) {
      Arrays.setAll(out, i -> dot(m[i], x) - dot(m[i], answer) + pull[i]);
    }

    /** Returns ⟨F(u), x − u⟩, or for a gradient f(x) − f(u). */
    double psi(double[] u, double[] x, boolean gradient) {
      double[] slope = apply(this::f, gradient ? between(u, x, 0.5) : u);
      return dot(slope, x) - dot(slope, u);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "peg1:shortcut=false, 1", "peg1:shortcut=true, 1", "peg2:shortcut=false, 1",
        "peg2:shortcut=true, 1",
    "peg2:max-step=0.05, 1", "peg3:shortcut=false, 2", "peg3:theta=1.5, 1.5",
        "peg3:max-step=0.05, 2"
  })
  void pegsEnergyFallsAndItsAverageMeetsItsBound(String name, double theta) {
    double weight = (2 * theta - 1) * 0.41;
    boolean gradient = theta > 1;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      var c = new Case(seed, gradient, true);
      var run = new Trace<>(Peg.class, name + ",average=true", c.problem, NEVER, c.start);
      Peg peg = run.method;
      ErgodicAverage average = Objects.requireNonNull(peg.average);
      double[] u = new Case(~seed, gradient, true).start;
      double[] before = c.start;
      double[] x = peg.current.point().toArray();
      double energy = Double.POSITIVE_INFINITY;
      double constant = square(distance(x, u)) + weight * square(distance(x, before));
      for (int n = 1; n <= STEPS; n++) {
        run.solver.step();
        double[] next = peg.current.point().toArray();
        double[] y = between(x, before, -peg.tau);
        double now =
            square(distance(next, c.answer))
                + weight * square(distance(next, y))
                + 2 * peg.step * (1 + theta * peg.tau) * c.psi(c.answer, x, gradient);
        assertThat(now).as("seed %d, step %d", seed, n).isLessThanOrEqualTo(energy + SLACK);
        assertThat(peg.step).isLessThanOrEqualTo(peg.rule.largestStep * (1 + SLACK));
        constant += n == 1 ? 2 * theta * peg.step * peg.tau * c.psi(u, c.start, gradient) : 0;
        double[] mean = average.mean.toArray();
        assertThat(c.psi(u, mean, gradient))
            .isLessThanOrEqualTo(constant / (2 * average.weight) + SLACK);
        assertThat(Arrays.stream(mean)).allMatch(entry -> Math.abs(entry) <= 1 + SLACK);
        energy = now;
        before = x;
        x = next;
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"peg1", "peg2", "peg3"})
  void theAffineShortcutTakesTheSameStepsForOneEvaluationEach(String name) {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      var c = new Case(seed, name.equals("peg3"), seed % 2 == 0);
      var quick = new Trace<>(AffinePeg.class, name, c.problem, NEVER, c.start);
      var plain =
          new Trace<>(GeneralPeg.class, name + ":shortcut=false", c.problem, NEVER, c.start);
      long opening = quick.solver.evaluations();
      for (int n = 1; n <= 12; n++) {
        quick.solver.step();
        plain.solver.step();
        assertThat(quick.method.current.point().toArray())
            .containsExactly(plain.method.current.point().toArray(), within(1e-9));
        assertThat(quick.solver.evaluations()).isEqualTo(opening + n);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"proximal-gradient, false", "fista, true"})
  void theFunctionFallsAtBeckAndTeboullesRate(String name, boolean accelerated) {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      var c = new Case(seed, true, true);
      var run = new Trace<>(ProximalGradient.class, name, c.problem, NEVER, c.start);
      for (int k = 1; k <= STEPS; k++) {
        run.solver.step();
        double rate = accelerated ? 2 / square(k + 1) : 0.5 / k;
        assertThat(c.psi(c.answer, run.method.current.point().toArray(), true))
            .isLessThanOrEqualTo(rate * square(c.radius) / run.method.step + SLACK);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fbf-1", "fbf-2"})
  void tsengsIteratesNeverMoveAwayFromTheAnswer(String name) {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      var c = new Case(seed, false, true);
      var run = new Trace<>(TwoPointIteration.class, name, c.problem, NEVER, c.start);
      double last = c.radius;
      for (int k = 1; k <= STEPS; k++) {
        run.solver.step();
        double now = distance(run.method.current.point().toArray(), c.answer);
        assertThat(now).isLessThanOrEqualTo(last + SLACK);
        last = now;
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 100})
  void cocoerciveHalpernBoundsItsResidualAndItsEstimate(double l0) {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      var c = new Case(seed, true, false);
      String name = "halpern:form=cocoercive,restart=false,l0=" + l0;
      var run = new Trace<>(CocoerciveHalpern.class, name, c.problem, NEVER, c.start);
      double sum = 0;
      for (int k = 1; k <= STEPS; k++) {
        run.solver.step();
        sum += run.method.step;
        assertThat(run.method.current.value().norm()).isLessThanOrEqualTo(c.radius / sum + SLACK);
        assertThat(1 / run.method.step).isLessThanOrEqualTo(Math.max(2 * c.trace, l0));
      }
    }
  }

  @Test
  void halpernWithAResolventBoundsItsResidual() {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      var c = new Case(seed, true, true);
      String name = "halpern:restart=false,l0=" + c.trace;
      var run = new Trace<>(CocoerciveHalpern.class, name, c.problem, NEVER, c.start);
      for (int k = 1; k <= STEPS; k++) {
        run.solver.step();
        double[] u = run.method.current.point().toArray();
        double[] p = apply(c::f, u);
        Arrays.setAll(p, i -> Math.clamp(u[i] - p[i] / c.trace, -1, 1));
        assertThat(distance(u, p)).isLessThanOrEqualTo(2 * c.radius / k);
        assertThat(run.method.step).isEqualTo(1 / c.trace);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"eg", "fbf"})
  void lipschitzHalpernNeedsAtMostEightRadiiOverTheTolerance(String inner) {
    double tolerance = 0.05;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      var c = new Case(seed, false, true);
      String name = "halpern:restart=false,inner=" + inner;
      var run = new Trace<>(InnerSolver.class, name, c.problem, tolerance, c.start);
      int outerSteps = 0;
      for (double[] centre = c.start; run.solver.step(); ) {
        outerSteps += Arrays.equals(centre, run.method.centre.toArray()) ? 0 : 1;
        centre = run.method.centre.toArray();
      }
      assertThat(run.solver.residual()).isLessThanOrEqualTo(tolerance);
      assertThat((double) outerSteps).isLessThanOrEqualTo(8 * c.radius / tolerance);
    }
  }

  @Test
  void eachExtragradientPassContracts() {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      var c = new Case(seed, false, true);
      double[] exact = c.start.clone();
      for (int k = 0; k < 3000; k++) {
        double[] f = apply(c::f, exact);
        Arrays.setAll(
            exact, i -> Math.clamp(exact[i] - (f[i] + exact[i] - c.start[i]) / 50, -1, 1));
      }
      var run = new Trace<>(InnerSolver.class, "halpern:inner=eg", c.problem, NEVER, c.start);
      double last = distance(c.start, exact);
      for (int pass = 0; pass < 10; pass++) {
        run.solver.step();
        double now = distance(run.method.current.point().toArray(), exact);
        assertThat(square(now) * (1 + run.method.step)).isLessThanOrEqualTo(square(last) + SLACK);
        last = now;
      }
    }
  }

  private static double square(double value) {
    return value * value;
  }

  private static double[] between(double[] from, double[] to, double share) {
    double[] point = new double[from.length];
    Arrays.setAll(point, i -> from[i] + share * (to[i] - from[i]));
    return point;
  }
}
