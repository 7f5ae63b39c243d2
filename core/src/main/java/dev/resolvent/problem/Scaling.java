package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;

/**
 * A regression's variables: uⱼ = wⱼ·sizeⱼ and, if there is an intercept, the mean prediction less a
 * baseline; all over a unit. They follow the data, which must be measured again when they change.
 */
final class Scaling {
  private static final double EXACT_FIT = 1e-3;
  private static final double EXACT_OBJECTIVE = 1e-5;
  private static final double ROUNDED_OBJECTIVE = 1e-8;

  final boolean intercept;
  final Vec centres;

  /** Zero for a column that says nothing, which keeps a weight of zero. */
  final Vec inverseSizes;

  private final Observations data;
  private final boolean centred;
  private final Moments features;
  private final Moments targets;
  private long version;
  private double totalWeight;
  private double baseline;
  private double leastSlope;
  private double predictionSize;
  private double unit;
  private double leastObjective;

  Scaling(Observations data, boolean intercept, boolean centred, Arena arena) {
    this.data = data;
    this.intercept = intercept;
    this.centred = centred;
    features = Moments.ofFeatures(data, arena);
    targets = Moments.ofTargets(data, arena);
    inverseSizes = Vec.allocate(arena, data.features().columns());
    centres = centred ? features.means : Vec.allocate(arena, inverseSizes.size());
    measureFeatures();
    measureTargets();
  }

  void measureFeatures() {
    version++;
    totalWeight = data.totalWeight();
    features.measure();
    for (long j = 0; j < features(); j++) {
      double deviation = features.deviations.get(j);
      double size = centred ? deviation : Math.hypot(deviation, features.means.get(j));
      inverseSizes.set(j, size >= Double.MIN_NORMAL ? 1 / size : 0);
    }
  }

  void measureTargets() {
    targets.measure();
    double mean = targets.means.get(0);
    double spread = targets.deviations.get(0);
    double size = spread > 0 ? spread : mean != 0 ? Math.abs(mean) : 1;
    leastSlope = Math.max(data.loss().slopeAt(EXACT_FIT * size), Double.MIN_NORMAL);
    baseline = data.loss().baseline(mean);
    // Without an intercept the weights must carry the mean too.
    double reach = intercept ? size : Math.max(size, Math.abs(mean));
    predictionSize = data.loss().hasTargetsUnits() ? Math.max(reach, Double.MIN_NORMAL) : 1;
    unit = data.loss().hasKink() ? predictionSize : 1;
    leastObjective = Math.max(EXACT_OBJECTIVE * size, ROUNDED_OBJECTIVE * Math.abs(mean)) / unit;
  }

  /** Returns a number that changes whenever the features may have. */
  long version() {
    return version;
  }

  long features() {
    return centres.size();
  }

  long dimension() {
    return features() + (intercept ? 1 : 0);
  }

  double totalWeight() {
    return totalWeight;
  }

  /** Returns the least divisor of the residual, which lets an exact fit end. */
  double leastSlope() {
    return leastSlope;
  }

  /** Returns a large change of prediction: the targets' spread, if they have the same units. */
  double predictionSize() {
    return predictionSize;
  }

  /**
   * Returns the change of prediction that a variable of 1 stands for, and the divisor of the
   * objective. It balances the two blocks of a saddle form, and is 1 for a smooth loss.
   */
  double unit() {
    return unit;
  }

  /** Returns the least divisor of a saddle form's gap, which lets an exact fit end. */
  double leastObjective() {
    return leastObjective;
  }

  /** Writes the weights that a point stands for, and returns the intercept. */
  double toModel(Vec point, Vec weights) {
    weights.copyFrom(point, 0, 0, features());
    weights.setWeighted(inverseSizes, weights);
    if (unit != 1) {
      weights.setScaled(unit, weights);
    }
    return (intercept ? baseline + unit * point.get(features()) : 0) - centres.dot(weights);
  }

  /**
   * Writes the gradient in these variables to the head of {@code out}, given those in the weights,
   * factor·gradient, and in the intercept. It overwrites the gradient.
   */
  void toGradient(double factor, Vec gradient, double slope, Vec out) {
    gradient.setCombination(factor, gradient, -slope, centres);
    gradient.setWeighted(inverseSizes, gradient);
    out.copyFrom(gradient, 0, 0, features());
    if (intercept) {
      out.set(features(), slope);
    }
  }

  /** The inverse of {@link #toModel}. */
  void toPoint(Vec weights, double constant, Vec point) {
    for (long j = 0; j < features(); j++) {
      point.set(j, inverseSizes.get(j) == 0 ? 0 : weights.get(j) / unit / inverseSizes.get(j));
    }
    if (intercept) {
      point.set(features(), (constant + centres.dot(weights) - baseline) / unit);
    }
  }
}
