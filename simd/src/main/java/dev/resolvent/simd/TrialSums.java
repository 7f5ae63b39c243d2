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

  /** Creates sums of zero. */
  public TrialSums() {}

  void clear() {
    moved = 0;
    changed = 0;
    aligned = 0;
    certificate = 0;
    shifted = 0;
    forward = 0;
  }
}
