package dev.resolvent.method;

import static dev.resolvent.method.Equivalents.bilinear;
import static dev.resolvent.method.Equivalents.gradient;
import static dev.resolvent.method.Equivalents.implicit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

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
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every registered method must do. One that takes only a gradient, or only a bilinear F, gets
 * the nearest problem of its kind.
 */
@ParameterizedClass
@MethodSource("dev.resolvent.method.Subject#all")
class MethodContractTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final ArrayOperator SPIRAL =
      (z, f) -> {
        f[0] = z[0] * z[0] * z[0] + z[1];
        f[1] = z[1] * z[1] * z[1] - z[0];
      };
  private static final ArrayOperator VALLEY =
      (z, f) -> {
        f[0] = z[0] * z[0] * z[0] + z[0] - z[1];
        f[1] = 2 * z[1] * z[1] * z[1] + z[1] - z[0];
      };

  /** An operator on the line, with the function whose derivative it is. */
  private record Curve(DoubleUnaryOperator f, DoubleUnaryOperator integral) {
    static Curve cube(double target) {
      return new Curve(x -> x * x * x - target, x -> x * x * x * x / 4 - target * x);
    }

    static Curve log(double plus) {
      return new Curve(x -> Math.log(x) + plus, x -> x * (Math.log(x) - 1 + plus));
    }

    static Curve exp(double plus) {
      return new Curve(x -> Math.exp(x) + plus, x -> Math.exp(x) + plus * x);
    }

    static Curve jump(double at) {
      return new Curve(x -> x < at ? -1 : 1, x -> Math.abs(x - at));
    }
  }

  @Parameter Subject subject;

  private final Arena arena = Arena.ofAuto();

  @Test
  void theCertificateHoldsWhenRecomputed() {
    int n = 21;
    var random = new SplittableRandom(1);
    double[] q = random.doubles(n, -5, 5).toArray();
    Equivalents.Term own = (i, x) -> Math.pow(x, 3) + q[i];
    ArrayOperator f =
        (x, out) ->
            Arrays.setAll(out, i -> Math.pow(x[i], 3) + x[(i + 1) % n] - x[(i + n - 1) % n] + q[i]);
    Inclusion problem = Inclusion.ofArrays(n, f, Prox.box(-1, 1.2));
    if (subject.needsGradient()) {
      f = (x, out) -> Arrays.setAll(out, i -> own.at(i, x[i]) + Arrays.stream(x).sum());
      ToDoubleFunction<double[]> potential =
          x ->
              IntStream.range(0, n).mapToDouble(i -> Math.pow(x[i], 4) / 4 + q[i] * x[i]).sum()
                  + Math.pow(Arrays.stream(x).sum(), 2) / 2;
      problem = gradient(n, potential, f, Prox.box(-1, 1.2));
    } else if (subject.needsBilinear()) {
      double[][] ones = {DoubleStream.generate(() -> 1).limit(n - 1).toArray()};
      f =
          (x, out) ->
              Arrays.setAll(
                  out,
                  i -> own.at(i, x[i]) + (i < n - 1 ? x[n - 1] : -Arrays.stream(x, 0, i).sum()));
      problem = bilinear(ones, implicit(own, -1, 1.2));
    }
    // Terms that were moved into the resolvent come back with its rounding.
    double slack = subject.needsBilinear() ? 1e-13 : 0;
    Solution solution = solver(problem).solve();

    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    double[] x = solution.x();
    double[] r = solution.certificate().orElseThrow();
    double[] value = new double[n];
    f.apply(x, value);
    for (int i = 0; i < n; i++) {
      assertThat(x[i]).isBetween(-1.0, 1.2);
      // r − F(x) must lie in the box's normal cone.
      assertThat(r[i] - value[i]).isBetween(x[i] == -1 ? -INF : -slack, x[i] == 1.2 ? INF : slack);
    }
    assertThat(Vec.of(arena, r).norm()).isLessThanOrEqualTo(solution.residual());
    assertThat(solution.residual()).isLessThanOrEqualTo(1e-8);
  }

  @Test
  void aFarStartNeedsNoLipschitzConstant() {
    // Judged by f alone, a step to the bound passes, and the next is cut for good.
    double lower = subject.comparesValues() ? 1 : 1e-9;
    assertSolves(Curve.log(-2), Prox.box(lower, INF), 1e4, 7.38905609893065);
    assertSolves(Curve.exp(-1), Prox.free(), -300, 0);
  }

  @Test
  void aStepGrowsBackAfterASteepStart() {
    assumeFalse(subject.neverLengthensItsStep(), "the published method never lengthens its step");
    assertSolves(Curve.cube(8), Prox.free(), 1e6, 2);
    assertSolves(Curve.exp(-1), Prox.free(), 300, 0);
  }

  @Test
  void aTrialWhereFIsUndefinedOnlyShortensTheStep() {
    assertSolves(Curve.log(-2), Prox.free(), 1e4, 7.38905609893065);
    assertSolves(Curve.log(5), Prox.orthant(), 1e4, Math.exp(-5));
  }

  @Test
  void anOperatorThatTurnsNaNEndsWithAFinitePoint() {
    int[] calls = {0};
    Solution solution =
        scalar(
                new Curve(x -> ++calls[0] < 5 ? x * x * x - 8 : Double.NaN, Curve.cube(8).integral),
                Prox.free())
            .solve(new double[] {10});
    assertThat(solution.status()).isEqualTo(Status.NON_FINITE);
    assertThat(calls[0]).isLessThan(100);
    double x = solution.x()[0];
    assertThat(solution.residual()).isCloseTo(Math.abs(x * x * x - 8), withinPercentage(1e-6));
  }

  @Test
  void anOperatorThatIsNeverFiniteLeavesAPointOfTheDomain() {
    Solution solution = scalar(new Curve(_ -> Double.NaN, _ -> 0), Prox.box(1, 2)).solve();
    assertThat(solution.status()).isEqualTo(Status.NON_FINITE);
    assertThat(solution.x()).containsExactly(1);
    assertThat(solution.certificate()).isEmpty();
  }

  @Test
  void anAnswerBeyondWhereFIsDefinedIsNotFound() {
    Solution solution =
        scalar(new Curve(x -> x < 1 ? x - 2 : Double.NaN, x -> x * x / 2 - 2 * x), Prox.free())
            .solve();
    assertThat(solution.status()).isEqualTo(Status.NON_FINITE);
    assertThat(solution.x()[0]).isBetween(0.9, 1.0);
  }

  @Test
  void anOperatorThatIsNotMonotoneIsShownUp() {
    DoubleUnaryOperator f = x -> 2 - Math.sin(x);
    Solution solution = scalar(new Curve(f, x -> 2 * x + Math.cos(x)), Prox.free()).solve();
    assertThat(solution.status()).isEqualTo(Status.NOT_MONOTONE);
    Counterexample proof = solution.counterexample().orElseThrow();
    double a = proof.first()[0];
    double b = proof.second()[0];
    assertThat((f.applyAsDouble(a) - f.applyAsDouble(b)) * (a - b)).isNegative();
  }

  @Test
  void aProblemWithoutASolutionDiverges() {
    assertThat(scalar(Curve.exp(1), Prox.free()).solve().status()).isEqualTo(Status.DIVERGED);
  }

  @Test
  void aProgramWithoutASolutionDiverges() {
    // (x − y)²/2 − x has no least value; x + 2y ≤ 2 and x + y ≥ 3 cannot both hold with x, y ≥ 0.
    Solution infeasible =
        solver(
                subject.needsGradient()
                    ? quadratic(
                        new double[][] {{1, -1}, {-1, 1}}, new double[] {-1, 0}, Prox.orthant())
                    : linearProgram(
                        new double[] {1, 1},
                        new double[][] {{1, 2}, {-1, -1}},
                        new double[] {2, -3},
                        INF,
                        INF))
            .maxIterations(subject.driftsUnevenly() ? 10_000_000 : 1_000_000)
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
    List<Inclusion> problems =
        switch (subject.diet()) {
          case GRADIENT ->
              List.of(
                  quadratic(new double[][] {{1e9, 0}, {0, 1}}, new double[] {1, 1}, Prox.free()));
          case BILINEAR, GAME ->
              List.of(
                  bilinear(
                      new double[][] {{1e7, 0}, {0, 1}}, (i, step, w) -> i < 2 ? w - step : w));
          case ANY, PROJECTION ->
              List.of(
                  Inclusion.ofArrays(4, twoRotations, Prox.free()),
                  Inclusion.ofArrays(2, twoScales, Prox.free()));
        };
    for (Inclusion problem : problems) {
      assertThat(solver(problem).solve().status()).isIn(Status.ITERATION_LIMIT, Status.SOLVED);
    }
  }

  @Test
  void aJumpInFEndsTheSolve() {
    assertThat(scalar(Curve.jump(1), Prox.free()).solve().status()).isEqualTo(Status.STALLED);
    assertThat(scalar(Curve.jump(0), Prox.free()).solve().status()).isEqualTo(Status.STALLED);
  }

  @Test
  void aToleranceBelowRoundingStalls() {
    Solver.Builder settings =
        subject.needsBilinear()
            ? solver(
                bilinear(
                    new double[][] {{1}},
                    implicit((i, z) -> i == 0 ? z * z * z - 7 : z - 1 + Math.cbrt(6), -INF, INF)))
            : subject.diet() == Subject.Diet.PROJECTION
                ? scalar(
                    new Curve(x -> x * x * x - 6 + 1e-20, Curve.cube(6).integral), Prox.orthant())
                : scalar(Curve.cube(7), Prox.l1(1));
    Solution solution = settings.tolerance(1e-30).solve();
    assertThat(solution.status()).isEqualTo(Status.STALLED);
    assertThat(solution.x()[0]).isCloseTo(Math.cbrt(6), within(1e-14));
    assertThat(solution.evaluations()).isLessThan(20_000);
  }

  @Test
  void aStepLostToRoundingIsNoCertificate() {
    Solution solution =
        subject.needsBilinear()
            ? solver(bilinear(new double[][] {{1e-20}}, (_, step, w) -> w - step / 2))
                .method(Methods.named(subject.name() + ":step=1"))
                .maxIterations(50)
                .solve(new double[] {1e20, 1e20})
            : scalar(
                    new Curve(_ -> 1, x -> x),
                    subject.diet() == Subject.Diet.PROJECTION ? Prox.orthant() : Prox.l1(0.5))
                .method(subject.published())
                .maxIterations(50)
                .solve(new double[] {1e20});
    assertThat(solution.status()).isNotEqualTo(Status.SOLVED);
    assertThat(solution.residual()).isGreaterThanOrEqualTo(0.5);
  }

  @Test
  void aConstantOperatorNeedsNoSlope() {
    Solution bounded = solver(linearCosts(4, 3, 2)).solve();
    assertThat(bounded.status()).isEqualTo(Status.SOLVED);
    assertThat(bounded.x()).containsExactly(-1, 3, 1);
    assertThat(solver(linearCosts(4, INF, 2)).solve().status()).isEqualTo(Status.DIVERGED);
  }

  private Inclusion linearCosts(double... upper) {
    double[] c = {2, -1, 0};
    double[] lower = {-1, 0, 1};
    ArrayOperator costs = (_, f) -> System.arraycopy(c, 0, f, 0, 3);
    return subject.needsBilinear()
        ? bilinear(
            new double[1][2], (i, step, w) -> Math.clamp(w - step * c[i], lower[i], upper[i]))
        : pose(
            3, x -> 2 * x[0] - x[1], costs, Prox.box(Vec.of(arena, lower), Vec.of(arena, upper)));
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
                subject.needsGradient()
                    ? quadratic(
                        new double[][] {{1, 1}, {1, 1}},
                        new double[] {-0.8, -0.8},
                        Prox.box(Vec.allocate(arena, 2), Vec.of(arena, 0.1, 0.7)))
                    : linearProgram(
                        new double[] {1, 1},
                        new double[][] {{-1, -1}},
                        new double[] {-0.8},
                        0.1,
                        0.7))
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
    Prox box = Prox.box(Vec.of(arena, -INF, -INF), Vec.of(arena, 1, INF));
    Solution solution =
        solver(
                subject.needsBilinear()
                    ? bilinear(
                        new double[1][1],
                        (i, step, w) -> Math.min((w + 3 * step) / (1 + step), i == 0 ? 1 : INF))
                    : Inclusion.of(2, f, box))
            .solve();
    assertThat(solution.x()).containsExactly(new double[] {1, 3}, within(1e-8));
    assertThat(f.value(Vec.of(arena, solution.x()))).isCloseTo(-7, within(1e-12));
  }

  @Test
  void theTimeLimitEndsASlowSolve() {
    Runnable slow =
        () -> {
          for (long end = System.nanoTime() + 5_000_000; System.nanoTime() - end < 0; ) {
            LockSupport.parkNanos(100_000);
          }
        };
    Solution solution =
        spiral(slow).tolerance(1e-14).timeLimit(Duration.ofMillis(20)).solve(new double[] {1, 1});
    assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(solution.evaluations())
        .isBetween(2L, subject.countsBlocks() ? 10L : subject.certifiesLate() ? 5L : 4L);
    assertResidualIsTrue(solution);
  }

  @Test
  void everyEvaluationLimitIsMetExactlyWithTheBestPoint() {
    double last = INF;
    for (long limit = 2; limit < 40; limit++) {
      int[] calls = {0};
      Solution solution = spiral(() -> calls[0]++).maxEvaluations(limit).solve(new double[] {1, 1});
      assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
      assertThat(solution.evaluations()).isEqualTo(limit);
      if (!subject.needsBilinear()) {
        assertThat(calls[0]).isEqualTo(limit);
      }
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
    // Costs that were moved into the resolvent come back with its rounding.
    assertThat(solution.x()).containsExactly(answer, within(subject.needsBilinear() ? 1e-15 : 0));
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
    double vast = subject.comparesValues() ? 1e150 : 1e200;
    double[][] scales = {
      {1e6, 1}, {1e-6, 1}, {1, 1e6}, {1, 1e-6}, {vast, vast}, {1e-200, 1e-200}, {1e-60, 1e60}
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
    Inclusion problem = Inclusion.ofArrays(2, f, Prox.orthant());
    if (subject.needsGradient()) {
      problem =
          gradient(
              2,
              z ->
                  ofF
                      * (ofX
                          * (Math.pow(z[0] / ofX - 2, 4) / 4
                              + Math.pow((z[0] - z[1]) / ofX, 2) / 2
                              + Math.pow(z[1] / ofX, 2) / 2)),
              (z, out) -> {
                out[0] = ofF * (Math.pow(z[0] / ofX - 2, 3) + (z[0] - z[1]) / ofX);
                out[1] = ofF * ((2 * z[1] - z[0]) / ofX);
              },
              Prox.orthant());
    } else if (subject.needsBilinear()) {
      Equivalents.Term rest = (i, z) -> ofF * (i == 0 ? Math.pow(z / ofX - 2, 3) : z / ofX + 0.5);
      problem = bilinear(new double[][] {{ofF / ofX}}, implicit(rest, 0, INF));
    }
    Solution solution = solver(problem).tolerance(1e-9 * ofF).solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    return solution.evaluations();
  }

  /** Minimise −3x − 2y with x + y ≤ 4 and 2x + y ≤ 6, or else a quadratic with the same answer. */
  private Inclusion textbookProgram() {
    if (subject.needsGradient()) {
      double[][] chain = {{2, -1, 0, 0}, {-1, 2, -1, 0}, {0, -1, 2, -1}, {0, 0, -1, 2}};
      return quadratic(chain, new double[] {-2, -1, 1, -1}, Prox.orthant());
    }
    return linearProgram(
        new double[] {-3, -2}, new double[][] {{1, 1}, {2, 1}}, new double[] {4, 6}, INF, INF);
  }

  /**
   * The optimality conditions of min cᵀx with Ax ≤ b and 0 ≤ x ≤ upper, in x and the multipliers.
   */
  private Inclusion linearProgram(double[] c, double[][] a, double[] b, double... upper) {
    int n = c.length;
    if (subject.needsBilinear()) {
      return bilinear(
          a,
          (i, step, w) ->
              i < n ? Math.clamp(w - step * c[i], 0, upper[i]) : Math.max(w - step * b[i - n], 0));
    }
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
    // Only a program whose rows are zero comes here as a gradient.
    return Inclusion.of(
        q.size(),
        subject.needsGradient() ? Operators.quadratic(m, q) : Operators.affine(m, q),
        Resolvent.blocks(n, box, b.length, Prox.orthant()));
  }

  private Inclusion quadratic(double[][] q, double[] c, Prox b) {
    return Inclusion.of(
        c.length, Operators.quadratic(DenseMatrix.of(arena, q), Vec.of(arena, c)), b);
  }

  /** The spiral or the valley. A bilinear F has no code to hook, so there B takes the hook. */
  private Solver.Builder spiral(Runnable onEvaluation) {
    if (subject.needsBilinear()) {
      Equivalents.Resolver cubes = implicit((_, z) -> z * z * z, -INF, INF);
      Inclusion problem =
          bilinear(
              new double[][] {{1}},
              (i, step, w) -> {
                if (i == 0) {
                  onEvaluation.run();
                }
                return cubes.resolve(i, step, w);
              });
      // A step of 1/‖A‖ would solve it at once.
      return solver(problem).method(Methods.named(subject.name() + ":step=0.3"));
    }
    return solver(
        pose(
            2,
            z -> Math.pow(z[0], 4) / 4 + Math.pow(z[1], 4) / 2 + Math.pow(z[0] - z[1], 2) / 2,
            (z, f) -> {
              onEvaluation.run();
              (subject.needsGradient() ? VALLEY : SPIRAL).apply(z, f);
            },
            Prox.free()));
  }

  private void assertSolves(Curve f, Prox b, double start, double answer) {
    Solution solution = scalar(f, b).tolerance(1e-10).solve(new double[] {start});
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.x()[0]).isCloseTo(answer, within(1e-9));
    assertThat(solution.evaluations()).isLessThan(30_000);
  }

  private void assertResidualIsTrue(Solution solution) {
    double[] f = new double[2];
    (subject.needsGradient() ? VALLEY : SPIRAL).apply(solution.x(), f);
    assertThat(solution.residual()).isCloseTo(Math.hypot(f[0], f[1]), within(1e-11));
  }

  private Solver.Builder scalar(Curve curve, Prox b) {
    assumeFalse(
        subject.needsBilinear(), "a bilinear F is monotone, defined everywhere, and has one slope");
    return solver(
        pose(
            1,
            x -> curve.integral.applyAsDouble(x[0]),
            (x, out) -> out[0] = curve.f.applyAsDouble(x[0]),
            b));
  }

  /** F is a black box, unless the method must know that it is a gradient. */
  private Inclusion pose(int n, ToDoubleFunction<double[]> potential, ArrayOperator f, Prox b) {
    return subject.needsGradient() ? gradient(n, potential, f, b) : Inclusion.ofArrays(n, f, b);
  }

  private Solver.Builder solver(Inclusion problem) {
    return Solver.builder(problem).method(subject.method());
  }
}
