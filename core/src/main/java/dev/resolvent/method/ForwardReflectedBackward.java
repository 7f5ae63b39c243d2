package dev.resolvent.method;

/**
 * The forward-reflected-backward method with its line search, from Malitsky and Tam, <i>A
 * forward-backward splitting method for monotone inclusions without cocoercivity</i>.
 */
final class ForwardReflectedBackward extends TwoPointIteration {
  private static final double DELTA = 0.5;
  private static final double SIGMA = 0.9;

  ForwardReflectedBackward(Driver driver, boolean published) {
    super(driver, published ? 0.1 : Double.NaN);
  }

  @Override
  void begin() {
    move.extrapolate(current, 0, 0);
  }

  @Override
  public void step() {
    double lambda = Math.min(step / SIGMA, StepSizes.LARGEST);
    while (driver.advance(current, lambda, move, trial)) {
      if (trial.isFinite() && lambda * trial.slope() <= DELTA / 2) {
        accept();
        move.extrapolate(previous, 0, lambda);
        return;
      }
      lambda = trial.isFinite() ? lambda * SIGMA : retreat(lambda);
    }
  }
}
