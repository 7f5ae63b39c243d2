package dev.resolvent.method;

import dev.resolvent.method.SaddleOracle.Bounds;

/**
 * The ratio ω by which the dual step of {@link HybridGradient} is longer, and the primal one
 * shorter, than 1/‖A‖. A heuristic, after PDLP: it follows the ratio of the distances that y and x
 * travel. That rule feeds on itself, as a block with a short step goes nowhere. So at first ω is
 * kept near ‖Aᵀy‖/‖Ax‖, which has the same units, and it never strays far without evidence.
 */
final class PrimalWeight {
  /** The steps for which ω is kept within a factor of their number of ‖Aᵀy‖/‖Ax‖. */
  static final int GUIDED_STEPS = 48;

  /** An epoch gains if it ends with at most this share of the last one's residual. */
  private static final double GAIN = 0.97;

  private static final double WIDEST_WITHOUT_GAIN = 16;
  private static final double WIDEST_GUIDED = 1000;
  private static final double LARGEST = 1e150;

  /** ω, or 0 before the first solve. */
  double value;

  /** ω at the last gain, or when the ratio last showed that it does not depend on ω. */
  private double trusted;

  /** The last ratio that was seen with an ω near the trusted one. */
  private double trustedRatio;

  private double lastResidual;
  private double lastRatio;
  private double lastValue;

  /** Unless warm, takes the ω at which the coupling limits a step as much as a smooth term does. */
  void begin(boolean warm, double norm, double primalLipschitz, double dualLipschitz) {
    if (!warm || value == 0) {
      value = inRange(Bounds.evenScaling(primalLipschitz, norm, dualLipschitz));
    }
    trusted = value;
    lastResidual = 0;
    lastRatio = Double.NaN;
    trustedRatio = Double.NaN;
  }

  /** Moves ω to the geometric mean of itself and the ratio of an epoch's distances. */
  void follow(double movedX, double movedY, double residual) {
    double ratio = movedY / movedX;
    boolean independent =
        factor(value, lastValue) > 2 * factor(ratio, lastRatio)
            || factor(value, trusted) > 2 * factor(ratio, trustedRatio);
    trusted = residual <= GAIN * lastResidual || independent ? value : trusted;
    trustedRatio = factor(value, trusted) <= 2 ? ratio : trustedRatio;
    lastResidual = residual;
    lastRatio = ratio;
    lastValue = value;
    if (isUsable(ratio)) {
      value = near(Math.sqrt(ratio) * Math.sqrt(value), trusted, WIDEST_WITHOUT_GAIN);
    }
  }

  /**
   * Moves ω towards what so few steps allow, given ‖Aᵀy‖ and ‖Ax‖. Those of the first step tell
   * only of the start, where a block may be all but zero.
   */
  void guide(double pushX, double pushY, long steps) {
    double guide = pushX / pushY;
    if (steps > 1 && isUsable(guide)) {
      double leeway = 1.0 + (double) steps;
      value = near(near(value, guide, leeway), value, WIDEST_GUIDED);
      trusted = near(trusted, value, WIDEST_WITHOUT_GAIN);
    }
  }

  /** Returns the larger of two numbers over the smaller. */
  static double factor(double a, double b) {
    return Math.max(a / b, b / a);
  }

  private static double near(double weight, double centre, double factor) {
    return inRange(Math.clamp(weight, centre / factor, centre * factor));
  }

  private static boolean isUsable(double ratio) {
    return ratio > 0 && Double.isFinite(ratio);
  }

  private static double inRange(double weight) {
    return Math.clamp(weight, 1 / LARGEST, LARGEST);
  }
}
