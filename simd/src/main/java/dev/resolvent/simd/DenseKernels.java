package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Order.GROUP;
import static dev.resolvent.simd.Order.GROUP_BYTES;

import java.lang.foreign.MemorySegment;

/**
 * Products of vectors with a block of a dense matrix. A range counts the steps of {@link Bands}.
 * Vectors are indexed like the whole matrix, and outputs must not overlap inputs.
 *
 * <p>A row is read in groups of eight columns. So that there is no scalar tail, the last group is
 * the row's last eight columns, and those of them that an earlier group had are multiplied by zero.
 * An infinity there gives NaN. Rows shorter than a group are read column by column.
 *
 * <p>A row's dot product has eight partial sums, which are added in pairs, first k with k + 4. Rows
 * join a transposed product one by one, step after step. So no result depends on how the steps are
 * cut into ranges.
 */
public class DenseKernels {
  /** From index (columns − 1) mod 8 on: the factors of the last group's columns. */
  static final double[] KEEP = {0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1};

  DenseKernels() {}

  /** Sets productsᵢ = ⟨row i, x⟩. */
  public void multiply(Bands a, MemorySegment x, MemorySegment products, long from, long to) {
    for (int band = 0; band < Bands.COUNT; band++) {
      for (long row = a.top(band) + from, end = a.top(band) + to;
          row < end;
          row += Order.opaque(1)) {
        double sum = a.columns() < GROUP ? shortDot(a, row, x) : dot(a, row, x);
        products.set(DOUBLE, row * 8, sum);
      }
    }
  }

  /** Adds Σ yᵢ·(row i) to {@code out}. */
  public void accumulate(Bands a, MemorySegment y, MemorySegment out, long from, long to) {
    long columns = a.columns();
    long end = columns < GROUP ? columns : (columns - 1) & -GROUP;
    for (long step = from; step < to; step += Order.opaque(1)) {
      addColumns(a, step, y, 1, out, 0, end);
      if (end < columns) {
        addColumns(a, step, y, 0, out, columns - GROUP, end);
        addColumns(a, step, y, 1, out, end, columns);
      }
    }
  }

  /**
   * Adds ⟨row i, x⟩ to productsᵢ, and does {@link #accumulate}; the vector version does both in one
   * walk. The columns must be one or more whole groups: with a tail it would be too large for C1.
   */
  public void both(
      Bands a,
      MemorySegment x,
      MemorySegment products,
      MemorySegment y,
      MemorySegment out,
      long from,
      long to) {
    for (int band = 0; band < Bands.COUNT; band++) {
      for (long row = a.owned(band, from), end = a.owned(band, to);
          row < end;
          row += Order.opaque(1)) {
        double sum = dot(a, row, x);
        products.set(DOUBLE, row * 8, products.get(DOUBLE, row * 8) + sum);
      }
    }
    accumulate(a, y, out, from, to);
  }

  static double factor(Bands a, MemorySegment y, int band, long step) {
    return step < a.repeats(band) ? 0 : y.get(DOUBLE, (a.top(band) + step) * 8);
  }

  private static double shortDot(Bands a, long row, MemorySegment x) {
    long start = a.start(row);
    long first = a.firstColumn() * 8;
    double sum = 0;
    for (long at = 0; at < a.columns() * 8; at += Order.opaque(8)) {
      sum = Fma.of(a.entries().get(DOUBLE, start + at), x.get(DOUBLE, first + at), sum);
    }
    return sum;
  }

  /** Returns the product with x of a row that is at least a group long. */
  double dot(Bands a, long row, MemorySegment x) {
    return fourSums(a, row, x, 0) + fourSums(a, row, x, 2);
  }

  /** Returns (sₖ + sₖ₊₄) + (sₖ₊₁ + sₖ₊₅) of a row's partial sums. */
  private static double fourSums(Bands a, long row, MemorySegment x, int k) {
    MemorySegment entries = a.entries();
    long start = a.start(row) + k * 8L;
    long first = (a.firstColumn() + k) * 8;
    long last = (a.columns() - GROUP) * 8;
    double s0 = 0;
    double s1 = 0;
    double s4 = 0;
    double s5 = 0;
    for (long at = 0; at < ((a.columns() - 1) & -GROUP) * 8; at += GROUP_BYTES) {
      s0 = Fma.of(entries.get(DOUBLE, start + at), x.get(DOUBLE, first + at), s0);
      s1 = Fma.of(entries.get(DOUBLE, start + 8 + at), x.get(DOUBLE, first + 8 + at), s1);
      s4 = Fma.of(entries.get(DOUBLE, start + 32 + at), x.get(DOUBLE, first + 32 + at), s4);
      s5 = Fma.of(entries.get(DOUBLE, start + 40 + at), x.get(DOUBLE, first + 40 + at), s5);
    }
    int keep = k + ((int) (a.columns() - 1) & (GROUP - 1));
    s0 = Fma.of(entries.get(DOUBLE, start + last), x.get(DOUBLE, first + last) * KEEP[keep], s0);
    s1 =
        Fma.of(
            entries.get(DOUBLE, start + last + 8),
            x.get(DOUBLE, first + last + 8) * KEEP[keep + 1],
            s1);
    s4 =
        Fma.of(
            entries.get(DOUBLE, start + last + 32),
            x.get(DOUBLE, first + last + 32) * KEEP[keep + 4],
            s4);
    s5 =
        Fma.of(
            entries.get(DOUBLE, start + last + 40),
            x.get(DOUBLE, first + last + 40) * KEEP[keep + 5],
            s5);
    return (s0 + s4) + (s1 + s5);
  }

  /** Adds a step's rows, times {@code keep}, over a range of columns. */
  void addColumns(
      Bands a, long step, MemorySegment y, double keep, MemorySegment out, long from, long to) {
    MemorySegment entries = a.entries();
    long start0 = a.start(a.top(0) + step);
    long start1 = a.start(a.top(1) + step);
    long start2 = a.start(a.top(2) + step);
    long start3 = a.start(a.top(3) + step);
    double y0 = factor(a, y, 0, step) * keep;
    double y1 = factor(a, y, 1, step) * keep;
    double y2 = factor(a, y, 2, step) * keep;
    double y3 = factor(a, y, 3, step) * keep;
    long first = a.firstColumn() * 8;
    long stride = Order.opaque(8);
    for (long at = from * 8; at < to * 8; at += stride) {
      double sum = Fma.of(entries.get(DOUBLE, start0 + at), y0, out.get(DOUBLE, first + at));
      sum = Fma.of(entries.get(DOUBLE, start1 + at), y1, sum);
      sum = Fma.of(entries.get(DOUBLE, start2 + at), y2, sum);
      out.set(DOUBLE, first + at, Fma.of(entries.get(DOUBLE, start3 + at), y3, sum));
    }
  }
}
