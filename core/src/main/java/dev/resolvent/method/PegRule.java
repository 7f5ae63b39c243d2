package dev.resolvent.method;

import dev.resolvent.operator.Affine;
import dev.resolvent.operator.Bilinear;

/**
 * What sets apart the three algorithms of Malitsky, <i>Proximal extrapolated gradient methods for
 * variational inequalities</i>: the first extrapolation t that a step tries, and the step that a
 * trial y = x + t(x − x⁻) earns. The tests are divided by ‖y − y⁻‖, so that nothing is squared that
 * carries the units of F or of x.
 */
final class PegRule {
  /** The step of a trial that has failed. */
  static final double REJECTED = Double.NaN;

  final Opening opening;
  final double alpha;
  final double sigma;
  final double theta;
  final double largestStep;
  final boolean averages;

  private final int algorithm;
  private final Parameters given;
  private final boolean trustsProjection;
  private final boolean capped;
  private final boolean takesShortcut;

  private PegRule(int algorithm, Parameters given) {
    this.algorithm = algorithm;
    this.given = given;
    opening = Opening.of(given);
    alpha = given.number("alpha", 0.41);
    given.require(alpha > 0 && alpha < Math.sqrt(2) - 1, "alpha", "in (0, sqrt(2) - 1)", alpha);
    sigma = given.fraction("sigma", 0.7);
    theta = algorithm == 3 ? given.number("theta", 2) : 1;
    given.require(theta >= 1 && theta <= 2, "theta", "in [1, 2]", theta);
    largestStep = StepSizes.largest(given, StepSizes.LARGEST);
    averages = given.flag("average", false);
    takesShortcut = given.flag("shortcut", true);
    trustsProjection = algorithm == 1 && given.flag("projection", false);
    capped = algorithm != 1 || given.flag("cap", true);
  }

  static PegRule of(int algorithm, Parameters given) {
    return new PegRule(algorithm, given);
  }

  Iteration bind(Driver driver) {
    if (algorithm == 1 && !trustsProjection && !driver.resolvent().isProjection()) {
      throw given.refusal(
          "the resolvent must be a projection; use peg2 or auto for any other, or"
              + " peg1:projection=true to run as if it were one");
    }
    if (algorithm == 3) {
      ProximalGradient.requireGradient(driver, given);
    }
    boolean affine = driver.operator() instanceof Affine || driver.operator() instanceof Bilinear;
    return affine && takesShortcut ? new AffinePeg(driver, this) : new GeneralPeg(driver, this);
  }

  /** Tells whether this is Algorithm 1, which solves for its step. */
  boolean solvesForStep() {
    return algorithm == 1;
  }

  /** Returns the first t after a step λ with extrapolation τ. */
  double firstExtrapolation(double lambda, double tau) {
    return solvesForStep()
        ? 1
        : Math.min(Math.sqrt((1 + theta * tau) / (2 * theta - 1)), largestStep / gain() / lambda);
  }

  /** Algorithms 2 and 3: the step for c = tλ, if c‖Δg‖ ≤ α‖Δy‖. */
  double testedStep(double c, double slope) {
    return c * slope <= alpha ? gain() * c : REJECTED;
  }

  /** Algorithm 1's cap on the step, which the whole space or an affine set does not need. */
  double cap(double lambda, double tau, double t, boolean unconstrained) {
    return capped && !unconstrained ? Math.min(largestStep, (1 + tau) * lambda / t) : largestStep;
  }

  /**
   * Algorithm 1: the largest l ≤ cap with ‖l·g − c·g⁻‖ ≤ α‖Δy‖. It is found as an offset from c, as
   * the expanded quadratic cancels when F is not zero at the answer.
   *
   * @param reach ‖Δy‖/‖g‖
   * @param cosine of the angle between g and Δg
   */
  double solvedStep(double c, double cap, double slope, double reach, double cosine) {
    if (!(reach > 0 && reach < Double.POSITIVE_INFINITY)) {
      // With y standing still l would stay c for ever, however small that is.
      return c * slope <= alpha ? Math.min(cap, 2 * c) : REJECTED;
    }
    double k = c * slope;
    double along = k * cosine;
    double root = Math.sqrt(alpha * alpha - k * k * Math.max(0, 1 - cosine * cosine));
    double l = Math.min(cap, c + (root - along) * reach);
    return l > 0 && l >= c - (root + along) * reach ? l : REJECTED;
  }

  private double gain() {
    return 2 - 1 / theta;
  }
}
