package dev.resolvent.method;

/** The buffers of a method that looks one iterate back: three iterates that take turns. */
abstract class TwoPointIteration implements Iteration {
  final Driver driver;
  final Move move = new Move();
  Iterate previous;
  Iterate current;
  Iterate trial;

  /** The size of the last accepted step. */
  double step;

  private final double firstStep;
  private final Iterate first;
  private final Iterate second;

  /**
   * Takes the buffers.
   *
   * @param firstStep the step to begin with, or NaN to probe for one
   */
  TwoPointIteration(Driver driver, double firstStep) {
    this.driver = driver;
    this.firstStep = firstStep;
    first = driver.newIterate();
    second = driver.newIterate();
    previous = first;
    current = first;
    trial = second;
  }

  /** Resets the method's own state; the iterates and the step are ready. */
  abstract void begin();

  @Override
  public final void start(Iterate start, boolean warm) {
    previous = first;
    current = start;
    trial = second;
    if (!warm || step == StepSizes.ENDED) {
      step = Double.isNaN(firstStep) ? StepSizes.probe(driver, current, trial) : firstStep;
    }
    if (step != StepSizes.ENDED) {
      begin();
    }
  }

  /** Makes the trial the current iterate and offers it. Returns false if that ends the solve. */
  final boolean accept() {
    Iterate spare = previous;
    previous = current;
    current = trial;
    trial = spare;
    step = current.stepSize();
    return driver.offer(current);
  }

  /**
   * Returns the step to try after one at which F was not finite. It also drops the extrapolation,
   * as only without it does a vanishing step lead back to the current point.
   */
  final double retreat(double failed) {
    move.extrapolate(current, 0, 0);
    return failed * StepSizes.RETREAT;
  }
}
