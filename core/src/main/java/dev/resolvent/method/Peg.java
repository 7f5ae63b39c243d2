package dev.resolvent.method;

import dev.resolvent.internal.Structure;
import org.jspecify.annotations.Nullable;

/**
 * What both forms of Malitsky's extrapolated gradient methods share. A step searches for a t at
 * which y = x + t(x − x⁻) passes the {@link PegRule}, and then goes to J(x − λF(y)).
 */
abstract class Peg extends TwoPointIteration {
  final PegRule rule;
  final @Nullable ErgodicAverage average;

  /** The t of the last step. */
  double tau;

  private boolean unconstrained;

  Peg(Driver driver, PegRule rule) {
    super(driver, rule.opening.firstStep());
    this.rule = rule;
    average = rule.averages ? new ErgodicAverage(driver, rule.theta) : null;
  }

  /** Takes the plain step from x₀ to x₁ that the proof begins with. */
  abstract void open();

  /** Returns ‖Δy‖/‖g‖ for the last trial, where g = F(y). It is asked for before {@link #turn}. */
  abstract double reach();

  /** Returns the cosine of the angle between g and Δg, or 0. */
  abstract double turn();

  @Override
  final void begin() {
    step = Math.min(rule.opening.step(this, rule.alpha), rule.largestStep);
    unconstrained = Structure.isZero(driver.resolvent());
    forgetPath();
    open();
  }

  /** Makes the next step a first one. */
  final void forgetPath() {
    tau = 1;
    if (average != null) {
      average.clear();
    }
  }

  /** Returns the step that a finite trial earns, or NaN. */
  final double earnedStep(double t, double slope) {
    double c = t * step;
    return rule.solvesForStep()
        ? rule.solvedStep(c, rule.cap(step, tau, t, unconstrained), slope, reach(), turn())
        : rule.testedStep(c, slope);
  }

  /**
   * Records a step that is about to be taken from x, whose forerunner is given. Returns false if
   * the solve has ended.
   */
  final boolean record(Iterate before, double t, double lambda) {
    tau = t;
    step = lambda;
    return average == null || average.add(current.point(), before.point(), t, lambda);
  }
}
