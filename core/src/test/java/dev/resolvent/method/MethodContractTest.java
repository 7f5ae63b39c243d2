package dev.resolvent.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.ArrayOperator;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Prox;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.solver.Counterexample;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every registered method must do. */
@ParameterizedClass
@MethodSource("dev.resolvent.method.Methods#names")
class MethodContractTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final ArrayOperator SPIRAL =
      (z, f) -> {
        f[0] = z[0] * z[0] * z[0] + z[1];
        f[1] = z[1] * z[1] * z[1] - z[0];
      };

  @Parameter String name;

  private final Arena arena = Arena.ofAuto();

  @Test
  void theCertificateHoldsWhenRecomputed() {
    int n = 21;
    var random = new SplittableRandom(1);
    double[] q = random.doubles(n, -5, 5).toArray();
    ArrayOperator f =
        (x, out) ->
            Arrays.setAll(out, i -> Math.pow(x[i], 3) + x[(i + 1) % n] - x[(i + n - 1) % n] + q[i]);
    Solution solution = solver(Inclusion.ofArrays(n, f, Prox.box(-1, 1.2))).solve();

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    double[] x = solution.x();
    double[] r = solution.certificate().orElseThrow();
    double[] value = new double[n];
    f.apply(x, value);
    for (int i = 0; i < n; i++) {
      assertThat(x[i]).isBetween(-1.0, 1.2);
      // r − F(x) must lie in the box's normal cone.
      assertThat(r[i] - value[i]).isBetween(x[i] == -1 ? -INF : 0, x[i] == 1.2 ? INF : 0);
    }
    assertThat(Vec.of(arena, r).norm()).isLessThanOrEqualTo(solution.residual());
    assertThat(solution.residual()).isLessThanOrEqualTo(1e-8);
  }

  @Test
  void aFarStartNeedsNoLipschitzConstant() {
    assertSolves(x -> Math.log(x) - 2, Prox.box(1e-9, INF), 1e4, 7.38905609893065);
    assertSolves(x -> x * x * x - 8, Prox.free(), 1e6, 2);
    assertSolves(x -> Math.exp(x) - 1, Prox.free(), 300, 0);
    assertSolves(x -> Math.exp(x) - 1, Prox.free(), -300, 0);
  }

  @Test
  void aTrialWhereFIsUndefinedOnlyShortensTheStep() {
    assertSolves(x -> Math.log(x) - 2, Prox.free(), 1e4, 7.38905609893065);
    assertSolves(x -> Math.log(x) + 5, Prox.orthant(), 1e4, Math.exp(-5));
  }

  @Test
  void anOperatorThatTurnsNaNEndsWithAFinitePoint() {
    int[] calls = {0};
    Solution solution =
        scalar(x -> ++calls[0] < 5 ? x * x * x - 8 : Double.NaN, Prox.free())
            .solve(new double[] {10});
    assertThat(solution.status()).isEqualTo(Status.NON_FINITE);
    assertThat(calls[0]).isLessThan(100);
    double x = solution.x()[0];
    assertThat(solution.residual()).isCloseTo(Math.abs(x * x * x - 8), withinPercentage(1e-6));
  }

  @Test
  void anOperatorThatIsNeverFiniteLeavesAPointOfTheDomain() {
    Solution solution = scalar(_ -> Double.NaN, Prox.box(1, 2)).solve();
    assertThat(solution.status()).isEqualTo(Status.NON_FINITE);
    assertThat(solution.x()).containsExactly(1);
    assertThat(solution.certificate()).isEmpty();
  }

  @Test
  void anAnswerBeyondWhereFIsDefinedIsNotFound() {
    Solution solution = scalar(x -> x < 1 ? x - 2 : Double.NaN, Prox.free()).solve();
    assertThat(solution.status()).isEqualTo(Status.NON_FINITE);
    assertThat(solution.x()[0]).isBetween(0.9, 1.0);
  }

  @Test
  void anOperatorThatIsNotMonotoneIsShownUp() {
    DoubleUnaryOperator f = x -> 2 - Math.sin(x);
    Solution solution = scalar(f, Prox.free()).solve();
    assertThat(solution.status()).isEqualTo(Status.NOT_MONOTONE);
    Counterexample proof = solution.counterexample().orElseThrow();
    double a = proof.first()[0];
    double b = proof.second()[0];
    assertThat((f.applyAsDouble(a) - f.applyAsDouble(b)) * (a - b)).isNegative();
  }

  @Test
  void aProblemWithoutASolutionDiverges() {
    assertThat(scalar(x -> Math.exp(x) + 1, Prox.free()).solve().status())
        .isEqualTo(Status.DIVERGED);
    // x + 2y ≤ 2 and x + y ≥ 3 cannot both hold with x, y ≥ 0.
    Solution infeasible =
        solver(
                linearProgram(
                    new double[] {1, 1},
                    new double[][] {{1, 2}, {-1, -1}},
                    new double[] {2, -3},
                    INF,
                    INF))
            .solve();
    assertThat(infeasible.status()).isEqualTo(Status.DIVERGED);
    assertThat(Arrays.stream(infeasible.x())).allMatch(Double::isFinite);
  }

  @Test
  void aDistantSolutionIsNotTakenForNone() {
    ArrayOperator twoRotations =
        (x, f) -> {
          f[0] = 1e7 * x[1] + 1;
          f[1] = -1e7 * x[0];
          f[2] = x[3] + 1;
          f[3] = -x[2];
        };
    ArrayOperator twoScales =
        (x, f) -> {
          f[0] = 1e9 * x[0] + 1;
          f[1] = x[1] + 1;
        };
    for (Inclusion problem :
        List.of(
            Inclusion.ofArrays(4, twoRotations, Prox.free()),
            Inclusion.ofArrays(2, twoScales, Prox.free()))) {
      assertThat(solver(problem).solve().status()).isIn(Status.ITERATION_LIMIT, Status.SOLVED);
    }
  }

  @Test
  void aJumpInFEndsTheSolve() {
    assertThat(scalar(x -> x < 1 ? -1 : 1, Prox.free()).solve().status()).isEqualTo(Status.STALLED);
    assertThat(scalar(x -> x < 0 ? -1 : 1, Prox.free()).solve().status()).isEqualTo(Status.STALLED);
  }

  @Test
  void aToleranceBelowRoundingStalls() {
    Solution solution = scalar(x -> x * x * x - 7, Prox.l1(1)).tolerance(1e-30).solve();
    assertThat(solution.status()).isEqualTo(Status.STALLED);
    assertThat(solution.x()[0]).isCloseTo(Math.cbrt(6), within(1e-14));
    assertThat(solution.evaluations()).isLessThan(20_000);
  }

  @Test
  void aStepLostToRoundingIsNoCertificate() {
    Solution solution =
        scalar(_ -> 1, Prox.l1(0.5))
            .method(Methods.published(name))
            .maxIterations(50)
            .solve(new double[] {1e20});
    assertThat(solution.status()).isNotEqualTo(Status.SOLVED);
    assertThat(solution.residual()).isGreaterThanOrEqualTo(0.5);
  }

  @Test
  void aConstantOperatorNeedsNoSlope() {
    ArrayOperator costs = (_, f) -> System.arraycopy(new double[] {2, -1, 0}, 0, f, 0, 3);
    Vec lower = Vec.of(arena, -1, 0, 1);
    Solution bounded =
        solver(Inclusion.ofArrays(3, costs, Prox.box(lower, Vec.of(arena, 4, 3, 2)))).solve();
    assertThat(bounded.status()).isEqualTo(Status.SOLVED);
    assertThat(bounded.x()).containsExactly(-1, 3, 1);
    Solution unbounded =
        solver(Inclusion.ofArrays(3, costs, Prox.box(lower, Vec.of(arena, 4, INF, 2)))).solve();
    assertThat(unbounded.status()).isEqualTo(Status.DIVERGED);
  }

  @Test
  void aRowOfZerosIsHarmlessOrHopeless() {
    Solution harmless =
        solver(linearProgram(new double[] {1}, new double[][] {{0}}, new double[] {0}, 2))
            .solve(new double[] {2, 0});
    assertThat(harmless.status()).isEqualTo(Status.SOLVED);
    assertThat(harmless.x()[0]).isZero();
    assertThat(
            solver(linearProgram(new double[] {1}, new double[][] {{0}}, new double[] {-1}, 2))
                .solve()
                .status())
        .isEqualTo(Status.DIVERGED);
  }

  @Test
  void aFeasibleSetOfOnePointUpToRoundingIsSolved() {
    Solution solution =
        solver(
                linearProgram(
                    new double[] {1, 1}, new double[][] {{-1, -1}}, new double[] {-0.8}, 0.1, 0.7))
            .solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(Arrays.copyOf(solution.x(), 2))
        .containsExactly(new double[] {0.1, 0.7}, within(1e-8));
  }

  @Test
  void anInfiniteBoundIsNoBound() {
    Gradient f =
        Operators.quadratic(
            DenseMatrix.of(arena, new double[][] {{1, 0}, {0, 1}}), Vec.of(arena, -3, -3));
    Solution solution =
        solver(Inclusion.of(2, f, Prox.box(Vec.of(arena, -INF, -INF), Vec.of(arena, 1, INF))))
            .solve();
    assertThat(solution.x()).containsExactly(new double[] {1, 3}, within(1e-8));
    assertThat(f.value(Vec.of(arena, solution.x()))).isCloseTo(-7, within(1e-12));
  }

  @Test
  void theTimeLimitEndsASlowSolve() {
    ArrayOperator slow =
        (z, f) -> {
          for (long end = System.nanoTime() + 5_000_000; System.nanoTime() - end < 0; ) {
            LockSupport.parkNanos(100_000);
          }
          SPIRAL.apply(z, f);
        };
    Solution solution =
        solver(Inclusion.ofArrays(2, slow, Prox.free()))
            .tolerance(1e-14)
            .timeLimit(Duration.ofMillis(20))
            .solve(new double[] {1, 1});
    assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(solution.evaluations()).isBetween(2L, 4L);
    assertResidualIsTrue(solution);
  }

  @Test
  void everyEvaluationLimitIsMetExactlyWithTheBestPoint() {
    double last = INF;
    for (long limit = 2; limit < 40; limit++) {
      int[] calls = {0};
      ArrayOperator counted =
          (z, f) -> {
            calls[0]++;
            SPIRAL.apply(z, f);
          };
      Solution solution =
          solver(Inclusion.ofArrays(2, counted, Prox.free()))
              .maxEvaluations(limit)
              .solve(new double[] {1, 1});
      assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
      assertThat(solution.evaluations()).isEqualTo(limit).isEqualTo(calls[0]);
      assertResidualIsTrue(solution);
      last = solution.residual();
    }
    assertThat(last).isLessThan(1);
  }

  @Test
  void theIterationLimitLeavesTheLeastResidual() {
    List<Double> residuals = new ArrayList<>();

    Solver.Builder settings =
        solver(textbookProgram())
            .tolerance(1e-300)
            .observer((_, x) -> residuals.add(x.certificateNorm()));
    for (int limit = 1; limit < 200; limit += 3) {
      residuals.clear();
      Solution solution = settings.maxIterations(limit).solve();
      assertThat(solution.iterations()).isEqualTo(limit);
      double norm = Vec.of(arena, solution.certificate().orElseThrow()).norm();
      assertThat(norm).isCloseTo(solution.residual(), within(1e-12));
      assertThat(residuals).allMatch(residual -> residual >= norm - 1e-12);
    }
  }

  @Test
  void anEarlyBestPointIsNotOverwritten() {
    List<double[]> seen = new ArrayList<>();
    Inclusion likesTheFifth =
        textbookProgram()
            .withCriterion(
                candidate -> {
                  seen.add(candidate.point().toArray());
                  return seen.size() == 5 ? 1 : 2;
                },
                0.5);
    assertThat(solver(likesTheFifth).maxIterations(30).solve().x())
        .containsExactly(seen.get(4))
        .isNotEqualTo(seen.getLast());
  }

  @Test
  void aStartAtTheAnswerEndsAtOnce() {
    double[] answer = {2, 2, 1, 1};
    Solution solution = solver(textbookProgram()).solve(answer);
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.iterations()).isLessThanOrEqualTo(1);
    assertThat(solution.x()).containsExactly(answer);
  }

  @Test
  void newAndResetSolversRepeatTheirBitsOnAnyThread() {
    Inclusion problem = textbookProgram();
    Solution first = solver(problem).solve();
    assertThat(first.x()).containsExactly(new double[] {2, 2, 1, 1}, within(1e-7));
    List<Solution> underLoad =
        IntStream.range(0, 20).parallel().mapToObj(_ -> solver(problem).solve()).toList();
    Solver reused = solver(problem).build(arena);
    for (Solution fresh : underLoad) {
      assertThat(fresh.x()).containsExactly(first.x());
      Vec x = Vec.allocate(arena, 4);
      reused.reset();
      reused.solve(x);
      assertThat(x.toArray()).containsExactly(first.x());
      assertThat(reused.evaluations())
          .isEqualTo(first.evaluations())
          .isEqualTo(fresh.evaluations());
    }
  }

  @Test
  void theWorkDoesNotDependOnTheScaleOfFOrX() {
    long plain = evaluationsAtScale(1, 1);
    double[][] scales = {
      {1e6, 1}, {1e-6, 1}, {1, 1e6}, {1, 1e-6}, {1e200, 1e200}, {1e-200, 1e-200}, {1e-60, 1e60}
    };
    for (double[] scale : scales) {
      assertThat(evaluationsAtScale(scale[0], scale[1]))
          .as(Arrays.toString(scale))
          .isBetween(plain / 2, plain * 2);
    }
  }

  private long evaluationsAtScale(double ofF, double ofX) {
    ArrayOperator f =
        (z, out) -> {
          out[0] = ofF * (Math.pow(z[0] / ofX - 2, 3) + z[1] / ofX);
          out[1] = ofF * (z[1] / ofX - z[0] / ofX + 0.5);
        };
    Solution solution =
        solver(Inclusion.ofArrays(2, f, Prox.orthant())).tolerance(1e-9 * ofF).solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    return solution.evaluations();
  }

  /** Minimise −3x − 2y with x + y ≤ 4 and 2x + y ≤ 6. */
  private Inclusion textbookProgram() {
    return linearProgram(
        new double[] {-3, -2}, new double[][] {{1, 1}, {2, 1}}, new double[] {4, 6}, INF, INF);
  }

  /**
   * The optimality conditions of min cᵀx with Ax ≤ b and 0 ≤ x ≤ upper, in x and the multipliers.
   */
  private Inclusion linearProgram(double[] c, double[][] a, double[] b, double... upper) {
    int n = c.length;
    DenseMatrix m = DenseMatrix.allocate(arena, n + b.length, n + b.length);
    Vec q = Vec.of(arena, Arrays.copyOf(c, n + b.length));
    for (int i = 0; i < b.length; i++) {
      q.set(n + i, b[i]);
      for (int j = 0; j < n; j++) {
        m.set(j, n + i, a[i][j]);
        m.set(n + i, j, -a[i][j]);
      }
    }
    Prox box = Prox.box(Vec.allocate(arena, n), Vec.of(arena, upper));
    return Inclusion.of(
        q.size(), Operators.affine(m, q), Resolvent.blocks(n, box, b.length, Prox.orthant()));
  }

  private void assertSolves(DoubleUnaryOperator f, Prox b, double start, double answer) {
    Solution solution = scalar(f, b).tolerance(1e-10).solve(new double[] {start});
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.x()[0]).isCloseTo(answer, within(1e-9));
    assertThat(solution.evaluations()).isLessThan(30_000);
  }

  private static void assertResidualIsTrue(Solution solution) {
    double[] f = new double[2];
    SPIRAL.apply(solution.x(), f);
    assertThat(solution.residual()).isCloseTo(Math.hypot(f[0], f[1]), within(1e-11));
  }

  private Solver.Builder scalar(DoubleUnaryOperator f, Prox b) {
    return solver(Inclusion.ofArrays(1, (x, out) -> out[0] = f.applyAsDouble(x[0]), b));
  }

  private Solver.Builder solver(Inclusion problem) {
    return Solver.builder(problem).method(Methods.named(name));
  }
}
