package dev.resolvent.method;

/**
 * How one of Malitsky's methods finds its first step: given, by his own one-point probe, or by
 * {@link StepSizes#probe}, which needs no scale.
 *
 * @param given the first step, or NaN
 */
record Opening(double given, boolean published) {
  private static final double NUDGE = 1e-6;

  static Opening of(Parameters parameters) {
    return new Opening(parameters.positive("step", Double.NaN), parameters.published);
  }

  /** Returns what to tell {@link TwoPointIteration}, which probes if that is NaN. */
  double firstStep() {
    return published && Double.isNaN(given) ? 1 : given;
  }

  /** Returns the step to begin with: unless it is given or resumed, share/L for a local L. */
  double step(TwoPointIteration method, double share) {
    if (method.resumed || !Double.isNaN(given)) {
      return method.step;
    }
    if (!published) {
      return 2 * share * method.step;
    }
    Iterate start = method.current;
    Iterate trial = method.trial;
    double push = start.value().norm();
    double step = push > 0 ? NUDGE * Math.max(1, start.point().norm()) / push : NUDGE;
    step = Math.min(step, StepSizes.LARGEST);
    while (method.driver.advance(start, step, StepSizes.PLAIN, trial)) {
      if (trial.isFinite()) {
        return method.driver.offer(trial) && trial.slope() > 0 ? share / trial.slope() : 1;
      }
      step /= 2;
    }
    return 1;
  }
}
