package dev.resolvent.io;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/** Reads plain decimal numbers. Java's own syntax would also take "1f" and hexadecimal. */
final class Decimals {
  /** The powers that are exact in a double. */
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** Below this, a number can take another digit and stay under 10¹⁸. */
  private static final long ROOM_FOR_A_DIGIT = 100_000_000_000_000_000L;

  private Decimals() {}

  /**
   * Returns the nearest double, or NaN if the range is no plain number.
   *
   * @param point whether a decimal point is allowed
   */
  static double parse(byte[] bytes, int from, int to, boolean point) {
    if (from == to) {
      return Double.NaN;
    }
    byte sign = bytes[from];
    int first = sign == '-' || sign == '+' ? from + 1 : from;
    int pointAt = -1;
    long whole = 0;
    boolean fits = true;
    int at = first;
    for (; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        fits &= whole < ROOM_FOR_A_DIGIT;
        whole = 10 * whole + digit;
      } else if (bytes[at] == '.' && point && pointAt < 0) {
        pointAt = at;
      } else {
        break;
      }
    }
    int digits = at - first - (pointAt < 0 ? 0 : 1);
    if (digits == 0 || (at < to && !isExponent(bytes, at, to))) {
      return Double.NaN;
    }
    int places = pointAt < 0 ? 0 : at - pointAt - 1;
    boolean simple = at == to && fits && places < POWERS_OF_TEN.length;
    double size = simple ? quotient(whole, POWERS_OF_TEN[places]) : Double.NaN;
    if (Double.isNaN(size)) {
      return JavaDoubleParser.parseDouble(bytes, from, to - from);
    }
    return sign == '-' ? -size : size;
  }

  /**
   * Returns the double nearest to whole/power, or NaN if that lies too close to a tie to tell. The
   * general parser would read the digits again, and hands some full-precision numbers to the JDK's,
   * which is slow and costly to compile.
   */
  private static double quotient(long whole, double power) {
    double high = (double) whole;
    double estimate = high / power;
    if (whole <= 1L << 53) {
      // Both operands are exact, so the division rounds correctly.
      return estimate;
    }
    // A division's remainder is exact in an FMA, so the correction is off by two roundings only.
    double correction = (Math.fma(-estimate, power, high) + (double) (whole - (long) high)) / power;
    double below = estimate + correction * (1 - 0x1p-40);
    return below == estimate + correction * (1 + 0x1p-40) ? below : Double.NaN;
  }

  private static boolean isExponent(byte[] bytes, int from, int to) {
    if (from + 1 == to || (bytes[from] != 'e' && bytes[from] != 'E')) {
      return false;
    }
    int first = bytes[from + 1] == '-' || bytes[from + 1] == '+' ? from + 2 : from + 1;
    int at = first;
    while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at > first && at == to;
  }
}
