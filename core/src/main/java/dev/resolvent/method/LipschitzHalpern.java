package dev.resolvent.method;

import dev.resolvent.offheap.Vec;

/**
 * Diakonikolas's Algorithm 3, for a monotone Lipschitz F: Halpern's iteration on the resolvent of
 * γ(F + B), which an {@link InnerSolver} finds ever more exactly. A step here is one pass of that
 * solver, so that no limit has to wait for a whole inner solve.
 *
 * <p>A restart moves the anchor once ‖u − p‖ has halved. If γ was probed for, not given, a restart
 * also fits it to the slopes just seen: a heuristic that leaves each stage its bound.
 */
final class LipschitzHalpern extends InnerSolver {
  /** The derived γ, in units of 1/L. */
  private static final double GAMMA_TIMES_L = 10;

  private static final double MOST_GROWTH = 8;

  private final double givenGamma;
  private final double rho;
  private final boolean restarts;
  private final Vec anchor;

  /** The outer steps since the anchor was set. */
  private long k;

  /** E: the error that the inner solves of a stage share, or NaN in a first stage. */
  private double allowance;

  private double residual;
  private double residualAtAnchor;
  private double leastCertificate;
  private double steepest;

  LipschitzHalpern(
      Driver driver, double gamma, double rho, boolean restarts, boolean extragradient) {
    super(driver, gamma, extragradient);
    this.rho = rho;
    this.restarts = restarts;
    givenGamma = gamma;
    anchor = driver.newVector();
  }

  @Override
  void begin() {
    // The probe gives 1/(2L).
    gamma = Double.isNaN(givenGamma) ? 2 * GAMMA_TIMES_L * step : givenGamma;
    step = Math.min(step, gamma);
    centre.copyFrom(current.point());
    anchor.copyFrom(centre);
    k = 0;
    allowance = Double.NaN;
    residual = 0;
    residualAtAnchor = Double.POSITIVE_INFINITY;
    leastCertificate = Double.POSITIVE_INFINITY;
    steepest = 0;
  }

  @Override
  double accuracy(Iterate p) {
    steepest = Math.max(steepest, p.slope());
    leastCertificate = Math.min(leastCertificate, p.certificateNorm() + p.roundingError());
    double shared = Double.isNaN(allowance) ? gamma * firstGoal(p) : allowance;
    return Math.max(shared / (8.0 * (k + 1) * (k + 2)), rho * residual / (k + 1));
  }

  /** Returns the certificate that a first stage aims at. */
  private double firstGoal(Iterate p) {
    if (restarts && Double.isNaN(givenGamma)) {
      // The stage ends with this inner solve, which need only measure ‖u − p‖.
      return p.certificateNorm() / 2;
    }
    // The tolerance, whose units are the criterion's.
    double share = driver.tolerance() / driver.residual();
    return share > 0 ? share * leastCertificate : driver.tolerance();
  }

  @Override
  void solved(Vec p) {
    scratch.setCombination(1, centre, -1, p);
    residual = scratch.norm();
    if (restarts && residual <= residualAtAnchor / 2) {
      k = 0;
      residualAtAnchor = residual;
      allowance = residual / 2;
      anchor.copyFrom(centre);
      if (Double.isNaN(givenGamma) && refit()) {
        // This p belongs to the old γ, so the new stage is anchored there and not stepped to.
        anchor.copyFrom(p);
        centre.copyFrom(p);
        return;
      }
    }
    k++;
    centre.setCombination(1.0 / (k + 1), anchor, (double) k / (k + 1), p);
  }

  /** Changes γ if it is far from what the last stage's slopes suggest, and tells whether it did. */
  private boolean refit() {
    double factor = Math.min(GAMMA_TIMES_L / (gamma * steepest), MOST_GROWTH);
    steepest = 0;
    if ((factor > 0.5 && factor < 2) || !(gamma * factor < StepSizes.LARGEST)) {
      return false;
    }
    gamma *= factor;
    step = gamma / (2 * GAMMA_TIMES_L);
    allowance = Double.NaN;
    residualAtAnchor = Double.POSITIVE_INFINITY;
    return true;
  }
}
