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

  /** Whether this solve goes on with what the last one learnt. */
  boolean resumed;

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

  /** Tells whether a heuristic has given up, so that only a new start can help. */
  boolean isLost() {
    return false;
  }

  @Override
  public final void start(Iterate start, boolean warm) {
    moveTo(start);
    resumed = warm && step != StepSizes.ENDED && tryLastStep();
    if (!resumed) {
      step = Double.isNaN(firstStep) ? StepSizes.probe(driver, current, trial) : firstStep;
    }
    if (step != StepSizes.ENDED) {
      begin();
      if (!resumed) {
        useLastProbe();
      }
    }
  }

  /** Called after {@link #begin} at a cold start. If there was a probe, it is still the trial. */
  void useLastProbe() {}

  /** Begins like a new method, but with a step size that another has found. */
  final void startWith(Iterate start, double knownStep) {
    moveTo(start);
    resumed = false;
    step = knownStep;
    begin();
  }

  private void moveTo(Iterate start) {
    previous = first;
    current = start;
    trial = second;
  }

  /**
   * Takes a plain step of the last solve's size, and moves there if that gains, which on a rotation
   * it does not. Returns false if the data have changed so much that a line search would need
   * hundreds of trials to mend that size.
   */
  private boolean tryLastStep() {
    if (!driver.advance(current, step, StepSizes.PLAIN, trial)) {
      return true;
    }
    if (!trial.isFinite() || (driver.offer(trial) && !StepSizes.suits(trial))) {
      return false;
    }
    if (step * trial.slope() <= Math.min(1, 2 * trial.cosine())) {
      adoptTrial();
    }
    return true;
  }

  /** Puts the trial in the current iterate's place, and leaves the previous one alone. */
  final void adoptTrial() {
    Iterate spare = current;
    current = trial;
    trial = spare;
  }

  /** Makes the trial the current iterate, and the current one the previous. */
  final void rotate() {
    Iterate spare = previous;
    previous = current;
    current = trial;
    trial = spare;
  }

  /** Makes the trial the current iterate and offers it. Returns false if that ends the solve. */
  final boolean accept() {
    rotate();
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
