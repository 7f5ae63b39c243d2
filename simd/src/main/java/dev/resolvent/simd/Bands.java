package dev.resolvent.simd;

import java.lang.foreign.MemorySegment;

/**
 * A block of a dense matrix, covered by {@link #COUNT} bands of {@code height} rows. A kernel reads
 * one row of each band at a step. Unless the rows divide evenly, the last bands are moved up to end
 * with the block, and so begin with rows that they repeat. A repeated row comes at the same step as
 * in the band that owns it, or earlier.
 *
 * @param rowBytes the distance between the starts of two rows
 */
public record Bands(
    MemorySegment entries,
    long rowBytes,
    long firstRow,
    long rows,
    long height,
    long firstColumn,
    long columns) {
  /**
   * Four long streams suit the hardware prefetcher. Four neighbouring rows restart it at every
   * step, which halves the speed on rows of 200 entries.
   */
  public static final int COUNT = 4;

  /** Returns the block of these rows and columns. */
  public static Bands of(DenseRows a, long firstRow, long rows, long firstColumn, long columns) {
    long height = Math.ceilDiv(rows, COUNT);
    return new Bands(a.entries(), a.rowBytes(), firstRow, rows, height, firstColumn, columns);
  }

  /** Tells whether the block needs {@link Kernels#rows}: it is mapped, or narrower than a group. */
  public boolean goesByRows() {
    return entries.isMapped() || columns < Order.GROUP;
  }

  /** Returns the first row that a band owns from a step on, or else the end of those it owns. */
  public long owned(int band, long step) {
    return top(band) + Math.max(step, repeats(band));
  }

  /** Returns a band's row at step 0. */
  long top(int band) {
    return firstRow + Math.min(band * height, rows - height);
  }

  /** Returns the number of steps at which a band repeats a row. */
  long repeats(int band) {
    return Math.min(height, firstRow + band * height - top(band));
  }

  /** Returns the byte at which the block's part of a row begins. */
  long start(long row) {
    return row * rowBytes + firstColumn * 8;
  }

  /** Returns the bytes from a band's first entry to its last. All bands are equally long. */
  long bandBytes() {
    return (height - 1) * rowBytes + columns * 8;
  }
}
