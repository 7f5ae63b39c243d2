package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegressionTest {
  private static final int ROWS = 90;
  private static final int COLUMNS = 5;

  /** A loss, with its derivative written out anew, and a way to draw a target near a prediction. */
  record Case(String name, Loss loss, DoubleBinaryOperator slope, DoubleUnaryOperator target) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Case> losses() {
    return Stream.of(
        new Case("squared", Loss.squared(), (t, y) -> t - y, t -> t),
        new Case("huber", Loss.huber(1), (t, y) -> Math.clamp(t - y, -1, 1), t -> 2 * t),
        new Case("power 4", Loss.power(4), (t, y) -> Math.pow(t - y, 3), t -> t),
        new Case(
            "power 1.5",
            Loss.power(1.5),
            (t, y) -> Math.copySign(Math.sqrt(Math.abs(t - y)), t - y),
            t -> t),
        new Case("logistic", Loss.logistic(), (t, y) -> -y / (1 + Math.exp(y * t)), Math::signum),
        new Case(
            "poisson",
            Loss.poisson(),
            (t, y) -> Math.exp(t) - y,
            t -> Math.floor(Math.exp(t / 2))));
  }

  private final Arena arena = Arena.ofAuto();
  private final SplittableRandom random = new SplittableRandom(11);
  private final double[][] x = new double[ROWS][COLUMNS];
  private final double[] y = new double[ROWS];

  /** Draws features whose units run from 0.01 to 100. */
  private void draw(DoubleUnaryOperator target) {
    for (int i = 0; i < ROWS; i++) {
      double t = random.nextGaussian();
      for (int j = 0; j < COLUMNS; j++) {
        double z = random.nextGaussian();
        x[i][j] = random.nextInt(4) == 0 ? 0 : (z + 1) * Math.pow(10, j - 2);
        t += 0.5 * z;
      }
      y[i] = target.applyAsDouble(t);
    }
  }

  @ParameterizedTest
  @MethodSource("losses")
  void theStoppingInequalityHoldsOnTheUsersOwnData(Case c) {
    draw(c.target);
    double l1 = 0.02;
    double l2 = 0.01;
    LinearModel model = fit(builder(x, y, c.loss).l1(l1).l2(l2));

    double[] w = model.weights();
    double[] slopes = new double[ROWS];
    double objective = Arrays.stream(w).map(v -> l1 * Math.abs(v) + l2 / 2 * v * v).sum();
    for (int i = 0; i < ROWS; i++) {
      double[] row = x[i];
      double t =
          model.intercept() + IntStream.range(0, COLUMNS).mapToDouble(j -> row[j] * w[j]).sum();
      slopes[i] = c.slope.applyAsDouble(t, y[i]);
      objective += c.loss.value(t, y[i]) / ROWS;
      double difference = (c.loss.value(t + 1e-6, y[i]) - c.loss.value(t - 1e-6, y[i])) / 2e-6;
      assertThat(difference).isCloseTo(slopes[i], within(1e-6));
    }
    double squares = Math.pow(mean(slopes), 2);
    for (int j = 0; j < COLUMNS; j++) {
      double[] centred = centredColumn(j);
      double g =
          IntStream.range(0, ROWS).mapToDouble(i -> centred[i] * slopes[i]).sum() / ROWS
              + l2 * w[j];
      double least = w[j] == 0 ? Math.max(0, Math.abs(g) - l1) : g + Math.copySign(l1, w[j]);
      squares += Math.pow(least / rootMeanSquare(centred), 2);
    }
    assertThat(Math.sqrt(squares)).isLessThanOrEqualTo(1.001e-8 * rootMeanSquare(slopes));
    assertThat(model.objective()).isCloseTo(objective, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @MethodSource("losses")
  void wholeWeightsEqualRepeatedRows(Case c) {
    draw(c.target);
    double[] weights = random.ints(ROWS, 0, 4).asDoubleStream().toArray();
    int[] copies =
        IntStream.range(0, ROWS)
            .flatMap(i -> IntStream.range(0, (int) weights[i]).map(_ -> i))
            .toArray();
    double[][] repeatedX = Arrays.stream(copies).mapToObj(i -> x[i]).toArray(double[][]::new);
    double[] repeatedY = Arrays.stream(copies).mapToDouble(i -> y[i]).toArray();
    // A row without weight may hold anything.
    IntStream.range(0, ROWS).filter(i -> weights[i] == 0).forEach(i -> x[i][0] = 1e200);

    LinearModel weighted =
        fit(builder(x, y, c.loss).l1(0.05).standardize(true).rowWeights(Vec.of(arena, weights)));
    LinearModel repeated = fit(builder(repeatedX, repeatedY, c.loss).l1(0.05).standardize(true));
    assertThat(weighted.objective()).isCloseTo(repeated.objective(), within(1e-12));
    assertThat(weighted.weights()).containsExactly(repeated.weights(), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void standardisingEqualsFittingStandardisedFeatures(boolean intercept) {
    draw(t -> t + 3);
    double[][] standard = new double[ROWS][COLUMNS];
    double[] deviations = new double[COLUMNS];
    for (int j = 0; j < COLUMNS; j++) {
      double[] centred = centredColumn(j);
      deviations[j] = rootMeanSquare(centred);
      for (int i = 0; i < ROWS; i++) {
        standard[i][j] = centred[i] / deviations[j];
      }
    }
    Matrix sparse = SparseMatrix.of(arena, ROWS, COLUMNS, DenseMatrix.of(arena, x)::forEachNonzero);
    LinearModel raw =
        fit(
            Regression.builder(sparse, Vec.of(arena, y), Loss.squared())
                .l1(0.1)
                .l2(0.2)
                .intercept(intercept)
                .standardize(true));
    LinearModel expected =
        fit(builder(standard, y, Loss.squared()).l1(0.1).l2(0.2).intercept(intercept));

    assertThat(raw.objective()).isCloseTo(expected.objective(), within(1e-12));
    double difference = raw.intercept() - expected.intercept();
    for (int j = 0; j < COLUMNS; j++) {
      assertThat(raw.weights()[j] * deviations[j]).isCloseTo(expected.weights()[j], within(1e-6));
      difference += raw.weights()[j] * x[0][j] - expected.weights()[j] * standard[0][j];
    }
    assertThat(difference).isCloseTo(0, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 1e-6, 1e6, 1e30})
  void unitsDoNotChangeTheDigits(double unit) {
    draw(t -> t + 1000);
    double expected = fit(builder(x, y, Loss.power(4))).objective();
    for (int i = 0; i < ROWS; i++) {
      y[i] *= unit;
      x[i][1] /= unit;
    }
    assertThat(fit(builder(x, y, Loss.power(4))).objective() / Math.pow(unit, 4))
        .isCloseTo(expected, withinPercentage(1e-8));
  }

  @Test
  void anExactFitEndsAndAConstantColumnGetsNoWeight() {
    double[][] line = {{1, 0.1}, {2, 0.1}, {4, 0.1}};
    for (Loss loss : List.of(Loss.squared(), Loss.power(4), Loss.huber(1))) {
      LinearModel model = fit(builder(line, new double[] {3, 5, 9}, loss));
      assertThat(model.weights()[0]).isCloseTo(2, within(1e-4));
      assertThat(model.weights()[1]).isZero();
      assertThat(model.intercept()).isCloseTo(1, within(1e-4));
      assertThat(fit(builder(line, new double[] {0.1, 0.1, 0.1}, loss)).objective()).isZero();
    }
  }

  @Test
  void aModelMapsBackToAWarmStart() {
    draw(t -> t);
    Regression regression = builder(x, y, Loss.squared()).l1(0.01).build(arena);
    LinearModel model =
        regression.model(Solver.builder(regression.inclusion()).tolerance(1e-12).solve().x());
    Solution again =
        Solver.builder(regression.inclusion())
            .solve(regression.point(model.weights(), model.intercept()));
    assertThat(again.status()).isEqualTo(Status.SOLVED);
    assertThat(again.iterations()).isLessThanOrEqualTo(1);
  }

  @Test
  void badDataAreNamed() {
    double[][] two = {{1}, {2}};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(builder(two, new double[] {1, 0}, Loss.logistic())))
        .withMessageContaining("targets[1]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(builder(two, new double[] {-1, 0}, Loss.poisson())))
        .withMessageContaining("targets[0]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(builder(two, new double[3], Loss.squared())))
        .withMessageContaining("3 entries");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> fit(builder(two, new double[2], Loss.squared()).rowWeights(Vec.of(arena, 0, 0))))
        .withMessageContaining("weight");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Loss.power(1))
        .withMessageContaining("above 1");
  }

  private Regression.Builder builder(double[][] features, double[] targets, Loss loss) {
    return Regression.builder(DenseMatrix.of(arena, features), Vec.of(arena, targets), loss);
  }

  private LinearModel fit(Regression.Builder settings) {
    Regression regression = settings.build(arena);
    Solution solution = Solver.solve(regression.inclusion());
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    return regression.model(solution.x());
  }

  private double[] centredColumn(int j) {
    double[] column = Arrays.stream(x).mapToDouble(row -> row[j]).toArray();
    double mean = mean(column);
    return Arrays.stream(column).map(value -> value - mean).toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double rootMeanSquare(double[] values) {
    return Math.sqrt(mean(Arrays.stream(values).map(value -> value * value).toArray()));
  }
}
