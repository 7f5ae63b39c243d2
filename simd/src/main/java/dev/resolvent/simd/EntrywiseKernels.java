package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Order.GROUP_BYTES;
import static dev.resolvent.simd.Order.opaque;
import static dev.resolvent.simd.ProxKernels.clamped;

import java.lang.foreign.MemorySegment;

/**
 * The passes of the proxes that have no fused step. NaN passes through.
 *
 * <p>A metric, bound, penalty or sign of {@link #PERIOD} elements repeats, so that one kernel
 * serves a constant and a vector. A range that is longer than that must then begin at 0. Element i
 * has the step s = step·metricᵢ.
 */
public class EntrywiseKernels {
  /** The length of an operand that stands for a constant. */
  public static final int PERIOD = Order.GROUP;

  static final EntrywiseKernels SCALAR = new EntrywiseKernels();

  EntrywiseKernels() {}

  /** Returns the mask for offsets into an operand that may repeat. */
  static long wrap(MemorySegment operand) {
    return ((GROUP_BYTES - operand.byteSize()) >> 63) | (GROUP_BYTES - 1);
  }

  /** Applies the prox of the support function of a box: v − clamp(v, s·lower, s·upper). */
  public void support(
      MemorySegment in,
      double step,
      MemorySegment metric,
      MemorySegment lower,
      MemorySegment upper,
      MemorySegment out,
      long from,
      long to) {
    long steps = wrap(metric);
    long bounds = wrap(lower);
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double v = in.get(DOUBLE, at);
      double s = metric.get(DOUBLE, at & steps) * step;
      double low = lower.get(DOUBLE, at & bounds) * s;
      double high = upper.get(DOUBLE, at & bounds) * s;
      out.set(DOUBLE, at, v - clamped(v, low, high));
    }
  }

  /** Applies the prox of the elastic net's conjugate: what exceeds l1 shrinks by l2/(l2 + s). */
  public void netConjugate(
      MemorySegment in,
      double step,
      MemorySegment metric,
      MemorySegment l1,
      MemorySegment l2,
      MemorySegment out,
      long from,
      long to) {
    long steps = wrap(metric);
    long penalties = wrap(l1);
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double v = in.get(DOUBLE, at);
      double s = metric.get(DOUBLE, at & steps) * step;
      double high = l1.get(DOUBLE, at & penalties);
      double ridge = l2.get(DOUBLE, at & penalties);
      double inside = clamped(v, -high, high);
      out.set(DOUBLE, at, (v - inside) * (ridge / (ridge + s)) + inside);
    }
  }

  /** Applies the prox of −ln(sign·x): the root of x² − vx = s with that sign. It is never zero. */
  public void barrier(
      MemorySegment in,
      double step,
      MemorySegment metric,
      double sign,
      MemorySegment out,
      long from,
      long to) {
    long steps = wrap(metric);
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double half = in.get(DOUBLE, at) * (0.5 * sign);
      double s = metric.get(DOUBLE, at & steps) * step;
      double size = Math.abs(half);
      double root = Math.sqrt(half * half + s);
      // The root of larger size has no cancellation, and the two multiply to −s.
      double larger = (root > Double.MAX_VALUE ? size : root) + size;
      double x = half < 0 ? s / larger : larger;
      out.set(DOUBLE, at, Math.max(x, Double.MIN_VALUE) * sign);
    }
  }

  /** Sets outᵢ to |xᵢ|, negated if signsᵢ is negative. A zero is always +0. */
  public void withSigns(
      MemorySegment x, MemorySegment signs, MemorySegment out, long from, long to) {
    long mask = wrap(signs);
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double size = Math.abs(x.get(DOUBLE, at));
      out.set(DOUBLE, at, (signs.get(DOUBLE, at & mask) < 0 ? -size : size) + 0.0);
    }
  }

  /**
   * Sets out = clamp(in − shift·normal, scale·lower, scale·upper), and {@code free} to the normal
   * where no bound is met and to zero elsewhere. No operand repeats.
   */
  public void slide(
      MemorySegment in,
      double shift,
      MemorySegment normal,
      double scale,
      MemorySegment lower,
      MemorySegment upper,
      MemorySegment out,
      MemorySegment free,
      long from,
      long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double a = normal.get(DOUBLE, at);
      double v = in.get(DOUBLE, at) - a * shift;
      double low = lower.get(DOUBLE, at) * scale;
      double high = upper.get(DOUBLE, at) * scale;
      out.set(DOUBLE, at, clamped(v, low, high));
      free.set(DOUBLE, at, v <= low || v >= high ? 0 : a);
    }
  }

  /**
   * Moves w towards the root of w + ln w = z, by the fourth-order step of Fritsch, Shafer and
   * Crowley, arranged so that nothing overflows.
   *
   * @param logs ln w
   */
  public void omegaStep(MemorySegment z, MemorySegment logs, MemorySegment w, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double old = w.get(DOUBLE, at);
      double residual = z.get(DOUBLE, at) - old - logs.get(DOUBLE, at);
      double newton = residual / (old + 1);
      double k = residual * (2.0 / 3) + (old + 1);
      w.set(DOUBLE, at, (k - newton * 0.5) / (k - newton) * newton * old + old);
    }
  }
}
