package dev.resolvent.method;

import dev.resolvent.offheap.Vec;

/**
 * Tseng's method with its line search, from <i>A modified forward-backward splitting method for
 * maximal monotone mappings</i>. The corrected point is projected on the domain of B.
 *
 * <p>As published, every search starts from one fixed step. Otherwise it starts just above the last
 * accepted one, which needs no scale.
 */
final class ForwardBackwardForward extends TwoPointIteration {
  private static final double PUBLISHED_STEP = 0.1;
  private static final double THETA = 0.5;
  private static final double BETA = 0.9;

  private final boolean published;
  private final Vec corrected;

  ForwardBackwardForward(Driver driver, boolean published) {
    super(driver, published ? PUBLISHED_STEP : Double.NaN);
    this.published = published;
    corrected = driver.newVector();
  }

  @Override
  void begin() {}

  @Override
  public void step() {
    double lambda = published ? PUBLISHED_STEP : Math.min(step / BETA, StepSizes.LARGEST);
    while (driver.advance(current, lambda, move, trial)) {
      if (trial.isFinite() && lambda * trial.slope() <= THETA) {
        if (accept()) {
          correct(lambda);
        }
        return;
      }
      lambda *= trial.isFinite() ? BETA : StepSizes.RETREAT;
    }
  }

  /** Moves on to x⁺ − λ(F(x⁺) − F(x)), or stays at x⁺ if F is not finite there. */
  private void correct(double lambda) {
    corrected.setCombination(1, current.value(), -1, previous.value());
    corrected.setCombination(1, current.point(), -lambda, corrected);
    if (driver.enter(corrected, trial) && trial.isFinite()) {
      Iterate spare = current;
      current = trial;
      trial = spare;
    }
  }
}
