package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Order.GROUP_BYTES;
import static dev.resolvent.simd.Order.TILE_BYTES;
import static dev.resolvent.simd.Order.opaque;

import java.lang.foreign.MemorySegment;

/**
 * Projections and proxes of a given point. Bounds and penalties given as segments are indexed from
 * {@code base}. NaN passes through.
 */
public class ProxKernels {
  ProxKernels() {}

  /** Projects on one interval. */
  public void clamp(
      MemorySegment in, double lower, double upper, MemorySegment out, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      out.set(DOUBLE, at, clamped(in.get(DOUBLE, at), lower, upper));
    }
  }

  /** Projects on a box. */
  public void box(
      MemorySegment in,
      MemorySegment lower,
      MemorySegment upper,
      long base,
      MemorySegment out,
      long from,
      long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double low = lower.get(DOUBLE, at - base * 8);
      double high = upper.get(DOUBLE, at - base * 8);
      out.set(DOUBLE, at, clamped(in.get(DOUBLE, at), low, high));
    }
  }

  /** Moves each element towards zero by {@code cut}, then multiplies it by {@code factor}. */
  public void shrink(
      MemorySegment in, double cut, double factor, MemorySegment out, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      out.set(DOUBLE, at, shrunk(in.get(DOUBLE, at), cut) * factor);
    }
  }

  /** Applies the prox of step·Σ (l1ᵢ·|xᵢ| + (l2ᵢ/2)·xᵢ²). */
  public void shrinkEach(
      MemorySegment in,
      double step,
      MemorySegment l1,
      MemorySegment l2,
      long base,
      MemorySegment out,
      long from,
      long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double cut = l1.get(DOUBLE, at - base * 8) * step;
      double divisor = l2.get(DOUBLE, at - base * 8) * step + 1;
      out.set(DOUBLE, at, shrunk(in.get(DOUBLE, at), cut) / divisor);
    }
  }

  /** Applies the prox of l1·|x| + (l2/2)·x² to element i with the step step·metricᵢ. */
  public void metricShrink(
      MemorySegment in,
      double step,
      MemorySegment metric,
      double l1,
      double l2,
      MemorySegment out,
      long from,
      long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double own = metric.get(DOUBLE, at) * step;
      out.set(DOUBLE, at, shrunk(in.get(DOUBLE, at), own * l1) / (own * l2 + 1));
    }
  }

  /** As {@link #metricShrink}, with penalties that are indexed from {@code from}. */
  public void metricShrinkEach(
      MemorySegment in,
      double step,
      MemorySegment metric,
      MemorySegment l1,
      MemorySegment l2,
      MemorySegment out,
      long from,
      long to) {
    metricShrinkFrom(in, step, metric, l1, l2, from, out, from, to);
  }

  static void metricShrinkFrom(
      MemorySegment in,
      double step,
      MemorySegment metric,
      MemorySegment l1,
      MemorySegment l2,
      long base,
      MemorySegment out,
      long from,
      long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double own = metric.get(DOUBLE, at) * step;
      double cut = l1.get(DOUBLE, at - base * 8) * own;
      double divisor = l2.get(DOUBLE, at - base * 8) * own + 1;
      out.set(DOUBLE, at, shrunk(in.get(DOUBLE, at), cut) / divisor);
    }
  }

  /**
   * Projects on {x ≥ 0, Σx = total} without sorting, by Newton's method on the threshold
   * (Michelot's algorithm). Entries of −∞ become 0. If {@code max} is not finite, all are NaN.
   *
   * @param max the largest input, subtracted first so that {@code total} is not lost beside it
   */
  public final void simplex(
      MemorySegment in, double max, double total, MemorySegment out, long from, long to) {
    excess(in, max, threshold(in, max, total, from, to), out, from, to);
  }

  /** Returns the t at which the positive parts of inᵢ − max − t add up to {@code total}. */
  public final double threshold(MemorySegment in, double max, double total, long from, long to) {
    // The threshold only rises, and the set above it only shrinks, so at most n rounds are run.
    double threshold = Double.isFinite(max) ? -total : Double.NaN;
    for (double next = nextThreshold(in, max, threshold, total, from, to);
        next > threshold;
        next = nextThreshold(in, max, threshold, total, from, to)) {
      threshold = next;
    }
    return threshold;
  }

  /** Returns (Σv − total)/count over the v = inᵢ − max that exceed {@code threshold}. */
  double nextThreshold(
      MemorySegment in, double max, double threshold, double total, long from, long to) {
    long end = Order.groupsEnd(from, to) * 8;
    double sum = 0;
    double count = 0;
    for (long tile = from * 8; tile < end; tile += opaque(TILE_BYTES)) {
      long tileEnd = Math.min(end, tile + TILE_BYTES);
      for (long first = tile; first < tile + GROUP_BYTES; first += opaque(8)) {
        double partial = 0;
        for (long at = first; at < tileEnd; at += opaque(GROUP_BYTES)) {
          double v = in.get(DOUBLE, at) - max;
          partial += v > threshold ? v : 0;
          count += v > threshold ? 1 : 0;
        }
        sum += partial;
      }
    }
    return finishThreshold(in, max, threshold, sum - total, count, end, to * 8);
  }

  static double finishThreshold(
      MemorySegment in,
      double max,
      double threshold,
      double sum,
      double count,
      long first,
      long end) {
    double rest = 0;
    for (long at = first; at < end; at += opaque(8)) {
      double v = in.get(DOUBLE, at) - max;
      rest += v > threshold ? v : 0;
      count += v > threshold ? 1 : 0;
    }
    return (sum + rest) / count;
  }

  /** Sets outᵢ = max(inᵢ − max − threshold, 0). */
  void excess(
      MemorySegment in, double max, double threshold, MemorySegment out, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double v = in.get(DOUBLE, at) - max - threshold;
      out.set(DOUBLE, at, v <= 0 ? 0 : v);
    }
  }

  static double clamped(double v, double lower, double upper) {
    return v <= lower ? lower : v >= upper ? upper : v;
  }

  static double shrunk(double v, double cut) {
    return v - clamped(v, -cut, cut);
  }
}
