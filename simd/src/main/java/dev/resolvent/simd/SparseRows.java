package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.MemorySegment;

/**
 * A matrix in compressed rows.
 *
 * @param starts one {@code long} a row and one more: where the row's entries begin
 * @param indices one {@code int} an entry: its column
 * @param values the entries
 * @param valueBytes 8 for a {@code double} an entry, 4 for a {@code float}, and 0 for one {@code
 *     double} that all entries share
 */
public record SparseRows(
    MemorySegment starts, MemorySegment indices, MemorySegment values, int valueBytes) {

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
    return valueBytes == 4
        ? values.get(JAVA_FLOAT_UNALIGNED, position * 4)
        : values.get(DOUBLE, position * valueBytes);
  }
}
