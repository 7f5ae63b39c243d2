package dev.resolvent.method;

import dev.resolvent.offheap.Vec;

/**
 * Diakonikolas's Algorithm 4, which finds p = (I + γ(F + B))⁻¹c: the zero of H + γB, for the
 * strongly monotone H(u) = γF(u) + u − c. A pass takes the trial p = J(u − sH(u)), stops if its
 * certificate is small enough, and otherwise moves u by an extragradient step, which needs B to be
 * a subdifferential, or by Tseng's correction. The inherited step is sγ.
 */
abstract class InnerSolver extends TwoPointIteration {
  private static final double TSENG_BOUND = 0.9;

  /** No accuracy is asked for that is within so many rounding errors. */
  private static final double FLOOR = 8;

  final Vec centre;
  final Vec scratch;
  double gamma;

  private final boolean extragradient;
  private final Vec change;

  InnerSolver(Driver driver, double firstStep, boolean extragradient) {
    super(driver, firstStep);
    this.extragradient = extragradient;
    centre = driver.newVector();
    scratch = driver.newVector();
    change = driver.newVector();
  }

  /** Returns the distance from the exact resolvent at which a finite trial is good enough. */
  abstract double accuracy(Iterate p);

  /** Receives the end of an inner solve, and sets the next centre. */
  abstract void solved(Vec p);

  @Override
  public final void step() {
    move.pull(centre, 1 / gamma);
    int failures = 0;
    while (driver.advance(current, step, move, trial)) {
      if (!trial.isFinite()) {
        step *= StepSizes.cutAfter(++failures, 0.5);
        continue;
      }
      double floor = FLOOR * (gamma * trial.roundingError() + Math.ulp(1.0) * centre.norm());
      if (gamma * trial.shiftedCertificateNorm() <= Math.max(accuracy(trial), floor)) {
        if (accept()) {
          solved(current.point());
        }
        return;
      }
      double along = gamma * trial.slope();
      double slopeOfH = Math.hypot(along + trial.cosine(), sine());
      double s = step / gamma;
      if (extragradient ? passesExtragradientTest(s) : s * slopeOfH <= TSENG_BOUND) {
        if (driver.offer(trial)) {
          moveOn(s);
        }
        return;
      }
      step = Math.max(Math.min(step / 2, gamma / slopeOfH), Double.MIN_NORMAL);
    }
  }

  private double sine() {
    return Math.sqrt(Math.max(0, 1 - trial.cosine() * trial.cosine()));
  }

  /** Sets the change to H(p) − H(u), times a factor. */
  private void measureChange(double factor) {
    change.setCombination(1, trial.value(), -1, current.value());
    scratch.setCombination(1, trial.point(), -1, current.point());
    change.setCombination(factor * gamma, change, factor, scratch);
  }

  /** Puts u⁺ in the spare iterate, and tests s⟨ΔH, p − u⁺⟩ ≤ (‖p − u⁺‖² + ‖p − u‖²)/4. */
  private boolean passesExtragradientTest(double s) {
    scratch.setCombination(1 / (1 + s), current.point(), s / (1 + s), centre);
    if (!driver.resolve(scratch, step / (1 + s), trial.value(), previous)) {
      return false;
    }
    if (trial.distance() < Double.MIN_NORMAL) {
      return trial.slope() == 0;
    }
    double unit = 1 / trial.distance();
    measureChange(s);
    scratch.setCombination(1, trial.point(), -1, previous.point());
    scratch.setScaled(unit, scratch);
    return unit * change.dot(scratch) <= (scratch.dot(scratch) + 1) / 4;
  }

  /** Evaluates F at u⁺ and moves there, or to p if F is not finite there. */
  private void moveOn(double s) {
    boolean goesOn;
    if (extragradient) {
      goesOn = driver.complete(trial, previous);
    } else {
      measureChange(s);
      scratch.setCombination(1, trial.point(), -1, change);
      goesOn = driver.explore(trial, scratch, 0, scratch, scratch, previous);
    }
    if (goesOn && previous.isFinite()) {
      Iterate spare = trial;
      trial = previous;
      previous = spare;
    }
    rotate();
  }
}
