package dev.resolvent.simd;

/**
 * The multiply-add of the scalar twins. It is fused wherever the CPU has the instruction, which the
 * vector kernels require. Without it {@link Math#fma} is thousands of times slower.
 */
final class Fma {
  static final boolean FUSED = keepsPayload() || KernelChoice.hasFma();

  private Fma() {}

  /**
   * The instruction passes a NaN's payload on, and the JDK's stand-in does not. Asking the JVM
   * instead would add tens of milliseconds to a first solve.
   */
  private static boolean keepsPayload() {
    long bits = Double.doubleToRawLongBits(Double.NaN) + 1;
    return Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(bits), 1, 1)) == bits;
  }

  /** Returns a·b + c. */
  static double of(double a, double b, double c) {
    return FUSED ? Math.fma(a, b, c) : a * b + c;
  }

  /** Returns c − a·b with the product not rounded, for factors and a product near c. */
  static double remainder(double c, double a, double b) {
    if (FUSED) {
      return Math.fma(-a, b, c);
    }
    // Halves of 26 bits multiply exactly.
    double aHigh = Double.longBitsToDouble(Double.doubleToRawLongBits(a) & -(1L << 27));
    double bHigh = Double.longBitsToDouble(Double.doubleToRawLongBits(b) & -(1L << 27));
    return c - aHigh * bHigh - aHigh * (b - bHigh) - (a - aHigh) * b;
  }
}
