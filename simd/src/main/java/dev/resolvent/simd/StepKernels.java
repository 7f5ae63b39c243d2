package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Order.opaque;

import java.lang.foreign.MemorySegment;

/**
 * The fused extrapolate-and-project pass: each kernel writes a {@link Step}'s {@code w} and {@code
 * xNext} in one walk. Bounds and penalties given as segments are indexed from {@code base}.
 */
public class StepKernels {
  StepKernels() {}

  /** Takes xNext = w. */
  public void free(Step s, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      s.xNext.set(DOUBLE, at, forward(s, at));
    }
  }

  /** Takes xNext = w and returns ‖w‖², from which a ball decides whether to rescale. */
  public double freeWithSquares(Step s, long from, long to) {
    free(s, from, to);
    return Level1Kernels.scalarDot(s.w, s.w, from, to);
  }

  /** Projects on one interval; [0, ∞) gives the orthant. */
  public void clamp(Step s, double lower, double upper, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      s.xNext.set(DOUBLE, at, ProxKernels.clamped(forward(s, at), lower, upper));
    }
  }

  /** Projects on a box. */
  public void box(Step s, MemorySegment lower, MemorySegment upper, long base, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double low = lower.get(DOUBLE, at - base * 8);
      double high = upper.get(DOUBLE, at - base * 8);
      s.xNext.set(DOUBLE, at, ProxKernels.clamped(forward(s, at), low, high));
    }
  }

  /** Applies the prox of l1·‖x‖₁ + (l2/2)·‖x‖². */
  public void shrink(Step s, double l1, double l2, long from, long to) {
    double cut = l1 * s.size;
    double factor = 1 / (l2 * s.size + 1);
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      s.xNext.set(DOUBLE, at, ProxKernels.shrunk(forward(s, at), cut) * factor);
    }
  }

  /** Applies the prox of Σ l1ᵢ·|xᵢ| + (l2ᵢ/2)·xᵢ². */
  public void shrinkEach(
      Step s, MemorySegment l1, MemorySegment l2, long base, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double cut = l1.get(DOUBLE, at - base * 8) * s.size;
      double divisor = l2.get(DOUBLE, at - base * 8) * s.size + 1;
      s.xNext.set(DOUBLE, at, ProxKernels.shrunk(forward(s, at), cut) / divisor);
    }
  }

  /** Stores and returns one element of w. The small terms meet first, and x last. */
  private static double forward(Step s, long at) {
    double x = s.x.get(DOUBLE, at);
    double f = s.f.get(DOUBLE, at);
    double drift = (x - s.xBefore.get(DOUBLE, at)) * s.inertia;
    double descent = ((x - s.anchor.get(DOUBLE, at)) * s.shift + f) * s.size;
    double rebound = (f - s.fBefore.get(DOUBLE, at)) * s.reflection;
    double w = x + (drift - descent - rebound);
    s.w.set(DOUBLE, at, w);
    return w;
  }
}
