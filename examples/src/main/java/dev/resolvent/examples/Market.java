package dev.resolvent.examples;

import java.util.SplittableRandom;

/**
 * Made-up shares, with yearly figures of the usual sizes. Their covariance is fixed, and comes from
 * a market factor, three style factors and a risk of each share's own. Their expected returns drift
 * and jump. A tick allocates nothing.
 */
public final class Market {
  /** How much a usual investor minds the variance of a portfolio. */
  public static final double RISK_AVERSION = 4;

  private static final double[] FACTOR_VOLATILITY = {0.16, 0.05, 0.05, 0.05};
  private static final double MARKET_PREMIUM = 0.06;
  private static final double ALPHA_RANGE = 0.03;

  private final double[][] loadings;
  private final double[] ownVolatility;
  private final Drift alphas;

  /** Draws so many shares. */
  public Market(int assets, long seed) {
    var random = new SplittableRandom(seed);
    loadings = new double[assets][];
    for (int i = 0; i < assets; i++) {
      loadings[i] = random.doubles(FACTOR_VOLATILITY.length, -1.5, 1.5).toArray();
      loadings[i][0] = random.nextDouble(0.5, 1.5);
    }
    ownVolatility = random.doubles(assets, 0.15, 0.35).toArray();
    alphas = new Drift(assets, ALPHA_RANGE, random.nextLong());
  }

  /** Returns the number of shares. */
  public int assets() {
    return loadings.length;
  }

  /** Returns a multiple of the covariance of the returns, in new arrays. */
  public double[][] covarianceTimes(double multiple) {
    double[][] covariance = new double[assets()][assets()];
    for (int i = 0; i < assets(); i++) {
      for (int j = 0; j < assets(); j++) {
        double sum = i == j ? ownVolatility[i] * ownVolatility[i] : 0;
        for (int k = 0; k < FACTOR_VOLATILITY.length; k++) {
          sum += loadings[i][k] * loadings[j][k] * (FACTOR_VOLATILITY[k] * FACTOR_VOLATILITY[k]);
        }
        covariance[i][j] = multiple * sum;
      }
    }
    return covariance;
  }

  /** Returns a share's expected return. */
  public double expectedReturn(int asset) {
    return MARKET_PREMIUM * loadings[asset][0] + alphas.get(asset);
  }

  /** Moves on by one tick. */
  public void advance() {
    alphas.advance();
  }
}
