package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Gradient;

/**
 * L-BFGS on g(x) = (x − J(x − γF(x)))/γ, which is F plus a member of B where a coordinate is free,
 * and zero where it is held. It needs no function values. A heuristic for an F that is nearly a
 * gradient: it has no guarantee, and gives up where F is far from symmetric.
 */
final class QuasiNewton extends TwoPointIteration {
  private static final int MOST_PAIRS = 24;
  private static final int MOST_TRIALS = 5;

  /** A step may end on a slope that climbs by this share of the slope it fell by at first. */
  private static final double OVERSHOOT = 0.9;

  /** So far above its least value, the residual shows a divergence. */
  private static final double LOST = 1e6;

  /** So large a share of twisted steps shows an F that is no gradient. */
  private static final double MOSTLY = 0.55;

  private static final double GROWTH = 4;

  private final Metric metric;
  private final SecantPairs pairs;
  private final Vec forward;
  private final Vec direction;
  private final Vec gradient;
  private final Vec moved;
  private final Vec change;
  private double gamma;
  private double least;
  private boolean lost;

  /** False for a declared gradient, and while there is no earlier move to compare with. */
  private boolean checksSymmetry;

  /** The share of the last five steps or so that were {@linkplain #isTwisted twisted}. */
  private double twisted;

  QuasiNewton(Driver driver, Metric metric) {
    super(driver, Double.NaN);
    this.metric = metric;
    forward = driver.newVector();
    direction = driver.newVector();
    gradient = driver.newVector();
    moved = driver.newVector();
    change = driver.newVector();
    pairs = new SecantPairs(driver, SecantPairs.affordable(MOST_PAIRS, moved.size()));
  }

  @Override
  void begin() {
    if (!resumed || lost) {
      pairs.clear();
      gamma = step;
    }
    least = Double.POSITIVE_INFINITY;
    lost = false;
    twisted = 0;
    checksSymmetry = false;
  }

  /** The probe was a plain step, which is what the first step would be. */
  @Override
  void useLastProbe() {
    takeGradient(current, forward, gradient);
    if (trial.isFinite() && judgeTrial() == 1) {
      learn();
      rotate();
    }
  }

  @Override
  boolean isLost() {
    return lost;
  }

  @Override
  public void step() {
    takeGradient(current, forward, gradient);
    // Put back the plain step γg, so that w − direction resolves to x − direction where x is free.
    forward.setCombination(1, forward, gamma, metric.times(gradient));
    direction.copyFrom(gradient);
    pairs.multiply(direction, gamma, metric);
    for (long i = 0; i < direction.size(); i++) {
      direction.set(i, gradient.get(i) == 0 ? 0 : direction.get(i));
    }
    double length = 1;
    for (int trials = 0; trials < MOST_TRIALS; trials++) {
      moved.setCombination(1, forward, -length, direction);
      if (!metric.advanceTo(current, moved, gamma, trial)) {
        return;
      }
      double cut = trial.isFinite() ? judgeTrial() : StepSizes.RETREAT;
      if (cut == 1) {
        learn();
        rotate();
        driver.offer(current);
        return;
      }
      length *= cut;
    }
    lost = pairs.isEmpty();
    pairs.clear();
    gamma = StepSizes.inRange(Math.min(gamma * StepSizes.RETREAT, step));
  }

  /** Writes x − γF(x) and g(x). */
  private void takeGradient(Iterate at, Vec w, Vec out) {
    w.setCombination(1, at.point(), -gamma, metric.times(at.value()));
    metric.resolve(gamma, w, out);
    out.setCombination(1, at.point(), -1, out);
    out.setScaled(1 / gamma, metric.over(out));
  }

  /**
   * Returns 1 if the mean of g's slopes along the move, at its two ends, shows a descent; otherwise
   * the cut that their secant suggests. It leaves the move, at length 1, and the change of g.
   */
  private double judgeTrial() {
    takeGradient(trial, moved, change);
    change.setCombination(1, change, -1, gradient);
    if (trial.distance() < Double.MIN_NORMAL) {
      return 1;
    }
    moved.setCombination(1, trial.point(), -1, current.point());
    moved.setScaled(1 / trial.distance(), moved);
    double fall = -gradient.dot(moved);
    double rise = change.dot(moved);
    if (fall > 0 && rise <= (1 + OVERSHOOT) * fall) {
      return 1;
    }
    return fall > 0 && rise > 0 ? Math.clamp(fall / rise, 0.1, 0.7) : 0.2;
  }

  /** Tells whether, in the plane of the last two moves, F's skew part outweighs its symmetric. */
  private boolean isTwisted() {
    direction.setCombination(1, current.point(), -1, previous.point());
    direction.setScaled(1 / current.distance(), direction);
    forward.setCombination(1, trial.value(), -1, current.value());
    double across = direction.dot(forward) / trial.distance();
    forward.setCombination(1, current.value(), -1, previous.value());
    double back = moved.dot(forward) / current.distance();
    double along =
        Math.sqrt(current.slope() * current.cosine()) * Math.sqrt(trial.slope() * trial.cosine());
    return Math.abs(across - back) > along;
  }

  /** Keeps the pair, and takes its scale for γ. Where g is flat, γ grows instead. */
  private void learn() {
    least = Math.min(least, trial.certificateNorm());
    twisted = 0.8 * twisted + (checksSymmetry && isTwisted() ? 0.2 : 0);
    checksSymmetry = !(driver.operator() instanceof Gradient);
    lost =
        twisted > MOSTLY
            || StepSizes.rotates(trial, gamma)
            || trial.certificateNorm() > LOST * least;
    double size = change.norm();
    double cosine = 0;
    if (size >= Double.MIN_NORMAL && trial.distance() >= Double.MIN_NORMAL) {
      change.setScaled(1 / size, change);
      cosine = change.dot(moved);
    }
    double next = GROWTH * gamma;
    if (cosine > StepSizes.RIGHT_ANGLE) {
      double ratio = trial.distance() / size;
      pairs.add(moved, change, ratio, cosine);
      next = ratio * cosine / change.dot(metric.times(change));
    }
    gamma = StepSizes.inRange(next);
    if (!lost && metric.isPlain()) {
      step = StepSizes.inRange(Math.min(1.1 * step, 0.5 / trial.slope()));
    }
  }
}
