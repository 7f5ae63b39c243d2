package dev.resolvent.solver;

/** Two points a and b at which ⟨F(a) − F(b), a − b⟩ is negative by far more than rounding. */
public final class Counterexample {
  private final double[] first;
  private final double[] second;

  Counterexample(double[] first, double[] second) {
    this.first = first;
    this.second = second;
  }

  /** Returns a copy of a. */
  public double[] first() {
    return first.clone();
  }

  /** Returns a copy of b. */
  public double[] second() {
    return second.clone();
  }
}
