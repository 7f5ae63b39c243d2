package dev.resolvent.method;

import dev.resolvent.method.PrimalDualExtrapolation.Search;

/** Lu and Mei's Algorithm 1, on F plus whatever shift its move pulls with. */
class PdeIteration extends TwoPointIteration {
  final Search search;
  double mu;
  double largestStep;

  /** False while x⁻ = x, as it is at a start. */
  boolean hasPrevious;

  PdeIteration(Driver driver, Search search) {
    super(driver, search.largestStep());
    this.search = search;
  }

  @Override
  void begin() {
    mu = driver.strongMonotonicity();
    largestStep = Double.isNaN(search.largestStep()) ? StepSizes.LARGEST : search.largestStep();
    hasPrevious = false;
  }

  /** Called after each accepted step that leaves the solve running. */
  void afterStep() {}

  @Override
  public final void step() {
    double eta = search.eta();
    double shift = move.shift();
    // Neither α nor γβ depends on γ, so the line search leaves the extrapolation alone.
    double gammaBeta = step / (1 + 2 * mu * step / (1 - eta));
    double alpha = eta * gammaBeta / step;
    move.extrapolate(hasPrevious ? previous : current, alpha - gammaBeta * shift, gammaBeta);

    double gamma = Math.min(largestStep, step * search.growth());
    while (driver.advance(current, gamma, move, trial)) {
      if (!trial.isFinite()) {
        gamma = retreat(gamma);
      } else if (!passesLipschitzTest(gamma, shift)) {
        gamma *= search.cut();
      } else {
        hasPrevious = true;
        if (accept()) {
          afterStep();
        }
        return;
      }
    }
  }

  /** ‖γΔF + (γ·shift − η)Δx‖ ≤ ν(1 − η)‖Δx‖, squared and divided by ‖Δx‖². NaN fails. */
  private boolean passesLipschitzTest(double gamma, double shift) {
    if (trial.distance() == 0 && trial.slope() == 0) {
      return true;
    }
    double along = gamma * trial.slope();
    double offset = gamma * shift - search.eta();
    double bound = search.nu() * (1 - search.eta());
    return along * along + 2 * along * offset * trial.cosine() + offset * offset <= bound * bound;
  }
}
