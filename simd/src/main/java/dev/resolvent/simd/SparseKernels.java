package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Segments.requireNative;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;

/**
 * Products with a range of compressed rows, two entries at a time. They are scalar on every back
 * end, as the Vector API has no gather from a segment. How the values are stored changes no bit,
 * and the tests of it cost little, as they always go the same way. A position k counts bytes of
 * indices.
 */
public final class SparseKernels {
  // Where two neighbouring indices lie in the long that is read for both.
  private static final int FIRST = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? 0 : 32;
  private static final int SECOND = 32 - FIRST;

  private SparseKernels() {}

  /** Sets productsᵢ = ⟨row i, x⟩. */
  public static void multiply(
      SparseRows a, MemorySegment x, MemorySegment products, long from, long to) {
    MemorySegment starts = a.starts();
    MemorySegment indices = a.indices();
    MemorySegment values = a.values();
    requireNative(
        starts.isNative()
            && indices.isNative()
            && values.isNative()
            && x.isNative()
            && products.isNative());
    long k = starts.get(JAVA_LONG_UNALIGNED, from * 8) * 4;
    if (k == starts.get(JAVA_LONG_UNALIGNED, to * 8) * 4) {
      for (long row = from; row < to; row++) {
        products.set(DOUBLE, row * 8, 0);
      }
      return;
    }
    int bytes = a.valueBytes();
    double shared = bytes == 4 ? values.get(JAVA_FLOAT_UNALIGNED, 0) : values.get(DOUBLE, 0);
    long stride = Order.opaque(8);
    for (long row = from * 8; row < to * 8; row += stride) {
      long last = starts.get(JAVA_LONG_UNALIGNED, row + 8) * 4 - 4;
      double even = 0;
      double odd = 0;
      for (; k < last; k += stride) {
        double first = shared;
        double second = shared;
        if (bytes == 8) {
          first = values.get(DOUBLE, 2 * k);
          second = values.get(DOUBLE, 2 * k + 8);
        } else if (bytes == 4) {
          first = values.get(JAVA_FLOAT_UNALIGNED, k);
          second = values.get(JAVA_FLOAT_UNALIGNED, k + 4);
        }
        long pair = indices.get(JAVA_LONG_UNALIGNED, k);
        even += first * x.get(DOUBLE, (int) (pair >> FIRST) * 8L);
        odd += second * x.get(DOUBLE, (int) (pair >> SECOND) * 8L);
      }
      if (k == last) {
        double value =
            bytes == 8
                ? values.get(DOUBLE, 2 * k)
                : bytes == 4 ? values.get(JAVA_FLOAT_UNALIGNED, k) : shared;
        even += value * x.get(DOUBLE, indices.get(JAVA_INT_UNALIGNED, k) * 8L);
        k += 4;
      }
      products.set(DOUBLE, row, even + odd);
    }
  }

  /** Adds Σ yᵢ·(row i) to {@code out}. */
  public static void accumulate(
      SparseRows a, MemorySegment y, MemorySegment out, long from, long to) {
    MemorySegment starts = a.starts();
    MemorySegment indices = a.indices();
    MemorySegment values = a.values();
    requireNative(
        starts.isNative()
            && indices.isNative()
            && values.isNative()
            && y.isNative()
            && out.isNative());
    long k = starts.get(JAVA_LONG_UNALIGNED, from * 8) * 4;
    if (k == starts.get(JAVA_LONG_UNALIGNED, to * 8) * 4) {
      return;
    }
    int bytes = a.valueBytes();
    double shared = bytes == 4 ? values.get(JAVA_FLOAT_UNALIGNED, 0) : values.get(DOUBLE, 0);
    long stride = Order.opaque(8);
    for (long row = from * 8; row < to * 8; row += stride) {
      long last = starts.get(JAVA_LONG_UNALIGNED, row + 8) * 4 - 4;
      double factor = y.get(DOUBLE, row);
      for (; k < last; k += stride) {
        double first = shared;
        double second = shared;
        if (bytes == 8) {
          first = values.get(DOUBLE, 2 * k);
          second = values.get(DOUBLE, 2 * k + 8);
        } else if (bytes == 4) {
          first = values.get(JAVA_FLOAT_UNALIGNED, k);
          second = values.get(JAVA_FLOAT_UNALIGNED, k + 4);
        }
        long pair = indices.get(JAVA_LONG_UNALIGNED, k);
        long at = (int) (pair >> FIRST) * 8L;
        long next = (int) (pair >> SECOND) * 8L;
        out.set(DOUBLE, at, out.get(DOUBLE, at) + first * factor);
        out.set(DOUBLE, next, out.get(DOUBLE, next) + second * factor);
      }
      if (k == last) {
        double value =
            bytes == 8
                ? values.get(DOUBLE, 2 * k)
                : bytes == 4 ? values.get(JAVA_FLOAT_UNALIGNED, k) : shared;
        long at = indices.get(JAVA_INT_UNALIGNED, k) * 8L;
        out.set(DOUBLE, at, out.get(DOUBLE, at) + value * factor);
        k += 4;
      }
    }
  }
}
