package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.RegressionPath.Penalty;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The values that a path gives to one of a regression's penalties. */
final class PenaltyGrid {
  /** Keeps the error of the fit without weights from letting one in at the first value. */
  private static final double MARGIN = 1 + 1e-6;

  /** A ridge path starts where no feature moves the prediction by more than about this share. */
  private static final double SMALL_EFFECT = 1e-2;

  private final Regression regression;
  private final boolean lasso;
  private final int count;
  private final double ratio;
  private final double[] given;
  private final double l1;
  private final double l2;

  /** A ratio of zero stands for the default, and so does an empty array of values. */
  PenaltyGrid(Regression regression, Penalty penalty, int count, double ratio, double[] given) {
    this.regression = regression;
    this.count = count;
    this.ratio = ratio;
    this.given = given;
    lasso = penalty == Penalty.L1;
    l1 = regression.l1();
    l2 = regression.l2();
  }

  void impose(double value) {
    regression.updatePenalties(lasso ? value : l1, lasso ? l2 : value);
  }

  /** Returns the values, falling. For the default grid it first fits x with no weights. */
  double[] values(PathSolver solver, Vec x) {
    if (given.length > 0) {
      return Arrays.stream(given).map(v -> 0 - v).distinct().sorted().map(v -> 0 - v).toArray();
    }
    regression.updatePenalties(Double.MAX_VALUE, l2);
    solver.solve(x);
    double first = strongest(x);
    double own = lasso ? l1 : l2;
    double last = ratio == 0 && own > 0 ? own : first * (ratio == 0 ? defaultRatio() : ratio);
    if (!(first > last && last > 0)) {
      return new double[] {last};
    }
    double fall = StrictMath.log(last) - StrictMath.log(first);
    return IntStream.range(0, count)
        .mapToDouble(k -> k == count - 1 ? last : first * StrictMath.exp(fall * k / (count - 1)))
        .toArray();
  }

  /** A weight stays at zero while l1 is at least its gradient, which a ridge penalty divides. */
  private double strongest(Vec x) {
    try (Arena arena = Arena.ofConfined()) {
      Vec gradient = Vec.allocate(arena, x.size());
      regression.inclusion().operator().apply(x, gradient);
      double effect = SMALL_EFFECT * regression.scaling.predictionSize();
      double largest = 0;
      for (long j = 0; j < regression.scaling.features(); j++) {
        double factor = regression.penaltyFactor(j);
        double slope = Math.abs(gradient.get(j)) / factor;
        double value = lasso ? MARGIN * slope : slope / effect / factor;
        largest = value > largest ? Math.min(value, Double.MAX_VALUE) : largest;
      }
      return largest;
    }
  }

  private double defaultRatio() {
    boolean wide = regression.scaling.features() > regression.data.targets().size();
    return lasso ? (wide ? 1e-2 : 1e-3) : (wide ? 1e-4 : 1e-6);
  }
}
