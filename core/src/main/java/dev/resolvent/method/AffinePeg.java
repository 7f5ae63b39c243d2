package dev.resolvent.method;

import dev.resolvent.offheap.Vec;

/**
 * A {@link Peg} for an affine F, where F(y) = F(x) + t(F(x) − F(x⁻)). A step evaluates once, at its
 * new x, and so has a certificate. Its line search is arithmetic on a few inner products.
 */
final class AffinePeg extends Peg {
  private final Differences moves;
  private final Differences changes;

  /** For Algorithm 1: ‖F(x)‖, and its cosines with the last two changes of F. */
  private double valueNorm;

  private double withLatest;
  private double withEarlier;

  /** Of the trial: its t, ‖Δy‖, ‖Δg‖ and ‖g‖. */
  private double t;

  private double distance;
  private double change;
  private double trialNorm;

  AffinePeg(Driver driver, PegRule rule) {
    super(driver, rule);
    moves = new Differences(driver);
    changes = new Differences(driver);
  }

  @Override
  void open() {
    moves.clear();
    changes.clear();
    move.extrapolate(current, 0, 0);
    descend();
  }

  @Override
  public void step() {
    moves.add(current.point(), previous.point(), current.distance());
    changes.add(current.value(), previous.value(), current.slope() * current.distance());
    if (rule.solvesForStep()) {
      valueNorm = current.value().norm();
      withLatest = changes.latest.cosineWith(current.value(), valueNorm);
      withEarlier = changes.earlier.cosineWith(current.value(), valueNorm);
    }
    double lambda = PegRule.REJECTED;
    for (t = rule.firstExtrapolation(step, tau); t * step > 0; t *= rule.sigma) {
      distance = moves.norm(1 + t, tau);
      change = changes.norm(1 + t, tau);
      lambda = earnedStep(t, change == 0 ? 0 : change / distance);
      if (!Double.isNaN(lambda)) {
        break;
      }
    }
    // If no step passes, the driver ends the solve on seeing one that has vanished.
    if (record(previous, t, Double.isNaN(lambda) ? Double.MIN_NORMAL : lambda)) {
      move.extrapolate(previous, 0, step * t);
      descend();
    }
  }

  private void descend() {
    while (driver.advance(current, step, move, trial)) {
      if (trial.isFinite()) {
        accept();
        return;
      }
      step = retreat(step);
      forgetPath();
      moves.clear();
      changes.clear();
    }
  }

  @Override
  double reach() {
    trialNorm = normOfSum(valueNorm, t * changes.latest.norm(), withLatest);
    return distance / trialNorm;
  }

  @Override
  double turn() {
    if (change == 0 || trialNorm == 0) {
      return 0;
    }
    // ⟨F(x) + t·Q, (1 + t)·Q − τ·Q⁻⟩, with each side divided by its norm.
    double latest = (1 + t) * changes.latest.norm() / change;
    double earlier = tau * changes.earlier.norm() / change;
    return valueNorm / trialNorm * (latest * withLatest - earlier * withEarlier)
        + t * changes.latest.norm() / trialNorm * (latest - earlier * changes.cosine);
  }

  /** Returns the norm of the sum of two vectors, from their norms and their cosine. */
  private static double normOfSum(double a, double b, double cosine) {
    return Math.hypot(a + b * cosine, b * Math.sqrt(Math.max(0, 1 - cosine * cosine)));
  }

  /** The last two differences of a sequence of vectors. */
  private static final class Differences {
    Direction latest;
    Direction earlier;
    double cosine;

    Differences(Driver driver) {
      latest = new Direction(driver);
      earlier = new Direction(driver);
    }

    void clear() {
      latest.clear();
    }

    void add(Vec to, Vec from, double norm) {
      Direction spare = earlier;
      earlier = latest;
      latest = spare;
      latest.set(to, from, norm);
      cosine = earlier.cosineWith(latest);
    }

    /** Returns ‖a·latest − b·earlier‖. */
    double norm(double a, double b) {
      return normOfSum(a * latest.norm(), b * earlier.norm(), -cosine);
    }
  }
}
