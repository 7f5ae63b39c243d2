package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;

import java.lang.foreign.MemorySegment;

/**
 * The exponential and the logarithm, in place. The JDK's vector versions call a native library
 * whose bits no scalar code reproduces, so both twins use the series here.
 */
class ExpKernels {
  static final double LOG2_E = 0x1.71547652b82fep0;

  /** The leading 32 bits of ln 2, so that a product with an exponent is exact. */
  static final double LN2_HIGH = 0x1.62e42feep-1;

  static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to a whole k, and leaves the exponent field of 2ᵏ in the low bits. */
  static final double ROUNDER = 0x1.8p52 + 1023;

  static final double UNDERFLOW = -746;
  static final double OVERFLOW = 710;
  static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;
  static final long ONE_BITS = 0x3ff0000000000000L;
  static final long FRACTION_BITS = 0x000fffffffffffffL;
  static final long TWO_TO_52_BITS = 0x4330000000000000L;

  /** Replaces x by eˣ = 2ᵏ·eʳ with |r| ≤ ½ ln 2, and eʳ by its Taylor polynomial of degree 13. */
  void exp(MemorySegment x, long from, long to) {
    for (long at = from * 8; at < to * 8; at += 8) {
      double v = ProxKernels.clamped(x.get(DOUBLE, at), UNDERFLOW, OVERFLOW);
      double k = v * LOG2_E + ROUNDER - ROUNDER;
      double r = v - k * LN2_HIGH - k * LN2_LOW;
      double r2 = r * r;
      // Even and odd terms apart: two short chains in place of a long one.
      double even = r2 * (1.0 / 479001600) + 1.0 / 3628800;
      even = (((even * r2 + 1.0 / 40320) * r2 + 1.0 / 720) * r2 + 1.0 / 24) * r2 + 1.0 / 2;
      double odd = r2 * (1.0 / 6227020800.0) + 1.0 / 39916800;
      odd = (((odd * r2 + 1.0 / 362880) * r2 + 1.0 / 5040) * r2 + 1.0 / 120) * r2 + 1.0 / 6;
      double series = (odd * r + even) * r2 + r + 1;
      // 2ᵏ in two halves, each a normal number even when the result is not.
      double half = k * 0.5 + ROUNDER;
      double rest = k - (half - ROUNDER) + ROUNDER;
      double first = Double.longBitsToDouble(Double.doubleToRawLongBits(half) << 52);
      double second = Double.longBitsToDouble(Double.doubleToRawLongBits(rest) << 52);
      x.set(DOUBLE, at, series * first * second);
    }
  }

  /** Replaces x ≥ 0 by factor·ln x, with x = 2ᵏ·m and ln m = 2 artanh((m − 1)/(m + 1)). */
  void scaledLog(MemorySegment x, double factor, long from, long to) {
    for (long at = from * 8; at < to * 8; at += 8) {
      double v = x.get(DOUBLE, at);
      boolean tiny = v < Double.MIN_NORMAL;
      long bits = Double.doubleToRawLongBits(tiny ? v * 0x1p54 : v) + (ONE_BITS - ROOT_HALF_BITS);
      double biased = Double.longBitsToDouble(bits >>> 52 | TWO_TO_52_BITS) - (0x1p52 + 1023);
      double k = tiny ? biased - 54 : biased;
      double m = Double.longBitsToDouble((bits & FRACTION_BITS) + ROOT_HALF_BITS);
      double s = (m - 1) / (m + 1);
      double z = s * s;
      double tail = (((z * (2.0 / 21) + 2.0 / 19) * z + 2.0 / 17) * z + 2.0 / 15) * z + 2.0 / 13;
      tail = ((((tail * z + 2.0 / 11) * z + 2.0 / 9) * z + 2.0 / 7) * z + 2.0 / 5) * z + 2.0 / 3;
      double log = tail * z * s + k * LN2_LOW + (s + s) + k * LN2_HIGH;
      double ranged = v < Double.POSITIVE_INFINITY ? log : v;
      x.set(DOUBLE, at, (v == 0 ? Double.NEGATIVE_INFINITY : ranged) * factor);
    }
  }
}
