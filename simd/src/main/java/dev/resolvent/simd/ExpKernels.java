package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Order.opaque;
import static dev.resolvent.simd.Segments.requireNative;

import java.lang.foreign.MemorySegment;

/**
 * The exponential, the logarithm and the logistic function. The public ones are within 2 ulp over
 * the whole range, and treat zeros, infinities and NaN as {@link Math} does. The JDK's vector
 * versions call a native library whose bits no scalar code reproduces, so both twins use the series
 * here.
 */
public class ExpKernels {
  static final double LOG2_E = 0x1.71547652b82fep0;

  /** The leading 32 bits of ln 2, so that a product with an exponent is exact. */
  static final double LN2_HIGH = 0x1.62e42feep-1;

  static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to a whole k, and leaves the exponent field of 2ᵏ in the low bits. */
  static final double ROUNDER = 0x1.8p52 + 1023;

  static final double UNDERFLOW = -746;
  static final double OVERFLOW = 710;

  // eʳ = 1 + r + E2·r² + … + E11·r¹¹ to 1.3e-17 for |r| ≤ ½ ln 2: Taylor's series, with its higher
  // terms folded into the lower by Chebyshev economisation.
  static final double E2 = 0x1.0000000000001p-1;
  static final double E3 = 0x1.5555555555557p-3;
  static final double E4 = 0x1.5555555553d63p-5;
  static final double E5 = 0x1.11111111100dcp-7;
  static final double E6 = 0x1.6c16c1788b9a4p-10;
  static final double E7 = 0x1.a01a01abe7b65p-13;
  static final double E8 = 0x1.a019b90e3c799p-16;
  static final double E9 = 0x1.71de023288d0bp-19;
  static final double E10 = 0x1.289184013c6bbp-22;
  static final double E11 = 0x1.af4de76a90952p-26;

  static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;
  static final long ONE_BITS = 0x3ff0000000000000L;
  static final long FRACTION_BITS = 0x000fffffffffffffL;
  static final long TWO_TO_52_BITS = 0x4330000000000000L;

  ExpKernels() {}

  /** Sets out = eˣ. */
  public void exp(MemorySegment x, MemorySegment out, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      out.set(DOUBLE, at, exp(x.get(DOUBLE, at)));
    }
  }

  /** Returns eˣ = 2ᵏ·eʳ, with |r| ≤ ½ ln 2. */
  static double exp(double x) {
    double v = ProxKernels.clamped(x, UNDERFLOW, OVERFLOW);
    double k = Fma.of(v, LOG2_E, ROUNDER) - ROUNDER;
    double r = Fma.of(k, -LN2_LOW, Fma.of(k, -LN2_HIGH, v));
    double r2 = r * r;
    // Even and odd terms apart: two short chains in place of a long one.
    double even = Fma.of(r2, Fma.of(r2, Fma.of(r2, Fma.of(r2, E10, E8), E6), E4), E2);
    double odd = Fma.of(r2, Fma.of(r2, Fma.of(r2, Fma.of(r2, E11, E9), E7), E5), E3);
    double series = Fma.of(Fma.of(odd, r, even), r2, r) + 1;
    // 2ᵏ in two halves, each a normal number even when the result is not.
    double half = Fma.of(k, 0.5, ROUNDER);
    double rest = k - (half - ROUNDER) + ROUNDER;
    double first = Double.longBitsToDouble(Double.doubleToRawLongBits(half) << 52);
    double second = Double.longBitsToDouble(Double.doubleToRawLongBits(rest) << 52);
    return series * first * second;
  }

  /** Sets out = 1/(1 + e⁻ˣ). */
  public final void logistic(MemorySegment x, MemorySegment out, long from, long to) {
    logistic(x, -0.0, x, false, out, from, to);
  }

  /** Sets outᵢ = g/(1 + exp(−g(tᵢ + c))), where g is −yᵢ if there are labels, and else 1. */
  void logistic(
      MemorySegment t,
      double c,
      MemorySegment y,
      boolean labels,
      MemorySegment out,
      long from,
      long to) {
    requireNative(t.isNative() && y.isNative() && out.isNative());
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double g = labels ? -y.get(DOUBLE, at) : 1;
      out.set(DOUBLE, at, logistic((t.get(DOUBLE, at) + c) * g) * g);
    }
  }

  /** Returns 1/(1 + e) or e/(1 + e), with e = exp(−|x|), less the rounding of both operations. */
  static double logistic(double x) {
    double e = exp(-Math.abs(x));
    double top = x < 0 ? e : 1;
    double sum = e + 1;
    double inverse = 1 / sum;
    double quotient = top * inverse;
    double remainder = Fma.of(quotient, sum - 1 - e, Fma.remainder(top, quotient, sum));
    return Fma.of(remainder, inverse, quotient);
  }

  /** Sets out = ln(1 + x). */
  public void log1p(MemorySegment x, MemorySegment out, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double v = x.get(DOUBLE, at);
      double sum = v + 1;
      double log = log(sum, (v - (sum - 1)) / sum);
      double edge = sum > 0 ? v : sum == 0 ? Double.NEGATIVE_INFINITY : Double.NaN;
      out.set(DOUBLE, at, sum > 0 && sum != 1 && sum < Double.POSITIVE_INFINITY ? log : edge);
    }
  }

  /** Replaces x ≥ 0 by factor·ln x. */
  public void scaledLog(MemorySegment x, double factor, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double v = x.get(DOUBLE, at);
      boolean tiny = v < Double.MIN_NORMAL;
      double log = log(tiny ? v * 0x1p54 : v, tiny ? -54 * (LN2_HIGH + LN2_LOW) : 0);
      double ranged = v < Double.POSITIVE_INFINITY ? log : v;
      x.set(DOUBLE, at, (v == 0 ? Double.NEGATIVE_INFINITY : ranged) * factor);
    }
  }

  /**
   * Returns ln x + extra for a normal x = 2ᵏ(1 + f). With s = f/(2 + f), ln(1 + f) is 2 artanh s,
   * which is f − s(f − tail): the leading term is exact.
   */
  private static double log(double x, double extra) {
    long bits = Double.doubleToRawLongBits(x) + (ONE_BITS - ROOT_HALF_BITS);
    double k = Double.longBitsToDouble(bits >>> 52 | TWO_TO_52_BITS) - (0x1p52 + 1023);
    double f = Double.longBitsToDouble((bits & FRACTION_BITS) + ROOT_HALF_BITS) - 1;
    double s = f / (f + 2);
    double z = s * s;
    double tail = Fma.of(Fma.of(Fma.of(z, 2.0 / 21, 2.0 / 19), z, 2.0 / 17), z, 2.0 / 15);
    tail = Fma.of(Fma.of(Fma.of(tail, z, 2.0 / 13), z, 2.0 / 11), z, 2.0 / 9);
    tail = Fma.of(Fma.of(Fma.of(tail, z, 2.0 / 7), z, 2.0 / 5), z, 2.0 / 3);
    double small = Fma.of(tail * z - f, s, Fma.of(k, LN2_LOW, extra));
    return Fma.of(k, LN2_HIGH, small + f);
  }
}
