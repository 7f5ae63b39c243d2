package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.MemorySegment;

/**
 * A matrix in compressed rows, with its products. They are scalar on every back end: the Vector API
 * has no gather from a segment.
 *
 * @param starts one {@code long} a row and one more: where the row's entries begin
 * @param indices one {@code int} an entry: its column
 * @param values one {@code double} an entry
 */
public record SparseRows(MemorySegment starts, MemorySegment indices, MemorySegment values) {

  /** Returns the position of a row's first entry. */
  public long start(long row) {
    return starts.get(JAVA_LONG_UNALIGNED, row * 8);
  }

  /** Returns the column of the entry at a position. */
  public int column(long position) {
    return indices.get(JAVA_INT_UNALIGNED, position * 4);
  }

  /** Returns the entry at a position. */
  public double value(long position) {
    return values.get(DOUBLE, position * 8);
  }

  /** Sets productsᵢ = ⟨row i, x⟩ for the rows in the range. */
  public void multiply(MemorySegment x, MemorySegment products, long from, long to) {
    long k = start(from);
    for (long row = from; row < to; row++) {
      double sum = 0;
      for (long end = start(row + 1); k < end; k++) {
        sum += value(k) * x.get(DOUBLE, column(k) * 8L);
      }
      products.set(DOUBLE, row * 8, sum);
    }
  }

  /** Adds Σ yᵢ·(row i) over the range to {@code out}. */
  public void accumulate(MemorySegment y, MemorySegment out, long from, long to) {
    long k = start(from);
    for (long row = from; row < to; row++) {
      double factor = y.get(DOUBLE, row * 8);
      for (long end = start(row + 1); k < end; k++) {
        long at = column(k) * 8L;
        out.set(DOUBLE, at, out.get(DOUBLE, at) + value(k) * factor);
      }
    }
  }
}
