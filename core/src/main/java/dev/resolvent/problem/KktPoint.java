package dev.resolvent.problem;

import dev.resolvent.problem.Lagrangian.Placed;
import java.util.Arrays;
import java.util.List;

/**
 * A point of a {@link ConstrainedProblem} in the user's units, with its multipliers and residuals,
 * on the heap. Immutable. {@link KktGauge} defines the residuals.
 */
public final class KktPoint {
  private final double[] x;
  private final double[] y;
  private final double[][] multipliers;
  private final double stationarity;
  private final double feasibility;
  private final double complementarity;
  private final double worstViolation;
  private final int worstConstraint;

  KktPoint(double[] x, double[] y, List<Placed> constraints, KktGauge gauge) {
    this.x = x;
    this.y = y;
    multipliers = new double[constraints.size()][];
    for (int k = 0; k < multipliers.length; k++) {
      int constraint = k;
      multipliers[k] = new double[constraints.get(k).rows()];
      Arrays.setAll(multipliers[k], row -> gauge.multiplier(constraint, row));
    }
    stationarity = gauge.stationarity();
    feasibility = gauge.feasibility();
    complementarity = gauge.complementarity();
    worstViolation = gauge.worstViolation();
    worstConstraint = gauge.worstConstraint();
  }

  /** Returns a copy of the variables: for a saddle point, those of the player who minimises. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of the variables of the player who maximises: empty but for a saddle point. */
  public double[] y() {
    return y.clone();
  }

  /** Returns a copy of a constraint's λ. Constraints count from 0, in the order given. */
  public double[] multipliers(int constraint) {
    return multipliers[constraint].clone();
  }

  /** See {@link KktGauge#stationarity}. */
  public double stationarity() {
    return stationarity;
  }

  /** See {@link KktGauge#feasibility}. */
  public double feasibility() {
    return feasibility;
  }

  /** See {@link KktGauge#complementarity}. */
  public double complementarity() {
    return complementarity;
  }

  /** See {@link KktGauge#worstViolation}. */
  public double worstViolation() {
    return worstViolation;
  }

  /** See {@link KktGauge#worstConstraint}. */
  public int worstConstraint() {
    return worstConstraint;
  }

  @Override
  public String toString() {
    return "stationarity %s, feasibility %s, complementarity %s, worst violation %s"
        .formatted(stationarity, feasibility, complementarity, worstViolation);
  }
}
