package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.PathResult.Fit;
import dev.resolvent.problem.RegressionPath.Penalty;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RegressionPathTest {
  private static final int ROWS = 25;

  private final Arena arena = Arena.ofAuto();
  private final SplittableRandom random = new SplittableRandom(3);
  private final double[][] x = new double[ROWS][3];
  private final double[] y = new double[ROWS];

  static Stream<Arguments> losses() {
    DoubleUnaryOperator plain = t -> 4 * t + 10;
    DoubleUnaryOperator count = t -> Math.floor(Math.exp(t / 2));
    DoubleUnaryOperator sign = Math::signum;
    return Stream.of(
        Arguments.of(Loss.squared(), plain, true),
        Arguments.of(Loss.huber(1), plain, false),
        Arguments.of(Loss.poisson(), count, false),
        Arguments.of(Loss.logistic(), sign, true),
        Arguments.of(Loss.quantile(0.7), plain, false));
  }

  private void draw(DoubleUnaryOperator target) {
    for (int i = 0; i < ROWS; i++) {
      x[i][0] = 5 + 3 * random.nextGaussian();
      x[i][1] = random.nextGaussian();
      x[i][2] = random.nextGaussian() / 2;
      y[i] = target.applyAsDouble((x[i][0] - 5) / 3 - x[i][1] / 2 + random.nextGaussian());
    }
  }

  @ParameterizedTest
  @MethodSource("losses")
  void thePathStartsWhereTheFirstWeightEntersAndEqualsSeparateFits(
      Loss loss, DoubleUnaryOperator target, boolean standardize) {
    draw(target);
    Regression.Builder problem = rows(_ -> true, loss).l2(0.01).standardize(standardize);
    PathResult path = RegressionPath.builder(problem).count(4).build(arena).solve();

    assertThat(path.status()).isEqualTo(Status.SOLVED);
    assertThat(path.chosen()).isSameAs(path.fits().getLast());
    double first = path.fits().getFirst().l1();
    assertThat(path.fits().getFirst().model().weights()).containsOnly(0);
    assertThat(Arrays.stream(fit(problem.l1(0.99 * first)).weights())).anyMatch(w -> w != 0);
    for (int k = 0; k < 4; k++) {
      Fit fit = path.fits().get(k);
      assertThat(fit.l1()).isCloseTo(first * Math.pow(0.1, k), withinPercentage(1e-10));
      assertThat(fit.l2()).isEqualTo(0.01);
      assertThat(fit.model().objective())
          .isCloseTo(fit(problem.l1(fit.l1())).objective(), withinPercentage(2e-4));
    }
  }

  @Test
  void aRidgePathStartsSmallAndEndsAtTheRegressionsOwnValue() {
    draw(t -> t);
    Regression.Builder problem = rows(_ -> true, Loss.squared()).l2(0.002);
    PathResult path = RegressionPath.builder(problem).over(Penalty.L2).build(arena).solve();
    assertThat(path.fits()).hasSize(30);
    assertThat(path.chosen().l2()).isEqualTo(0.002);
    double[] free = fit(problem).weights();
    assertThat(path.chosen().model().weights()).containsExactly(free, within(1e-6));
    assertThat(path.fits().getFirst().model().weights()[0] / free[0]).isBetween(1e-3, 5e-2);
  }

  /** With a fold for each row the split is known, whatever the seed. */
  @Test
  void leavingOneOutEqualsRefittingAndStandardisingWithoutThatRow() {
    draw(t -> t);
    double[] weights = random.doubles(ROWS, 0.5, 3).toArray();
    PathResult path =
        RegressionPath.builder(weighted(_ -> true, weights))
            .values(0.05, 3, 0.2, 0.05)
            .folds(ROWS)
            .build(arena)
            .solve();

    assertThat(path.fits()).extracting(Fit::l1).containsExactly(3.0, 0.2, 0.05);
    double total = Arrays.stream(weights).sum();
    for (Fit fit : path.fits()) {
      double[] losses = new double[ROWS];
      for (int i = 0; i < ROWS; i++) {
        int out = i;
        LinearModel model = fit(weighted(row -> row != out, weights).l1(fit.l1()));
        double t = IntStream.range(0, 3).mapToDouble(j -> x[out][j] * model.weights()[j]).sum();
        losses[i] = Math.pow(t + model.intercept() - y[i], 2) / 2;
      }
      double mean = IntStream.range(0, ROWS).mapToDouble(i -> weights[i] * losses[i]).sum() / total;
      double squares =
          IntStream.range(0, ROWS)
              .mapToDouble(i -> weights[i] * Math.pow(losses[i] - mean, 2))
              .sum();
      assertThat(fit.heldOutLoss()).isCloseTo(mean, within(1e-7));
      assertThat(fit.standardError())
          .isCloseTo(Math.sqrt(squares / total / (ROWS - 1)), within(1e-7));
      assertThat(fit.model().weights())
          .containsExactly(fit(weighted(_ -> true, weights).l1(fit.l1())).weights(), within(1e-6));
      assertThat(path.chosen().heldOutLoss()).isLessThanOrEqualTo(fit.heldOutLoss());
    }
  }

  /**
   * Only if every fold has the same share of each label is every loss the entropy of that share.
   */
  @Test
  void foldsAreStratified() {
    draw(t -> t);
    Arrays.setAll(y, i -> i < 5 ? 1 : -1);
    for (long seed = 0; seed < 3; seed++) {
      RegressionPath.Builder settings = RegressionPath.builder(rows(_ -> true, Loss.logistic()));
      Fit fit = settings.values(99).folds(5).seed(seed).build(arena).solve().chosen();
      assertThat(fit.heldOutLoss())
          .isCloseTo(-0.2 * Math.log(0.2) - 0.8 * Math.log(0.8), within(1e-8));
      assertThat(fit.standardError()).isCloseTo(0, within(1e-8));
    }
  }

  @Test
  void theSeedAloneDecidesTheFolds() {
    draw(t -> t);
    RegressionPath path = crossValidated().build(arena);
    double loss = path.solve().chosen().heldOutLoss();
    assertThat(path.solve().chosen().heldOutLoss()).isEqualTo(loss);
    assertThat(crossValidated().build(arena).solve().chosen().heldOutLoss()).isEqualTo(loss);
    assertThat(crossValidated().seed(2).build(arena).solve().chosen().heldOutLoss())
        .isNotEqualTo(loss);
  }

  @Test
  void oneBudgetCoversEveryFitAndFold() {
    draw(t -> t);
    PathResult whole = crossValidated().build(arena).solve();
    assertThat(whole.folds()).isEqualTo(4);
    for (long limit : List.of(1L, whole.iterations() / 3, whole.iterations() - 2)) {
      PathResult cut = crossValidated().maxIterations(limit).build(arena).solve();
      assertThat(cut.status()).isEqualTo(Status.ITERATION_LIMIT);
      assertThat(cut.iterations()).isEqualTo(limit);
      assertThat(cut.folds()).isEqualTo(limit > whole.iterations() / 2 ? 3 : 0);
    }
    PathResult late = crossValidated().timeLimit(Duration.ZERO).build(arena).solve();
    assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(late.fits()).hasSize(1);

    RegressionPath path = crossValidated().build(arena);
    path.cancel();
    assertThat(path.solve().status()).isEqualTo(Status.CANCELLED);
    assertThat(path.solve().status()).isEqualTo(Status.SOLVED);
  }

  @Test
  void aFitThatIsNotSolvedShowsAndThePathGoesOn() {
    draw(t -> t);
    PathResult path =
        crossValidated().solver((_, solver) -> solver.maxEvaluations(2)).build(arena).solve();
    assertThat(path.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(path.folds()).isEqualTo(4);
    assertThat(path.fits().getLast().status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(path.residual()).isGreaterThan(1e-8);
  }

  @Test
  void aConstantTargetHasAPathOfOneFit() {
    draw(_ -> 2);
    PathResult path = crossValidated().build(arena).solve();
    assertThat(path.status()).isEqualTo(Status.SOLVED);
    assertThat(path.fits()).hasSize(1);
    assertThat(path.chosen().model().intercept()).isEqualTo(2);
  }

  @Test
  void foldsThatCannotBeMadeAreRefused() {
    Arrays.setAll(y, i -> i == 0 ? 1 : -1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> crossValidated().folds(ROWS + 1).build(arena))
        .withMessageContaining("only 25");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> RegressionPath.builder(rows(_ -> true, Loss.hinge())).folds(2).build(arena))
        .withMessageContaining("two rows of each label");
  }

  private RegressionPath.Builder crossValidated() {
    return RegressionPath.builder(rows(_ -> true, Loss.squared())).count(5).folds(4);
  }

  private Regression.Builder weighted(IntPredicate kept, double[] weights) {
    return rows(kept, Loss.squared()).standardize(true).rowWeights(select(kept, weights));
  }

  private Regression.Builder rows(IntPredicate kept, Loss loss) {
    double[][] features =
        IntStream.range(0, ROWS).filter(kept).mapToObj(i -> x[i]).toArray(double[][]::new);
    return Regression.builder(DenseMatrix.of(arena, features), select(kept, y), loss);
  }

  private Vec select(IntPredicate kept, double[] values) {
    return Vec.of(
        arena, IntStream.range(0, ROWS).filter(kept).mapToDouble(i -> values[i]).toArray());
  }

  private LinearModel fit(Regression.Builder settings) {
    Regression regression = settings.build(arena);
    Solution solution = Solver.solve(regression.inclusion());
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    return regression.model(solution.x());
  }
}
