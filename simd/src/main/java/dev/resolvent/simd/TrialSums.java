package dev.resolvent.simd;

/**
 * What {@link TrialKernels} measures of a {@link Step}, with Δx = xNext − x, ΔF = fNext − f and the
 * certificate r = (w − xNext)/size + fNext.
 */
public final class TrialSums {
  /** ‖Δx‖². */
  public double moved;

  /** ‖ΔF‖². */
  public double changed;

  /** ⟨ΔF, Δx⟩. */
  public double aligned;

  /** ‖r‖². */
  public double certificate;

  /** ‖r + shift·(xNext − anchor)‖². */
  public double shifted;

  /** ‖w‖², which sizes the rounding error of r. */
  public double forward;

  /** Eight partial sums for each of the six above, in their order. */
  final double[] partials = new double[6 * Order.GROUP];

  /** Creates sums of zero. */
  public TrialSums() {}

  void addUpPartials() {
    moved = total(0);
    changed = total(8);
    aligned = total(16);
    certificate = total(24);
    shifted = total(32);
    forward = total(40);
  }

  private double total(int at) {
    double[] p = partials;
    return ((p[at] + p[at + 1]) + (p[at + 2] + p[at + 3]))
        + ((p[at + 4] + p[at + 5]) + (p[at + 6] + p[at + 7]));
  }
}
