package dev.resolvent.simd;

import static dev.resolvent.simd.Order.GROUP_BYTES;
import static dev.resolvent.simd.Order.TILE_BYTES;
import static dev.resolvent.simd.Order.opaque;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** Operations on one or two vectors. */
public class Level1Kernels {
  /** The layout of every scalar access; unaligned, to spare each one a check. */
  static final ValueLayout.OfDouble DOUBLE = JAVA_DOUBLE_UNALIGNED;

  Level1Kernels() {}

  /** Tells whether a sum of squares is far enough from overflow and underflow to be accurate. */
  public static boolean isSafeSquare(double sum) {
    return sum > 1e-280 && sum < 1e280;
  }

  /** Returns Σ xᵢyᵢ. */
  public double dot(MemorySegment x, MemorySegment y, long from, long to) {
    return scalarDot(x, y, from, to);
  }

  /** Returns Σ xᵢ. */
  public double sum(MemorySegment x, long from, long to) {
    long end = Order.groupsEnd(from, to) * 8;
    double total = 0;
    for (long tile = from * 8; tile < end; tile += opaque(TILE_BYTES)) {
      long tileEnd = Math.min(end, tile + TILE_BYTES);
      for (long first = tile; first < tile + GROUP_BYTES; first += opaque(8)) {
        double partial = 0;
        for (long at = first; at < tileEnd; at += opaque(GROUP_BYTES)) {
          partial += x.get(DOUBLE, at);
        }
        total += partial;
      }
    }
    double rest = 0;
    for (long at = end; at < to * 8; at += opaque(8)) {
      rest += x.get(DOUBLE, at);
    }
    return total + rest;
  }

  /** Returns the largest sign·xᵢ: −∞ for an empty range, NaN if there is one. */
  public double max(double sign, MemorySegment x, long from, long to) {
    double max = Double.NEGATIVE_INFINITY;
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      max = Math.max(max, x.get(DOUBLE, at) * sign);
    }
    return max;
  }

  /** Returns the Euclidean norm, accurate also where the squares overflow or vanish. */
  public final double norm(MemorySegment x, long from, long to) {
    double squares = dot(x, x, from, to);
    if (isSafeSquare(squares)) {
      return Math.sqrt(squares);
    }
    double scale = squares < 1 ? 0x1p600 : 0x1p-600;
    double scaled = 0;
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double v = x.get(DOUBLE, at) * scale;
      scaled += v * v;
    }
    return Math.sqrt(scaled) / scale;
  }

  /** Sets out = a·x. */
  public void scale(double a, MemorySegment x, MemorySegment out, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      out.set(DOUBLE, at, x.get(DOUBLE, at) * a);
    }
  }

  /** Sets out = a·x + b·y. */
  public void combine(
      double a, MemorySegment x, double b, MemorySegment y, MemorySegment out, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      out.set(DOUBLE, at, x.get(DOUBLE, at) * a + y.get(DOUBLE, at) * b);
    }
  }

  /** Adds a·x to {@code out}, where x is read {@code shift} elements further on. */
  public void addShifted(
      double a, MemorySegment x, long shift, MemorySegment out, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      out.set(DOUBLE, at, out.get(DOUBLE, at) + x.get(DOUBLE, at + shift * 8) * a);
    }
  }

  /** Sets outᵢ = weightsᵢ·xᵢ, which is zero for a zero weight even if xᵢ is not finite. */
  public void weigh(MemorySegment weights, MemorySegment x, MemorySegment out, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double weight = weights.get(DOUBLE, at);
      out.set(DOUBLE, at, weight == 0 ? 0 : x.get(DOUBLE, at) * weight);
    }
  }

  /** The scalar {@link #dot}, for the kernels of other families. */
  static double scalarDot(MemorySegment x, MemorySegment y, long from, long to) {
    long end = Order.groupsEnd(from, to) * 8;
    double total = 0;
    for (long tile = from * 8; tile < end; tile += opaque(TILE_BYTES)) {
      long tileEnd = Math.min(end, tile + TILE_BYTES);
      // Four partial sums a walk: enough to hide the latency of an addition.
      for (long first = tile; first < tile + GROUP_BYTES; first += opaque(32)) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (long at = first; at < tileEnd; at += opaque(GROUP_BYTES)) {
          s0 += x.get(DOUBLE, at) * y.get(DOUBLE, at);
          s1 += x.get(DOUBLE, at + 8) * y.get(DOUBLE, at + 8);
          s2 += x.get(DOUBLE, at + 16) * y.get(DOUBLE, at + 16);
          s3 += x.get(DOUBLE, at + 24) * y.get(DOUBLE, at + 24);
        }
        total = total + s0 + s1 + s2 + s3;
      }
    }
    double rest = 0;
    for (long at = end; at < to * 8; at += opaque(8)) {
      rest += x.get(DOUBLE, at) * y.get(DOUBLE, at);
    }
    return total + rest;
  }
}
