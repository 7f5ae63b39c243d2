package dev.resolvent.simd;

import static dev.resolvent.simd.DenseRows.BANDS;
import static dev.resolvent.simd.Level1Kernels.DOUBLE;

import java.lang.foreign.MemorySegment;

/**
 * Products with a dense matrix. A range counts rows within a band, and stands for those rows of
 * every band. Outputs must not overlap inputs.
 *
 * <p>A row's dot product has eight partial sums over its whole groups, which are added in pairs
 * (first k with k + 4), and then the remaining columns. Unlike {@link Order} it has no tiles:
 * folding the lanes in mid-row holds up the reads from memory, which costs a sweep a fifth of its
 * speed.
 *
 * <p>Rows join a transposed product one by one: the first of each band, then the second of each,
 * and the spare rows last. So no result depends on how the bands are cut into ranges.
 */
public class DenseKernels {
  DenseKernels() {}

  /** Sets productsᵢ = ⟨row i, x⟩ for a range of the bands. */
  public void multiply(DenseRows a, MemorySegment x, MemorySegment products, long from, long to) {
    for (long first = from; first < to; first++) {
      for (int band = 0; band < BANDS; band++) {
        long row = first + band * a.bandRows();
        products.set(DOUBLE, row * 8, dotRow(a, row, x));
      }
    }
  }

  /** Sets productsᵢ = ⟨row i, x⟩ for the spare rows. */
  public final void multiplySpare(DenseRows a, MemorySegment x, MemorySegment products) {
    for (long row = BANDS * a.bandRows(); row < a.rows(); row++) {
      products.set(DOUBLE, row * 8, dotRow(a, row, x));
    }
  }

  /** Adds Σ yᵢ·(row i) over a range of the bands to {@code out}. */
  public void accumulate(DenseRows a, MemorySegment y, MemorySegment out, long from, long to) {
    for (long row = from; row < to; row++) {
      accumulateBands(a, row, y, out, 0);
    }
  }

  /** Adds Σ yᵢ·(row i) over the spare rows to {@code out}. */
  public final void accumulateSpare(DenseRows a, MemorySegment y, MemorySegment out) {
    for (long row = BANDS * a.bandRows(); row < a.rows(); row++) {
      accumulateRow(a, row, y.get(DOUBLE, row * 8), out, 0);
    }
  }

  private double dotRow(DenseRows a, long row, MemorySegment x) {
    long end = Order.groupsEnd(0, a.columns()) * 8;
    return dotGroups(a, row, x, end) + dotRest(a, row, x, end);
  }

  /** Returns a row's product with x over its whole groups, which stop at byte {@code end}. */
  double dotGroups(DenseRows a, long row, MemorySegment x, long end) {
    return fourSums(a, row, x, 0, end) + fourSums(a, row, x, 16, end);
  }

  /** Returns (sₖ + sₖ₊₄) + (sₖ₊₁ + sₖ₊₅), where partial sum k begins at byte {@code first}. */
  private static double fourSums(DenseRows a, long row, MemorySegment x, long first, long end) {
    MemorySegment entries = a.entries();
    long start = row * a.rowBytes();
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (long at = first; at < end; at += Order.GROUP_BYTES) {
      s0 += entries.get(DOUBLE, start + at) * x.get(DOUBLE, at);
      s1 += entries.get(DOUBLE, start + at + 8) * x.get(DOUBLE, at + 8);
      s2 += entries.get(DOUBLE, start + at + 32) * x.get(DOUBLE, at + 32);
      s3 += entries.get(DOUBLE, start + at + 40) * x.get(DOUBLE, at + 40);
    }
    return (s0 + s2) + (s1 + s3);
  }

  /** Returns a row's product with x from byte {@code first} on. */
  private static double dotRest(DenseRows a, long row, MemorySegment x, long first) {
    double sum = 0;
    for (long at = first; at < a.columns() * 8; at += 8) {
      sum += a.entries().get(DOUBLE, row * a.rowBytes() + at) * x.get(DOUBLE, at);
    }
    return sum;
  }

  /** Adds a multiple of one row to {@code out}, from its byte {@code first} on. */
  void accumulateRow(DenseRows a, long row, double factor, MemorySegment out, long first) {
    long start = row * a.rowBytes();
    for (long at = first; at < a.columns() * 8; at += 8) {
      out.set(DOUBLE, at, out.get(DOUBLE, at) + a.entries().get(DOUBLE, start + at) * factor);
    }
  }

  /** Adds one row of each band to {@code out}, from byte {@code first} of each on. */
  static void accumulateBands(
      DenseRows a, long row, MemorySegment y, MemorySegment out, long first) {
    MemorySegment entries = a.entries();
    long gap = a.bandRows() * a.rowBytes();
    long start = row * a.rowBytes();
    double y0 = y.get(DOUBLE, row * 8);
    double y1 = y.get(DOUBLE, (row + a.bandRows()) * 8);
    double y2 = y.get(DOUBLE, (row + 2 * a.bandRows()) * 8);
    double y3 = y.get(DOUBLE, (row + 3 * a.bandRows()) * 8);
    for (long at = first; at < a.columns() * 8; at += 8) {
      double sum = out.get(DOUBLE, at) + entries.get(DOUBLE, start + at) * y0;
      sum += entries.get(DOUBLE, start + gap + at) * y1;
      sum += entries.get(DOUBLE, start + 2 * gap + at) * y2;
      out.set(DOUBLE, at, sum + entries.get(DOUBLE, start + 3 * gap + at) * y3);
    }
  }
}
