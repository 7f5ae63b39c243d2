package dev.resolvent.problem;

/** A fitted {@link Regression}, which predicts ⟨x, weights⟩ + intercept. Immutable. */
public final class LinearModel {
  private final double[] weights;
  private final double intercept;
  private final double objective;

  LinearModel(double[] weights, double intercept, double objective) {
    this.weights = weights;
    this.intercept = intercept;
    this.objective = objective;
  }

  /** Returns a copy of the weights, one for each feature. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns the intercept. */
  public double intercept() {
    return intercept;
  }

  /** Returns the mean loss plus the penalty. */
  public double objective() {
    return objective;
  }
}
