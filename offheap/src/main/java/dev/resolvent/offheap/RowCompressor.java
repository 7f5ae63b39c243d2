package dev.resolvent.offheap;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.resolvent.offheap.Matrix.EntryVisitor;
import dev.resolvent.simd.SparseRows;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.Consumer;

/** Turns entries in any order into compressed rows, each sorted by column and free of repeats. */
final class RowCompressor {
  private RowCompressor() {}

  static SparseRows compress(Arena arena, long rows, long columns, Consumer<EntryVisitor> entries) {
    MemorySegment starts = Memory.allocate(arena, rows + 1, Long.BYTES);
    entries.accept(
        (row, column, value) -> {
          requireInside(row, column, rows, columns);
          starts.setAtIndex(JAVA_LONG, row + 1, starts.getAtIndex(JAVA_LONG, row + 1) + 1);
        });
    long count = 0;
    for (long row = 1; row <= rows; row++) {
      count += starts.getAtIndex(JAVA_LONG, row);
      starts.setAtIndex(JAVA_LONG, row, count);
    }
    var matrix =
        new SparseRows(
            starts,
            Memory.allocate(arena, count, Integer.BYTES),
            Memory.allocate(arena, count, Double.BYTES));
    scatter(matrix, rows, columns, entries);
    sortAndMerge(matrix, rows);
    return matrix;
  }

  private static void scatter(
      SparseRows matrix, long rows, long columns, Consumer<EntryVisitor> entries) {
    try (Arena scratch = Arena.ofConfined()) {
      MemorySegment next = Memory.allocate(scratch, rows + 1, Long.BYTES).copyFrom(matrix.starts());
      entries.accept(
          (row, column, value) -> {
            requireInside(row, column, rows, columns);
            long position = next.getAtIndex(JAVA_LONG, row);
            requireRepeated(position < matrix.start(row + 1), row);
            next.setAtIndex(JAVA_LONG, row, position + 1);
            put(matrix, position, (int) column, value);
          });
      for (long row = 0; row < rows; row++) {
        requireRepeated(next.getAtIndex(JAVA_LONG, row) == matrix.start(row + 1), row);
      }
    }
  }

  private static void sortAndMerge(SparseRows matrix, long rows) {
    long kept = 0;
    long from = 0;
    for (long row = 0; row < rows; row++) {
      long to = matrix.start(row + 1);
      sort(matrix, from, to);
      long rowStart = kept;
      for (long k = from; k < to; k++) {
        if (kept > rowStart && matrix.column(kept - 1) == matrix.column(k)) {
          put(matrix, kept - 1, matrix.column(k), matrix.value(kept - 1) + matrix.value(k));
        } else {
          put(matrix, kept++, matrix.column(k), matrix.value(k));
        }
      }
      matrix.starts().setAtIndex(JAVA_LONG, row + 1, kept);
      from = to;
    }
  }

  /** Sorts one row by column; entries of one column keep their order. */
  private static void sort(SparseRows matrix, long from, long to) {
    long ordered = from + 1;
    while (ordered < to && matrix.column(ordered - 1) <= matrix.column(ordered)) {
      ordered++;
    }
    if (ordered >= to) {
      return;
    }
    long[] keys = new long[Math.toIntExact(to - from)];
    double[] values = new double[keys.length];
    for (int k = 0; k < keys.length; k++) {
      keys[k] = ((long) matrix.column(from + k) << 32) | k;
      values[k] = matrix.value(from + k);
    }
    Arrays.sort(keys);
    for (int k = 0; k < keys.length; k++) {
      put(matrix, from + k, (int) (keys[k] >> 32), values[(int) keys[k]]);
    }
  }

  private static void put(SparseRows matrix, long position, int column, double value) {
    matrix.indices().setAtIndex(JAVA_INT, position, column);
    matrix.values().setAtIndex(JAVA_DOUBLE, position, value);
  }

  private static void requireInside(long row, long column, long rows, long columns) {
    if (row < 0 || row >= rows || column < 0 || column >= columns) {
      throw new IllegalArgumentException(
          "entry [%d][%d] lies outside a matrix of %d by %d".formatted(row, column, rows, columns));
    }
  }

  private static void requireRepeated(boolean same, long row) {
    if (!same) {
      throw new IllegalArgumentException("row " + row + " showed other entries the second time");
    }
  }
}
