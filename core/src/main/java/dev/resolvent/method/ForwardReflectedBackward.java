package dev.resolvent.method;

import java.util.function.Function;

/**
 * The forward-reflected-backward method with its line search, from Malitsky and Tam, <i>A
 * forward-backward splitting method for monotone inclusions without cocoercivity</i>.
 */
final class ForwardReflectedBackward extends TwoPointIteration {
  private final double delta;
  private final double sigma;

  private ForwardReflectedBackward(Driver driver, double firstStep, double delta, double sigma) {
    super(driver, firstStep);
    this.delta = delta;
    this.sigma = sigma;
  }

  static Function<Driver, Iteration> with(Parameters given) {
    double firstStep = given.positive("step", given.published ? 0.1 : Double.NaN);
    double delta = given.fraction("delta", 0.5);
    double sigma = given.fraction("sigma", 0.9);
    return driver -> new ForwardReflectedBackward(driver, firstStep, delta, sigma);
  }

  @Override
  void begin() {
    move.extrapolate(current, 0, 0);
  }

  @Override
  public void step() {
    double lambda = Math.min(step / sigma, StepSizes.LARGEST);
    while (driver.advance(current, lambda, move, trial)) {
      if (trial.isFinite() && lambda * trial.slope() <= delta / 2) {
        accept();
        move.extrapolate(previous, 0, lambda);
        return;
      }
      lambda = trial.isFinite() ? lambda * sigma : retreat(lambda);
    }
  }
}
