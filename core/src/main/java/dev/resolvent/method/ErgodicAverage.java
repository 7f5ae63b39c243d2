package dev.resolvent.method;

import dev.resolvent.offheap.Vec;

/**
 * The weighted mean of a {@link Peg}'s points, whose gap is at most a constant over the sum of the
 * steps. Now and then it is offered as an answer, and so is a plain step from it, which has a
 * certificate.
 */
final class ErgodicAverage {
  /** The steps between two offers, each of which takes two evaluations. */
  private static final int PERIOD = 64;

  final Vec mean;
  double weight;

  private final Driver driver;
  private final double theta;
  private final Iterate entered;
  private final Iterate stepped;
  private long steps;

  ErgodicAverage(Driver driver, double theta) {
    this.driver = driver;
    this.theta = theta;
    mean = driver.newVector();
    entered = driver.newIterate();
    stepped = driver.newIterate();
  }

  void clear() {
    steps = 0;
  }

  /** Adds the step from x with extrapolation τ and size λ. Returns false if the solve has ended. */
  boolean add(Vec x, Vec before, double tau, double lambda) {
    double reach = theta * tau;
    if (steps++ == 0) {
      weight = lambda * (1 + reach);
      mean.copyFrom(x);
      return true;
    }
    weight += lambda;
    double share = lambda / weight;
    mean.setCombination(1 - share, mean, share * (1 + reach), x);
    mean.setCombination(1, mean, -share * reach, before);
    return steps % PERIOD != 0 || offer(lambda);
  }

  private boolean offer(double lambda) {
    return driver.enter(mean, entered)
        && driver.offerAside(entered)
        && (!entered.isFinite()
            || (driver.advance(entered, lambda, StepSizes.PLAIN, stepped)
                && driver.offerAside(stepped)));
  }
}
