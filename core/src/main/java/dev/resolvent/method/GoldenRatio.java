package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import java.util.function.Function;

/**
 * The adaptive golden ratio method, from Malitsky, <i>Golden ratio algorithms for variational
 * inequalities</i>. It has no line search: one evaluation a step, unless F is not finite.
 */
final class GoldenRatio extends TwoPointIteration {
  /** The published opening step from x₀ to x₁, which only measures F's slope. */
  private static final double TINY_STEP = 1e-6;

  private final boolean published;
  private final double phi;
  private final double largestStep;
  private final Vec average;
  private double theta;
  private boolean opened;

  private GoldenRatio(
      Driver driver, boolean published, double firstStep, double phi, double largestStep) {
    super(driver, firstStep);
    this.published = published;
    this.phi = phi;
    this.largestStep = largestStep;
    average = driver.newVector();
  }

  static Function<Driver, Iteration> with(Parameters given) {
    double firstStep = given.positive("step", given.published ? 1 : Double.NaN);
    double phi = given.number("phi", 1.5);
    given.require(phi > 1 && phi <= (1 + Math.sqrt(5)) / 2, "phi", "in (1, 1.618...]", phi);
    double largest = StepSizes.largest(given, given.published ? 1 : StepSizes.LARGEST);
    return driver -> new GoldenRatio(driver, given.published, firstStep, phi, largest);
  }

  @Override
  void begin() {
    theta = 1;
    opened = false;
  }

  @Override
  public void step() {
    double last = step;
    if (!opened) {
      average.copyFrom(current.point());
      opened = takeStep(published ? TINY_STEP : last);
      average.copyFrom(current.point());
      step = published ? last : step;
      return;
    }
    double slope = current.slope();
    double local = phi * theta / (4 * (last * slope) * slope);
    double growth = 1 / phi + 1 / (phi * phi);
    double lambda = Math.min(Math.min(growth * last, local), largestStep);
    average.setCombination((phi - 1) / phi, current.point(), 1 / phi, average);
    if (takeStep(lambda)) {
      theta = phi * step / last;
    }
  }

  /** Steps to J(x̄ − λF(x)), written as a pull of strength 1/λ towards x̄. */
  private boolean takeStep(double lambda) {
    move.pull(average, 1 / lambda);
    while (driver.advance(current, lambda, move, trial)) {
      if (trial.isFinite()) {
        return accept();
      }
      lambda *= StepSizes.RETREAT;
      average.copyFrom(current.point());
    }
    return false;
  }
}
