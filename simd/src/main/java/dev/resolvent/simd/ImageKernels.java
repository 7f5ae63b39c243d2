package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Order.opaque;

import java.lang.foreign.MemorySegment;

/** Filters, and operations on the pairs that a picture's differences form. */
public class ImageKernels {
  static final ImageKernels SCALAR = new ImageKernels();

  /** A squared length from here on may have overflowed. */
  static final double HUGE = 1e300;

  ImageKernels() {}

  /**
   * Sets outᵢ to Σ weightsₖ·x[i + shift + offsetsₖ], summed in order, or adds that to it. The
   * entries read must not be among those written.
   */
  public void filter(
      MemorySegment x,
      long shift,
      long[] offsets,
      double[] weights,
      boolean add,
      MemorySegment out,
      long from,
      long to) {
    long end = from + ((to - from) & -4);
    // Four sums at a time hide the latency of a multiply-add.
    for (long at = from * 8; at < end * 8; at += opaque(32)) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (long k = 0; k < weights.length; k += opaque(1)) {
        long source = at + (shift + offsets[(int) k]) * 8;
        double weight = weights[(int) k];
        s0 = Fma.of(x.get(DOUBLE, source), weight, s0);
        s1 = Fma.of(x.get(DOUBLE, source + 8), weight, s1);
        s2 = Fma.of(x.get(DOUBLE, source + 16), weight, s2);
        s3 = Fma.of(x.get(DOUBLE, source + 24), weight, s3);
      }
      out.set(DOUBLE, at, add ? out.get(DOUBLE, at) + s0 : s0);
      out.set(DOUBLE, at + 8, add ? out.get(DOUBLE, at + 8) + s1 : s1);
      out.set(DOUBLE, at + 16, add ? out.get(DOUBLE, at + 16) + s2 : s2);
      out.set(DOUBLE, at + 24, add ? out.get(DOUBLE, at + 24) + s3 : s3);
    }
    filterSingly(x, shift, offsets, weights, add, out, end, to);
  }

  /** {@link #filter} on a short range. */
  static void filterSingly(
      MemorySegment x,
      long shift,
      long[] offsets,
      double[] weights,
      boolean add,
      MemorySegment out,
      long from,
      long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double sum = 0;
      for (long k = 0; k < weights.length; k += opaque(1)) {
        sum = Fma.of(x.get(DOUBLE, at + (shift + offsets[(int) k]) * 8), weights[(int) k], sum);
      }
      out.set(DOUBLE, at, add ? out.get(DOUBLE, at) + sum : sum);
    }
  }

  /** Projects each pair (inᵢ, in[i + apart]) on the disc of a radius. */
  public void discs(
      MemorySegment in, long apart, double radius, MemorySegment out, long from, long to) {
    double inverse = 1 / radius;
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double a = in.get(DOUBLE, at);
      double b = in.get(DOUBLE, at + apart * 8);
      double squares = (a * inverse) * (a * inverse) + (b * inverse) * (b * inverse);
      if (squares < HUGE) {
        double factor = intoUnitDisc(squares);
        a *= factor;
        b *= factor;
      } else {
        double larger = Math.max(Math.max(Math.abs(a), Math.abs(b)), Double.MIN_VALUE);
        double length = Math.sqrt((a / larger) * (a / larger) + (b / larger) * (b / larger));
        if (!(length <= radius / larger)) {
          a = a / larger / length * radius;
          b = b / larger / length * radius;
        }
      }
      out.set(DOUBLE, at, a);
      out.set(DOUBLE, at + apart * 8, b);
    }
  }

  /** Returns the factor that projects a pair of this squared length on the unit disc. */
  private static double intoUnitDisc(double squares) {
    return squares < 1 ? 1 : 1 / Math.sqrt(squares);
  }

  /** Sets outᵢ to the length of the pair (inᵢ, in[i + apart]), whose squares must not overflow. */
  public void lengths(MemorySegment in, long apart, MemorySegment out, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double a = in.get(DOUBLE, at);
      double b = in.get(DOUBLE, at + apart * 8);
      out.set(DOUBLE, at, Math.sqrt(a * a + b * b));
    }
  }

  /** Sets outᵢ = xᵢ + share·weightsᵢ·(targetᵢ − xᵢ). */
  public void pull(
      MemorySegment x,
      double share,
      MemorySegment weights,
      MemorySegment target,
      MemorySegment out,
      long from,
      long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double v = x.get(DOUBLE, at);
      out.set(DOUBLE, at, (target.get(DOUBLE, at) - v) * (weights.get(DOUBLE, at) * share) + v);
    }
  }

  /** Steps a row's pixels against the inflow of the duals, and then pulls them as {@link #pull}. */
  public void pixelStep(PixelRow r, double step, double share, long from, long to) {
    MemorySegment z = r.point;
    MemorySegment next = r.next;
    MemorySegment target = r.target;
    MemorySegment weights = r.weights;
    MemorySegment lower = r.lower;
    MemorySegment moves = r.moves;
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      long pixel = at + r.pixelsAt * 8;
      long right = at + r.horizontalAt * 8;
      double x = z.get(DOUBLE, pixel);
      double vertical = z.get(DOUBLE, at + r.aboveAt * 8) - z.get(DOUBLE, at + r.verticalAt * 8);
      double w = x - (vertical + (z.get(DOUBLE, right - 8) - z.get(DOUBLE, right))) * step;
      double weight = weights.get(DOUBLE, at + r.weightsAt * 8) * share;
      double image = (target.get(DOUBLE, pixel) - w) * weight + w;
      double move = image - x;
      lower.set(DOUBLE, at, image + move);
      moves.set(DOUBLE, at, move);
      next.set(DOUBLE, pixel, move * r.stretch + x);
    }
  }

  /**
   * Steps a row's duals along the differences of the extrapolated pixels, and projects each pair on
   * the disc of a radius. A pair whose squares over the radius overflow goes to the centre.
   */
  public void pairStep(PixelRow r, double step, double radius, long from, long to) {
    MemorySegment z = r.point;
    MemorySegment next = r.next;
    MemorySegment upper = r.upper;
    MemorySegment lower = r.lower;
    MemorySegment moves = r.moves;
    MemorySegment horizontalMoves = r.horizontalMoves;
    double inverse = 1 / radius;
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      long down = at + r.verticalAt * 8;
      long right = at + r.horizontalAt * 8;
      double oldA = z.get(DOUBLE, down);
      double oldB = z.get(DOUBLE, right);
      double here = upper.get(DOUBLE, at);
      double a = (lower.get(DOUBLE, at) - here) * step + oldA;
      double b = (upper.get(DOUBLE, at + 8) - here) * step + oldB;
      double squares = (a * inverse) * (a * inverse) + (b * inverse) * (b * inverse);
      double factor = intoUnitDisc(squares);
      double moveA = a * factor - oldA;
      double moveB = b * factor - oldB;
      moves.set(DOUBLE, at, moveA);
      horizontalMoves.set(DOUBLE, at, moveB);
      next.set(DOUBLE, down, moveA * r.stretch + oldA);
      next.set(DOUBLE, right, moveB * r.stretch + oldB);
    }
  }
}
