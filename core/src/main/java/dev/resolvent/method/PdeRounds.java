package dev.resolvent.method;

import dev.resolvent.method.PrimalDualExtrapolation.Rounds;
import dev.resolvent.method.PrimalDualExtrapolation.Search;
import dev.resolvent.offheap.Vec;

/**
 * Lu and Mei's Algorithm 2: rounds of Algorithm 1 on F(x) + (x − z)/ρ, each to a tolerance τ.
 *
 * <p>The paper stops on a bound for the residual at the end of a round. Here every step offers the
 * certificate of F itself, which that bound only overestimates.
 */
final class PdeRounds extends PdeIteration {
  /** The derived ρ₀ in first steps, and τ₀ in first residuals. */
  private static final double RHO_IN_STEPS = 100;

  private static final double TAU_IN_RESIDUALS = 0.09;

  private final Rounds rounds;
  private final Vec anchor;
  private double rho;
  private double tau;

  PdeRounds(Driver driver, Search search, Rounds rounds) {
    super(driver, search);
    this.rounds = rounds;
    anchor = driver.newVector();
  }

  @Override
  void begin() {
    double first = Double.isNaN(rounds.rho()) ? RHO_IN_STEPS * step : rounds.rho();
    rho = resumed ? Math.max(rho, first) : first;
    tau = rounds.tau();
    beginRound();
  }

  @Override
  void afterStep() {
    if (Double.isNaN(tau)) {
      tau = TAU_IN_RESIDUALS * current.certificateNorm();
    }
    // τ may fall below what rounding allows while ρ still has to grow.
    if (current.shiftedCertificateNorm() <= Math.max(tau, 4 * current.roundingError())) {
      rho *= rounds.zeta();
      tau *= rounds.sigma();
      if (!Double.isNaN(search.largestStep())) {
        step = search.largestStep();
      }
      beginRound();
    }
  }

  private void beginRound() {
    rho = Math.min(rho, StepSizes.LARGEST);
    mu = 1 / rho;
    largestStep = Double.isNaN(search.largestStep()) ? rho : search.largestStep();
    hasPrevious = false;
    anchor.copyFrom(current.point());
    move.pull(anchor, mu);
  }
}
