package dev.resolvent.simd;

import java.lang.foreign.MemorySegment;

/**
 * A matrix stored row after row. Kernels see it as {@link #BANDS} bands of {@code bandRows} rows,
 * followed by fewer than that many spare rows.
 *
 * @param rowBytes the distance between the starts of two rows
 */
public record DenseRows(MemorySegment entries, long rows, long columns, long rowBytes) {
  /**
   * The number of rows that are read together, one from each band. Four long streams suit the
   * hardware prefetcher; four neighbouring rows restart it every row, and are a fifth slower.
   */
  public static final int BANDS = 4;

  /** Returns the number of rows in a band. */
  public long bandRows() {
    return rows / BANDS;
  }
}
