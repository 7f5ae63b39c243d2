package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Gradient;
import java.util.function.Function;

/**
 * The proximal gradient method and its accelerated form, from Beck and Teboulle, <i>A fast
 * iterative shrinkage-thresholding algorithm for linear inverse problems</i>. The line search
 * compares values of f, and never lengthens the step within a solve.
 *
 * <p>Each evaluation gives f with its gradient, so every step has a certificate.
 */
final class ProximalGradient extends TwoPointIteration {
  /** The relative error assumed in f, which hides its changes once it has all but settled. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  private final boolean accelerated;
  private final boolean probes;
  private final double beta;
  private final Iterate ahead;
  private final Vec difference;

  /** The point y that a step starts from: the current one, or the one ahead of it. */
  private Iterate base;

  private double momentum;

  private ProximalGradient(Driver driver, boolean accelerated, double firstStep, double beta) {
    super(driver, firstStep);
    this.accelerated = accelerated;
    this.beta = beta;
    probes = Double.isNaN(firstStep);
    driver.trackFunction();
    ahead = accelerated ? driver.newIterate() : current;
    difference = driver.newVector();
    base = current;
  }

  static Function<Driver, Iteration> with(boolean accelerated, Parameters given) {
    double firstStep = given.positive("step", given.published ? 1 : Double.NaN);
    double beta = given.fraction("beta", 0.7);
    return driver -> {
      requireGradient(driver, given);
      return new ProximalGradient(driver, accelerated, firstStep, beta);
    };
  }

  /** Refuses an F that is not declared to be a gradient. */
  static void requireGradient(Driver driver, Parameters given) {
    if (!(driver.operator() instanceof Gradient)) {
      throw given.refusal(
          "F must be the gradient of a convex function, declared as a Gradient; use peg2 or auto"
              + " for any other");
    }
  }

  @Override
  void begin() {
    // The probe gives 1/(2L), and this is the step's only chance to grow.
    step = probes || resumed ? Math.min(2 * step, StepSizes.LARGEST) : step;
    momentum = 1;
    base = current;
  }

  @Override
  public void step() {
    double lambda = step;
    int failures = 0;
    while (driver.advance(base, lambda, move, trial)) {
      if (trial.isFinite() && liesUnderTheModel(lambda)) {
        if (accept()) {
          base = accelerated && looksAhead() ? ahead : current;
        }
        return;
      }
      lambda *= trial.isFinite() ? beta : StepSizes.cutAfter(++failures, beta);
    }
  }

  /** f(p) ≤ f(y) + ⟨F(y), d⟩ + ‖d‖²/(2λ), with d = p − y. */
  private boolean liesUnderTheModel(double lambda) {
    double bend = lambda * trial.slope() * trial.cosine();
    // By convexity f(p) − f(y) ≤ ⟨F(p), d⟩, so this implies the test.
    if (bend <= 0.5) {
      return true;
    }
    difference.setCombination(1, trial.point(), -1, base.point());
    double distance = trial.distance();
    double rise = base.value().dot(difference) + distance / (2 * lambda) * distance;
    double excess = trial.functionValue() - base.functionValue() - rise;
    // Where f cannot tell, the gradients decide, as they would exactly for a quadratic.
    return Math.abs(excess) > ROUNDING * Math.abs(base.functionValue()) ? excess < 0 : bend <= 1;
  }

  /** Evaluates at the extrapolated point. If F is not finite there, the momentum starts anew. */
  private boolean looksAhead() {
    double next = (1 + Math.sqrt(1 + 4 * momentum * momentum)) / 2;
    double weight = (momentum - 1) / next;
    boolean finite =
        driver.explore(current, current.point(), weight, current.point(), previous.point(), ahead)
            && ahead.isFinite();
    momentum = finite ? next : 1;
    return finite;
  }
}
