package dev.resolvent.solver;

import static dev.resolvent.solver.MonotonicitySearchTest.filled;
import static dev.resolvent.solver.OperatorChecks.findGradientMismatch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.Operators;
import dev.resolvent.problem.Loss;
import dev.resolvent.problem.Regression;
import dev.resolvent.solver.OperatorChecks.GradientMismatch;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GradientSearchTest {
  private static final int SEEDS = Integer.getInteger("seeds", 3);

  /** A function of one entry, to be summed over all, and where to search. */
  @SuppressWarnings("ImmutableEnumChecker") // the lambdas hold no state
  enum Term {
    SQUARE(0, t -> t * t, t -> 2 * t),
    LARGE_OFFSET(0, t -> 1e11 + t * t, t -> 2 * t),
    HIDDEN_OFFSET(0, t -> (1e10 + t * t) - 1e10, t -> 2 * t),
    PARTLY_HIDDEN_OFFSET(0, t -> t * t + ((1e11 + t) - 1e11), t -> 2 * t + 1),
    SINGLE_PRECISION(1, t -> (float) t * (float) t, t -> 2 * (float) t),
    MULTIPLIED_OUT(1e4, t -> t * t - 2e4 * t + 1e8, t -> 2 * t - 2e4),
    TINY(1, t -> 1e-80 * t * t, t -> 2e-80 * t),
    EXP(0, Math::exp, Math::exp),
    STEEP_EXP(7, t -> Math.exp(100 * t), t -> 100 * Math.exp(100 * t)),
    NAIVE_SOFTPLUS(-20, t -> Math.log(1 + Math.exp(t)), t -> 1 / (1 + Math.exp(-t))),
    HUBER_AT_ITS_KINK(1, GradientSearchTest::huber, t -> Math.clamp(t, -1, 1)),
    HUBER_FAR_OUT(1e9, t -> huber(t - 1e9), t -> Math.clamp(t - 1e9, -1, 1)),
    ABSOLUTE(0, Math::abs, Math::signum),
    SQUARED_HINGE(0, t -> Math.pow(Math.max(t, 0), 2), t -> 2 * Math.max(t, 0)),
    BARRIER(1e-9, t -> -Math.log(t), t -> -1 / t),
    POWER_AT_ITS_EDGE(0, t -> Math.pow(t, 1.5), t -> 1.5 * Math.sqrt(t)),
    NOT_CONVEX(0, t -> Math.sin(50 * t), t -> 50 * Math.cos(50 * t));

    final double centre;
    final DoubleUnaryOperator value;
    final DoubleUnaryOperator slope;

    Term(double centre, DoubleUnaryOperator value, DoubleUnaryOperator slope) {
      this.centre = centre;
      this.value = value;
      this.slope = slope;
    }

    /** Sums the term, with one entry of the gradient multiplied by a factor. */
    Gradient sum(int entry, double factor) {
      return Gradient.of(
          x -> {
            double sum = 0;
            for (long i = 0; i < x.size(); i++) {
              sum += value.applyAsDouble(x.get(i));
            }
            return sum;
          },
          Operators.ofArrays(
              (x, g) ->
                  Arrays.setAll(g, i -> (i == entry ? factor : 1) * slope.applyAsDouble(x[i]))));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRightGradientPasses(Term term) {
    for (int seed = 0; seed < SEEDS; seed++) {
      for (int n : new int[] {1, 30}) {
        assertThat(findGradientMismatch(term.sum(0, 1), filled(n, term.centre), seed)).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NOT_CONVEX")
  void aWrongSignOrFactorIsFoundWithBothNumbers(Term term) {
    for (int seed = 0; seed < SEEDS; seed++) {
      for (double factor : new double[] {-1, 2, 0}) {
        var found = findGradientMismatch(term.sum(3, factor), filled(5, term.centre), seed);
        assertThat(found).as("factor %s, seed %s", factor, seed).isPresent();
        GradientMismatch mismatch = found.get();
        double slope = term.slope.applyAsDouble(mismatch.point()[3]);
        assertThat(mismatch.coordinate()).isEqualTo(3);
        assertThat(mismatch.gradient()).isEqualTo(factor * slope);
        assertThat(mismatch.slope()).isCloseTo(slope, withinPercentage(25));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 20_011})
  void oneEntryAmongThousandsIsFound(int n) {
    assertThat(findGradientMismatch(Term.SQUARE.sum(n - 2, 1.001), filled(n, 1), 0).orElseThrow())
        .asString()
        .startsWith("entry " + (n - 2) + " of the gradient is 2.002, but the function's slope is ");
  }

  @Test
  void theWorstOfSeveralEntriesIsNamed() {
    Gradient halved = Gradient.of(x -> x.dot(x), (x, g) -> g.copyFrom(x));
    GradientMismatch found = findGradientMismatch(halved, new double[] {1, -9, 4}, 0).orElseThrow();
    assertThat(found.coordinate()).isEqualTo(1);
    assertThat(found.slope()).isCloseTo(-18, withinPercentage(1e-3));
  }

  @Test
  void aTermThatTheFunctionLacksIsFound() {
    Gradient extra = Gradient.of(x -> x.get(0), (_, g) -> g.fill(1));
    assertThat(findGradientMismatch(extra, new double[2], 0).orElseThrow())
        .hasToString(
            "entry 1 of the gradient is 1.0, but the function's slope is 0.0, at x = [0.0, 0.0]");
  }

  @Test
  void aPenaltyThatTheGradientForgetsIsFound() {
    Gradient forgetful =
        Gradient.of(x -> x.dot(x) + 0.01 * huber(x.get(0)), (x, g) -> g.setScaled(2, x));
    GradientMismatch found = findGradientMismatch(forgetful, new double[2], 0).orElseThrow();
    assertThat(found.slope()).isCloseTo(2.01 * found.point()[0], withinPercentage(0.01));
  }

  @Test
  void theBuiltInLossesPassOnBadlyScaledData() {
    var random = new SplittableRandom(1);
    double[][] rows = new double[40][6];
    for (double[] row : rows) {
      Arrays.setAll(row, j -> Math.pow(100, j - 2) * (1 + random.nextGaussian()));
    }
    try (Arena arena = Arena.ofConfined()) {
      Vec targets = Vec.of(arena, random.ints(40, 0, 9).asDoubleStream().toArray());
      for (Loss loss : List.of(Loss.squared(), Loss.poisson(), Loss.power(1.5))) {
        Inclusion problem =
            Regression.builder(DenseMatrix.of(arena, rows), targets, loss).build(arena).inclusion();
        double[] answer = Solver.solve(problem).x();
        assertThat(findGradientMismatch((Gradient) problem.operator(), answer, 0)).isEmpty();
      }
    }
  }

  @Test
  void aSearchThatCouldTryNothingSaysSo() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> findGradientMismatch(Term.BARRIER.sum(0, 1), filled(2, -1e3), 0))
        .withMessageContaining("not finite at any point");
  }

  private static double huber(double t) {
    return Math.abs(t) <= 1 ? t * t / 2 : Math.abs(t) - 0.5;
  }
}
