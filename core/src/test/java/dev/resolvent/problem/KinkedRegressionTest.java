package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Saddle;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The hinge, absolute and quantile losses, which are solved as saddle points. */
class KinkedRegressionTest {
  private static final int ROWS = 30;

  /** A loss, written out anew, and a way to make a target of a number. */
  record Case(String name, Loss loss, DoubleBinaryOperator value, DoubleUnaryOperator target) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Case> losses() {
    return Stream.of(
        new Case("hinge", Loss.hinge(), (t, y) -> Math.max(0, 1 - y * t), Math::signum),
        new Case("absolute", Loss.absolute(), (t, y) -> Math.abs(t - y), t -> 5 * t + 40),
        new Case(
            "quantile",
            Loss.quantile(0.8),
            (t, y) -> Math.max(0.8 * (y - t), 0.2 * (t - y)),
            t -> 5 * t + 40));
  }

  private final Arena arena = Arena.ofAuto();
  private final SplittableRandom random = new SplittableRandom(5);
  private final double[][] x = new double[ROWS][1];
  private final double[] y = new double[ROWS];

  private void draw(DoubleUnaryOperator target) {
    for (int i = 0; i < ROWS; i++) {
      double z = random.nextGaussian();
      x[i][0] = 3 * z + 2;
      y[i] = target.applyAsDouble(z + random.nextGaussian());
    }
  }

  /** Some best line is flat or passes through a kink, and passes through another. */
  @ParameterizedTest
  @MethodSource("losses")
  void theObjectiveIsThatOfTheBestVertex(Case c) {
    draw(c.target);
    double best = Double.POSITIVE_INFINITY;
    for (int i = 0; i < ROWS; i++) {
      for (int k = 0; k <= i; k++) {
        double w = k == i ? 0 : (y[i] - y[k]) / (x[i][0] - x[k][0]);
        best = Math.min(best, meanLoss(c, w, y[i] - w * x[i][0]) + 0.1 * Math.abs(w));
      }
    }
    Matrix sparse = SparseMatrix.of(arena, ROWS, 1, DenseMatrix.of(arena, x)::forEachNonzero);
    for (Matrix features : new Matrix[] {DenseMatrix.of(arena, x), sparse}) {
      LinearModel model = fit(Regression.builder(features, Vec.of(arena, y), c.loss).l1(0.1));
      double w = model.weights()[0];
      assertThat(model.objective())
          .isCloseTo(meanLoss(c, w, model.intercept()) + 0.1 * Math.abs(w), within(1e-12))
          .isCloseTo(best, withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @MethodSource("losses")
  void aRidgeFitWithoutInterceptIsTheLeastAlongTheLine(Case c) {
    draw(c.target);
    DoubleUnaryOperator objective = w -> meanLoss(c, w, 0) + 0.15 * w * w;
    double low = -100;
    double high = 100;
    while (high - low > 1e-10) {
      double third = (high - low) / 3;
      if (objective.applyAsDouble(low + third) < objective.applyAsDouble(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    LinearModel model = fit(builder(x, y, c.loss).l2(0.3).intercept(false));
    assertThat(model.intercept()).isZero();
    assertThat(model.objective()).isCloseTo(objective.applyAsDouble(low), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @MethodSource("losses")
  void wholeWeightsEqualRepeatedRowsAlsoAfterUpdates(Case c) {
    draw(c.target);
    double[] ones = new double[ROWS];
    Arrays.fill(ones, 1);
    Regression updated =
        builder(x, y, c.loss).standardize(true).rowWeights(Vec.of(arena, ones)).build(arena);
    draw(t -> c.target.applyAsDouble(-7 * t));
    double[] weights = random.ints(ROWS, 0, 4).asDoubleStream().toArray();
    updated.updatePenalties(0.02, 0.05);
    updated.updateRowWeights(Vec.of(arena, weights));
    updated.updateFeatures(DenseMatrix.of(arena, x));
    updated.updateTargets(Vec.of(arena, y));

    int[] copies =
        IntStream.range(0, ROWS)
            .flatMap(i -> IntStream.range(0, (int) weights[i]).map(_ -> i))
            .toArray();
    double[][] repeatedX = Arrays.stream(copies).mapToObj(i -> x[i]).toArray(double[][]::new);
    double[] repeatedY = Arrays.stream(copies).mapToDouble(i -> y[i]).toArray();
    LinearModel repeated =
        fit(builder(repeatedX, repeatedY, c.loss).l1(0.02).l2(0.05).standardize(true));
    assertThat(updated.model(solve(updated).x()).objective())
        .isCloseTo(repeated.objective(), withinPercentage(2e-4));
  }

  @Test
  void theBestConstantIsTheQuantile() {
    double[] targets = {7, 1, 9, 3, 5, 100, 2, 4, 8, 6};
    LinearModel model = fit(builder(new double[10][1], targets, Loss.quantile(0.75)));
    assertThat(model.intercept()).isCloseTo(8, within(1e-3));
  }

  /** Powers of two scale every number exactly. */
  @ParameterizedTest
  @ValueSource(doubles = {0x1p-100, 0x1p20, 0x1p100})
  void unitsChangeNeitherTheDigitsNorTheWork(double unit) {
    draw(t -> t);
    Regression plain = builder(x, y, Loss.absolute()).build(arena);
    for (int i = 0; i < ROWS; i++) {
      y[i] *= unit;
      x[i][0] /= unit;
    }
    Regression scaled = builder(x, y, Loss.absolute()).build(arena);
    Solution expected = solve(plain);
    Solution actual = solve(scaled);
    assertThat(actual.evaluations()).isEqualTo(expected.evaluations());
    assertThat(scaled.model(actual.x()).objective() / unit)
        .isEqualTo(plain.model(expected.x()).objective());
  }

  @Test
  void withoutAnInterceptTheWeightsTravelAsFarAsTheTargetsMean() {
    double[][] features = {{1}, {2}, {4}};
    double[] targets = {1e9 - 1, 1e9 + 1, 1e9};
    // The best line passes through the row with the most leverage.
    assertThat(fit(builder(features, targets, Loss.absolute()).intercept(false)).objective())
        .isCloseTo(1.25e9 / 3, withinPercentage(1e-4));
  }

  @Test
  void exactFitsAndSeparableClassesEnd() {
    double[][] line = {{1, 0.1}, {2, 0.1}, {4, 0.1}};
    LinearModel exact = fit(builder(line, new double[] {3, 5, 9}, Loss.absolute()));
    assertThat(exact.weights()).containsExactly(new double[] {2, 0}, within(1e-9));
    assertThat(fit(builder(line, new double[] {7, 7, 7}, Loss.quantile(0.1))).objective()).isZero();
    assertThat(fit(builder(line, new double[] {-1, -1, 1}, Loss.hinge())).objective())
        .isLessThan(1e-10);
  }

  @Test
  void aModelMapsToAPointOfTheSaddleAndBack() {
    draw(t -> 100 * t);
    Regression regression = builder(x, y, Loss.quantile(0.3)).build(arena);
    Saddle saddle = (Saddle) regression.inclusion().operator();
    assertThat(saddle.primalSize()).isEqualTo(2);
    assertThat(saddle.dualSize()).isEqualTo(ROWS);
    double[] point = regression.point(new double[] {4}, -3);
    assertThat(regression.model(point).weights()[0]).isCloseTo(4, within(1e-12));
    assertThat(regression.model(point).intercept()).isCloseTo(-3, within(1e-12));
    for (int i = 0; i < ROWS; i++) {
      assertThat(point[2 + i] * Math.sqrt(ROWS))
          .isCloseTo(4 * x[i][0] - 3 > y[i] ? 0.7 : -0.3, within(1e-12));
    }
  }

  @Test
  void badUsesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Loss.quantile(1))
        .withMessageContaining("below 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder(x, y, Loss.hinge()).build(arena))
        .withMessageContaining("targets[0]");
    assertThatThrownBy(() -> Loss.absolute().of(DenseMatrix.of(arena, x), Vec.of(arena, y)))
        .hasMessageContaining("no gradient");
  }

  private double meanLoss(Case c, double weight, double intercept) {
    return IntStream.range(0, ROWS)
        .mapToDouble(i -> c.value.applyAsDouble(weight * x[i][0] + intercept, y[i]) / ROWS)
        .sum();
  }

  private Regression.Builder builder(double[][] features, double[] targets, Loss loss) {
    return Regression.builder(DenseMatrix.of(arena, features), Vec.of(arena, targets), loss);
  }

  private LinearModel fit(Regression.Builder settings) {
    Regression regression = settings.build(arena);
    return regression.model(solve(regression).x());
  }

  private static Solution solve(Regression regression) {
    Solution solution = Solver.solve(regression.inclusion());
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    return solution;
  }
}
