package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.method.Iterate;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.Operator;
import dev.resolvent.solver.Criterion;
import java.lang.foreign.Arena;

/**
 * The gradient of a regression's mean loss, in the variables uⱼ = wⱼ·sizeⱼ and, if there is an
 * intercept, the mean prediction less its baseline. The data stay as they are: each evaluation maps
 * u to (w, c), sweeps the user's own matrix, and maps the gradient back.
 */
final class RegressionOperator extends ScratchGradient {
  private final Observations data;
  private final Vec centres;
  private final Vec inverseSizes;
  private final boolean intercept;
  private final double baseline;

  RegressionOperator(
      Observations data, Vec centres, Vec inverseSizes, boolean intercept, double baseline) {
    this.data = data;
    this.centres = centres;
    this.inverseSizes = inverseSizes;
    this.intercept = intercept;
    this.baseline = baseline;
  }

  long features() {
    return centres.size();
  }

  long dimension() {
    return features() + (intercept ? 1 : 0);
  }

  /** Writes the weights that a point stands for, and returns the intercept. */
  double toModel(Vec point, Vec weights) {
    weights.copyFrom(point, 0, 0, features());
    weights.setWeighted(inverseSizes, weights);
    return (intercept ? baseline + point.get(features()) : 0) - centres.dot(weights);
  }

  /** The inverse of {@link #toModel}. */
  void toPoint(Vec weights, double constant, Vec point) {
    for (long j = 0; j < features(); j++) {
      point.set(j, inverseSizes.get(j) == 0 ? 0 : weights.get(j) / inverseSizes.get(j));
    }
    if (intercept) {
      point.set(features(), constant + centres.dot(weights) - baseline);
    }
  }

  @Override
  public double value(Vec point) {
    try (Arena arena = Arena.ofConfined()) {
      Vec weights = Vec.allocate(arena, features());
      return data.value(weights, toModel(point, weights)) / data.totalWeight();
    }
  }

  @Override
  public boolean isKnownMonotone() {
    return true;
  }

  @Override
  public Gradient bind(Workspace workspace, long dimension) {
    Checks.dimension("the regression", dimension(), dimension);
    return new Bound(workspace);
  }

  /**
   * Returns the certificate's norm over the root mean square of the loss's derivative, which is the
   * most that any entry of the gradient could be. The ratio has no units.
   *
   * @param floor the least divisor, which lets an exact fit end
   */
  Criterion relativeCriterion(double floor) {
    return new Criterion() {
      @Override
      public double score(Iterate candidate) {
        try (Arena arena = Arena.ofConfined()) {
          Workspace workspace = Workspace.of(arena);
          return bind(workspace, new Bound(workspace)).score(candidate);
        }
      }

      @Override
      public Criterion bind(Workspace workspace, Operator operator) {
        Bound bound = operator instanceof Bound own ? own : new Bound(workspace);
        return candidate -> {
          double scale = Math.max(bound.slopeSize(candidate.point()), floor);
          return Double.isFinite(scale) ? CERTIFICATE.score(candidate) / scale : Double.NaN;
        };
      }
    };
  }

  private final class Bound implements Gradient {
    private final LossSweep sweep;
    private final double totalWeight = data.totalWeight();
    private final Vec weights;
    private final Vec gradient;
    private final Vec lastPoint;

    Bound(Workspace workspace) {
      sweep = new LossSweep(data, workspace);
      weights = workspace.vector(features());
      gradient = workspace.vector(features());
      lastPoint = workspace.vector(dimension());
      lastPoint.fill(Double.NaN);
    }

    @Override
    public void apply(Vec point, Vec out) {
      sweepAt(point, false);
      mapBack(out);
    }

    @Override
    public double applyWithValue(Vec point, Vec out) {
      sweepAt(point, true);
      mapBack(out);
      return sweep.value() / totalWeight;
    }

    @Override
    public double value(Vec point) {
      return RegressionOperator.this.value(point);
    }

    private void mapBack(Vec out) {
      double meanSlope = sweep.slopeSum() / totalWeight;
      gradient.setCombination(1 / totalWeight, gradient, -meanSlope, centres);
      gradient.setWeighted(inverseSizes, gradient);
      out.copyFrom(gradient, 0, 0, features());
      if (intercept) {
        out.set(features(), meanSlope);
      }
    }

    /** A candidate is nearly always the point last evaluated, whose slopes are still at hand. */
    double slopeSize(Vec point) {
      if (point.segment().mismatch(lastPoint.segment()) >= 0) {
        sweepAt(point, false);
      }
      return sweep.slopeNorm() / Math.sqrt(totalWeight);
    }

    private void sweepAt(Vec point, boolean withValue) {
      lastPoint.copyFrom(point);
      sweep.gradient(weights, toModel(point, weights), withValue, gradient);
    }
  }
}
