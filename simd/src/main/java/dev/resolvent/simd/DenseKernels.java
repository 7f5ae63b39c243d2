package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;

import java.lang.foreign.MemorySegment;

/**
 * Products with a range of rows of a dense matrix. Each row's dot product follows {@link Order},
 * and the rows join a transposed product one by one, so no result depends on how the rows are cut
 * into ranges. Outputs must not overlap inputs.
 */
public class DenseKernels {
  DenseKernels() {}

  /** Sets productsᵢ = ⟨row i, x⟩ for the rows in the range. */
  public void multiply(DenseRows a, MemorySegment x, MemorySegment products, long from, long to) {
    for (long row = from; row < to; row++) {
      double product = Level1Kernels.dotAt(a.entries(), row * a.rowBytes(), x, 0, a.columns());
      products.set(DOUBLE, row * 8, product);
    }
  }

  /** Adds Σ yᵢ·(row i) over the range to {@code out}. */
  public void accumulate(DenseRows a, MemorySegment y, MemorySegment out, long from, long to) {
    long row = from;
    for (; row + 4 <= to; row += 4) {
      accumulateFour(a, row, y, out, 0);
    }
    for (; row < to; row++) {
      accumulateOne(a, row, y, out, 0);
    }
  }

  /**
   * Does {@link #accumulate} on the range and {@link #multiply} on the range {@code lead} rows
   * further on. In one loop, the first works from the cache while the second waits for memory.
   */
  public void accumulateAndMultiply(
      DenseRows a,
      MemorySegment y,
      MemorySegment out,
      long from,
      long to,
      long lead,
      MemorySegment x,
      MemorySegment products) {
    accumulate(a, y, out, from, to);
    multiply(a, x, products, from + lead, to + lead);
  }

  /** Adds four rows to {@code out}, from byte {@code first} of each on. */
  static void accumulateFour(
      DenseRows a, long row, MemorySegment y, MemorySegment out, long first) {
    MemorySegment entries = a.entries();
    long stride = a.rowBytes();
    long start = row * stride;
    long end = a.columns() * 8;
    double y0 = y.get(DOUBLE, row * 8);
    double y1 = y.get(DOUBLE, row * 8 + 8);
    double y2 = y.get(DOUBLE, row * 8 + 16);
    double y3 = y.get(DOUBLE, row * 8 + 24);
    for (long at = first; at < end; at += 8) {
      double sum = out.get(DOUBLE, at) + entries.get(DOUBLE, start + at) * y0;
      sum += entries.get(DOUBLE, start + stride + at) * y1;
      sum += entries.get(DOUBLE, start + 2 * stride + at) * y2;
      out.set(DOUBLE, at, sum + entries.get(DOUBLE, start + 3 * stride + at) * y3);
    }
  }

  /** Adds one row to {@code out}, from its byte {@code first} on. */
  static void accumulateOne(DenseRows a, long row, MemorySegment y, MemorySegment out, long first) {
    long start = row * a.rowBytes();
    double factor = y.get(DOUBLE, row * 8);
    for (long at = first; at < a.columns() * 8; at += 8) {
      out.set(DOUBLE, at, out.get(DOUBLE, at) + a.entries().get(DOUBLE, start + at) * factor);
    }
  }
}
