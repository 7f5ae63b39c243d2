package dev.resolvent.method;

/**
 * The ratio ω by which the dual step of {@link HybridGradient} is longer, and the primal one
 * shorter, than 1/‖A‖. A heuristic, after PDLP: it follows the ratio of the distances that y and x
 * travel. That rule feeds on itself when ω is far off, as a block with a short step goes nowhere.
 * So at first ω is kept near ‖Aᵀy‖/‖Ax‖, which has the same units and no such fault.
 */
final class PrimalWeight {
  /** The steps for which ω is kept within a factor of their number of ‖Aᵀy‖/‖Ax‖. */
  static final int GUIDED_STEPS = 48;

  private static final double WIDEST_CHANGE = 32;
  private static final double WIDEST_GUIDED = 1000;
  private static final double LARGEST = 1e150;

  private PrimalWeight() {}

  /** Returns the ω at which the coupling limits a step as much as a smooth term does, or 1. */
  static double first(double norm, double primalLipschitz, double dualLipschitz) {
    double ofX = primalLipschitz > 0 ? primalLipschitz / norm : 1;
    double ofY = dualLipschitz > 0 ? norm / dualLipschitz : 1;
    boolean both = primalLipschitz > 0 && dualLipschitz > 0;
    return inRange(both ? Math.sqrt(ofX) * Math.sqrt(ofY) : ofX * ofY);
  }

  /** Returns the geometric mean of ω and the ratio of the distances, if they have one. */
  static double following(double weight, double movedX, double movedY) {
    double ratio = movedY / movedX;
    return isUsable(ratio)
        ? inRange(weight * Math.clamp(Math.sqrt(ratio / weight), 1 / WIDEST_CHANGE, WIDEST_CHANGE))
        : weight;
  }

  /**
   * Moves ω towards what so few steps allow, given ‖Aᵀy‖ and ‖Ax‖. Those of the first step tell
   * only of the start, where a block may be all but zero.
   */
  static double guided(double weight, double pushX, double pushY, long steps) {
    double guide = pushX / pushY;
    double leeway = 1.0 + (double) steps;
    if (steps == 1 || !isUsable(guide)) {
      return weight;
    }
    double allowed = Math.clamp(weight, guide / leeway, guide * leeway);
    return inRange(Math.clamp(allowed, weight / WIDEST_GUIDED, weight * WIDEST_GUIDED));
  }

  private static boolean isUsable(double ratio) {
    return ratio > 0 && Double.isFinite(ratio);
  }

  private static double inRange(double weight) {
    return Math.clamp(weight, 1 / LARGEST, LARGEST);
  }
}
