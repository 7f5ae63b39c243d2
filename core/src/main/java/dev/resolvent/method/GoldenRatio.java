package dev.resolvent.method;

import dev.resolvent.offheap.Vec;

/**
 * The adaptive golden ratio method, from Malitsky, <i>Golden ratio algorithms for variational
 * inequalities</i>. It has no line search: one evaluation a step, unless F is not finite.
 */
final class GoldenRatio extends TwoPointIteration {
  private static final double PHI = 1.5;
  private static final double GROWTH = 1 / PHI + 1 / (PHI * PHI);

  /** The published opening step from x₀ to x₁, which only measures F's slope. */
  private static final double TINY_STEP = 1e-6;

  private final boolean published;
  private final Vec average;
  private double theta;
  private boolean opened;

  GoldenRatio(Driver driver, boolean published) {
    super(driver, published ? 1 : Double.NaN);
    this.published = published;
    average = driver.newVector();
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
    double local = PHI * theta / (4 * (last * slope) * slope);
    double lambda = Math.min(Math.min(GROWTH * last, local), published ? 1 : StepSizes.LARGEST);
    average.setCombination((PHI - 1) / PHI, current.point(), 1 / PHI, average);
    if (takeStep(lambda)) {
      theta = PHI * step / last;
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
