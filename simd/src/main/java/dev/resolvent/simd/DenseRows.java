package dev.resolvent.simd;

import java.lang.foreign.MemorySegment;

/**
 * A matrix stored row after row.
 *
 * @param rowBytes the distance between the starts of two rows
 */
public record DenseRows(MemorySegment entries, long rows, long columns, long rowBytes) {
  /** Returns the distance between the starts of two rows, in doubles. */
  public long stride() {
    return rowBytes / Double.BYTES;
  }

  /** Returns the byte at which an entry begins. */
  public long offset(long row, long column) {
    return row * rowBytes + column * 8;
  }
}
