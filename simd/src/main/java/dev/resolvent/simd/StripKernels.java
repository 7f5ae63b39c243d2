package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;

import java.lang.foreign.MemorySegment;

/**
 * Aᵀy for a small dense matrix, by walking down strips of columns whose sums stay in registers. The
 * last strip ends with the matrix, and so may repeat columns.
 *
 * <p>A column has two sums, of alternate rows, and the strip's width changes no bit. The first sum
 * begins with row 0 if that is left over from the pairs, and with zero times it otherwise.
 */
public class StripKernels {
  /** The widest strip of any back end. */
  public static final int FEWEST_COLUMNS = 16;

  StripKernels() {}

  /** Sets out = Aᵀy. The matrix needs a row, and {@link #FEWEST_COLUMNS}. */
  public void transposed(DenseRows a, MemorySegment y, MemorySegment out) {
    MemorySegment entries = a.entries();
    long bytes = a.columns() * 8;
    long spare = a.rows() & 1;
    double first = y.get(DOUBLE, 0) * spare;
    long one = Order.opaque(1);
    for (long next = 0; next < bytes; next += one * 16) {
      long column = Math.min(next, bytes - 16);
      double s0 = first * entries.get(DOUBLE, column);
      double s1 = first * entries.get(DOUBLE, column + 8);
      double t0 = 0;
      double t1 = 0;
      long at = column + spare * a.rowBytes();
      for (long row = spare * 8; row < a.rows() * 8; row += one * 16, at += 2 * a.rowBytes()) {
        double u = y.get(DOUBLE, row);
        double v = y.get(DOUBLE, row + 8);
        s0 = Fma.of(u, entries.get(DOUBLE, at), s0);
        s1 = Fma.of(u, entries.get(DOUBLE, at + 8), s1);
        t0 = Fma.of(v, entries.get(DOUBLE, at + a.rowBytes()), t0);
        t1 = Fma.of(v, entries.get(DOUBLE, at + a.rowBytes() + 8), t1);
      }
      out.set(DOUBLE, column, s0 + t0);
      out.set(DOUBLE, column + 8, s1 + t1);
    }
  }
}
