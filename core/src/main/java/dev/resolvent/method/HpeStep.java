package dev.resolvent.method;

/** What tells one hybrid proximal extragradient method from another: its λ and its trial. */
abstract class HpeStep {
  /** The most that λ·L may be where an inner loop pays for it, with about √(λ·L) passes. */
  static final double HARDEST_SUBPROBLEM = 1e5;

  final SaddleOracle oracle;
  final HpeBlock x;
  final HpeBlock y;
  final double sigma;

  HpeStep(SaddleOracle oracle, double sigma) {
    this.oracle = oracle;
    this.sigma = sigma;
    x = new HpeBlock(oracle.x, oracle.driver.workspace());
    y = new HpeBlock(oracle.y, oracle.driver.workspace());
  }

  /**
   * Returns λ for the constants of the scaled problem.
   *
   * @param wanted the user's λ, or +∞
   */
  abstract double stepSize(double xx, double xy, double yy, double wanted);

  /**
   * Sets each block's z̃, F(z̃), subgradient, r and slack from its z. Returns false if the solve
   * has ended, or if the trial was dropped because a constant {@linkplain Lipschitz#isExceeded
   * proved too small} or a number was not finite.
   */
  abstract boolean attempt();

  /**
   * Returns the largest ratio of a block's scaled curvature to the coupling that is worth having.
   * Without an inner loop, more only shortens the other block's step.
   */
  double stiffness(HpeBlock other) {
    return 2;
  }

  /**
   * Tells whether a constant that is too small gives a false ε, which the inequality cannot show.
   */
  boolean restsOnItsConstants() {
    return false;
  }

  /** Returns the norm of the scaled problem, from the lengths of a vector's two blocks. */
  final double length(double inX, double inY) {
    return Math.hypot(x.weight * inX, y.weight * inY);
  }

  /**
   * Returns √(‖λr + z̃ − z‖² + 2λε) − σ‖z̃ − z‖ of a measured trial, which must not be positive.
   */
  final double excess() {
    return Math.hypot(length(x.error, y.error), length(x.slack, y.slack))
        - sigma * length(x.distance, y.distance);
  }

  /** Returns the a with Γ⁺ = Γ + a that solves Γ⁺(1 + mΓ) = L·a², in an accelerated loop. */
  static double increment(double gamma, double l, double m) {
    double b = 1 + m * gamma;
    double half = b / (2 * l);
    return half + Math.sqrt(half) * Math.sqrt(half + 2 * gamma);
  }
}
