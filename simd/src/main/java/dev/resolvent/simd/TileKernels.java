package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;

import java.lang.foreign.MemorySegment;

/**
 * The inner loops of a matrix product: one tile of {@link #ROWS} by {@link #width} entries from
 * packed operands. Each entry is one chain of multiply-adds, so the tile's shape changes no bit.
 *
 * <p>Packed operands are arrays, whose bounds checks C2 removes at no cost. The left one has rows
 * {@link #LEFT_STRIDE} apart. The right one has slivers of {@link #width} columns, row after row.
 */
public class TileKernels {
  /**
   * With two vectors a row, that is eight sums. C2 loads all operands first, so on AVX2 ten would
   * spill.
   */
  public static final int ROWS = 4;

  /** The most terms in one chain. A sliver of this depth fits the first-level cache. */
  public static final int DEPTH = 256;

  /** No power of two, so that a tile's rows fall in different cache sets. */
  public static final int LEFT_STRIDE = DEPTH + 8;

  /** The most columns that a tile has on any back end. */
  static final int WIDEST = 16;

  TileKernels() {}

  /** Returns the columns of a tile: 4, 8 or 16. */
  public int width() {
    return 4;
  }

  /**
   * Writes a tile, row after row, from the rows at {@code row} and the sliver at {@code sliver}.
   */
  public void multiply(
      double[] left, int row, double[] right, int sliver, int depth, double[] tile) {
    for (int i = 0; i < ROWS; i++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int k = 0; k < depth; k++) {
        double a = left[row + i * LEFT_STRIDE + k];
        s0 = Fma.of(a, right[sliver + 4 * k], s0);
        s1 = Fma.of(a, right[sliver + 4 * k + 1], s1);
        s2 = Fma.of(a, right[sliver + 4 * k + 2], s2);
        s3 = Fma.of(a, right[sliver + 4 * k + 3], s3);
      }
      tile[4 * i] = s0;
      tile[4 * i + 1] = s1;
      tile[4 * i + 2] = s2;
      tile[4 * i + 3] = s3;
    }
  }

  /**
   * Sets a corner of C to α·tile + β·C. If β is zero, C is not read.
   *
   * @param start the byte at which the corner begins
   */
  public void merge(
      double[] tile, int rows, int columns, double alpha, double beta, DenseRows c, long start) {
    MemorySegment entries = c.entries();
    int width = width();
    for (int i = 0; i < rows; i++) {
      for (int j = 0, one = (int) Order.opaque(1); j < columns; j += one) {
        long at = start + i * c.rowBytes() + j * 8L;
        double term = tile[i * width + j] * alpha;
        entries.set(DOUBLE, at, beta == 0 ? term : term + entries.get(DOUBLE, at) * beta);
      }
    }
  }

  /** Packs a block of B into slivers. The last sliver's spare columns keep what they held. */
  public void packRight(DenseRows b, long start, int depth, int columns, double[] right) {
    packRightFrom(0, b, start, depth, columns, right);
  }

  /** Packs a block of Bᵀ: {@code columns} rows of B, {@code depth} entries of each. */
  public final void packRightTransposed(
      DenseRows b, long start, int depth, int columns, double[] right) {
    int width = width();
    for (int j = 0; j < columns; j++) {
      int to = (j & -width) * depth + (j & (width - 1));
      spread(b.entries(), start + j * b.rowBytes(), depth, right, to, width);
    }
  }

  /** Packs a block of A. */
  public static void packLeft(DenseRows a, long start, int rows, int depth, double[] left) {
    for (int i = 0; i < rows; i++) {
      MemorySegment.copy(
          a.entries(), DOUBLE, start + i * a.rowBytes(), left, i * LEFT_STRIDE, depth);
    }
  }

  /** Packs a block of Aᵀ: {@code depth} rows of A, {@code rows} entries of each. */
  public static void packLeftTransposed(
      DenseRows a, long start, int rows, int depth, double[] left) {
    for (int k = 0; k < depth; k++) {
      spread(a.entries(), start + k * a.rowBytes(), rows, left, k, LEFT_STRIDE);
    }
  }

  /** Copies the upper triangle of a square matrix to the lower, eight rows at a time. */
  public static void mirrorUpper(DenseRows c) {
    MemorySegment entries = c.entries();
    for (long top = 0; top < c.rows(); top += 8) {
      for (long j = top + 1; j < c.columns(); j++) {
        for (long i = top, end = Math.min(top + 8, j); i < end; i += Order.opaque(1)) {
          entries.set(DOUBLE, c.offset(j, i), entries.get(DOUBLE, c.offset(i, j)));
        }
      }
    }
  }

  final void packRightFrom(
      int first, DenseRows b, long start, int depth, int columns, double[] right) {
    int width = width();
    for (int j = first; j < columns; j += width) {
      for (int k = 0; k < depth; k++) {
        long from = start + k * b.rowBytes() + j * 8L;
        spread(b.entries(), from, Math.min(width, columns - j), right, j * depth + k * width, 1);
      }
    }
  }

  /** Copies neighbouring entries to places {@code gap} apart. */
  private static void spread(
      MemorySegment entries, long from, int count, double[] packed, int to, int gap) {
    for (long at = from, end = from + count * 8L, stride = Order.opaque(8);
        at < end;
        at += stride) {
      packed[to] = entries.get(DOUBLE, at);
      to += gap;
    }
  }
}
