package dev.resolvent.program;

/**
 * The steps of a {@link MultiplierNewton} round: σ for the multipliers and 1/ρ for x. Longer ones
 * need fewer rounds, but more Newton steps in each, and their product σ/ρ is about the condition
 * number of what is factorised. So a step grows only while its own residual lags.
 */
final class RoundSteps {
  private static final double FAR_DUAL = 10;
  private static final double FAR_PRIMAL = 1e3;
  private static final double NEAR_DUAL = 1e4;
  private static final double NEAR_PRIMAL = 1e5;
  private static final double MOST_PRODUCT = 1e14;
  private static final double REACH = 1e14;
  private static final double LEAST_MOST_PRODUCT = 1e8;
  private static final double GROWTH = 4;

  /** A round of so few Newton steps was easy, and the steps may grow twice over. */
  private static final int EASY = 3;

  /** An equation has no kink, so a larger penalty on it costs no Newton steps. */
  private static final double OF_EQUATIONS = 100;

  /** Zero until the steps are chosen. */
  double sigma;

  double rho;

  /** The ratio of the size of y to that of x. */
  double weight;

  /** The first weight. Where there is no answer, the steps would otherwise leave it for ever. */
  private double unit;

  private double productLimit;
  private double lastPrimal;
  private double lastDual;

  /** Starts afresh, with long steps if the point is near an answer. */
  void choose(double weight, boolean near) {
    this.weight = weight;
    unit = weight;
    sigma = weight * (near ? NEAR_DUAL : FAR_DUAL);
    rho = weight / (near ? NEAR_PRIMAL : FAR_PRIMAL);
    productLimit = MOST_PRODUCT;
  }

  void beginSolve() {
    lastPrimal = Double.POSITIVE_INFINITY;
    lastDual = Double.POSITIVE_INFINITY;
  }

  double ofEquations() {
    return Math.min(OF_EQUATIONS * sigma, productLimit * rho);
  }

  /** Moves the weight halfway to what a point shows. */
  void observe(double primalSize, double dualSize) {
    if (primalSize > 0 && dualSize > 0) {
      weight *= Math.sqrt(Math.clamp(dualSize / primalSize / weight, 1e-4, 1e4));
      weight = Math.clamp(weight, unit / REACH, unit * REACH);
    }
  }

  /** Tells whether either residual is still most of what the round before left. */
  boolean lags(double primal, double dual) {
    return weight * primal > dual ? primal > 0.3 * lastPrimal : dual > 0.3 * lastDual;
  }

  /** Follows a round whose factorisation lost pivots to rounding. */
  void narrow() {
    productLimit = Math.max(LEAST_MOST_PRODUCT, Math.min(productLimit, ofEquations() / rho) / 10);
  }

  /** Follows a round that did not reach its minimum. */
  void shorten() {
    sigma = Math.max(sigma / 2, unit / REACH);
    rho = Math.min(rho * 2, unit * REACH);
  }

  /** Follows a round that left these residuals after so many Newton steps. */
  void lengthen(double primal, double dual, int steps) {
    double growth = steps <= EASY ? GROWTH * GROWTH : GROWTH;
    double weighed = weight * primal;
    if (primal > 0.01 * lastPrimal && weighed > 0.1 * dual) {
      sigma = Math.min(sigma * growth, unit * REACH);
    }
    if (dual > 0.01 * lastDual && dual > 0.1 * weighed) {
      rho = Math.max(rho / growth, unit / REACH);
    }
    lastPrimal = primal;
    lastDual = dual;
    double excess = Math.max(1, sigma / rho / productLimit);
    if (weighed > dual) {
      rho *= excess;
    } else {
      sigma /= excess;
    }
  }
}
