package dev.resolvent.offheap;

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
    var narrowing = new Narrowing();
    entries.accept(
        (row, column, value) -> {
          requireInside(row, column, rows, columns);
          starts.setAtIndex(JAVA_LONG, row + 1, starts.getAtIndex(JAVA_LONG, row + 1) + 1);
          narrowing.see(value);
        });
    long count = 0;
    for (long row = 1; row <= rows; row++) {
      count += starts.getAtIndex(JAVA_LONG, row);
      starts.setAtIndex(JAVA_LONG, row, count);
    }
    int valueBytes = narrowing.type().bytes;
    var matrix =
        new SparseRows(
            starts,
            Memory.allocate(arena, count, Integer.BYTES),
            Memory.allocate(arena, Narrowing.bytes(valueBytes, count), 1),
            valueBytes);
    scatter(matrix, rows, columns, entries);
    boolean repeats = false;
    for (long row = 0; row < rows; row++) {
      repeats |= sort(matrix, matrix.start(row), matrix.start(row + 1));
    }
    return repeats ? merged(matrix, rows, arena) : matrix;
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
            requireRepeated(Double.compare(matrix.value(position), value) == 0, row);
          });
      for (long row = 0; row < rows; row++) {
        requireRepeated(next.getAtIndex(JAVA_LONG, row) == matrix.start(row + 1), row);
      }
    }
  }

  /** Adds up the repeats, whose sums need doubles. */
  private static SparseRows merged(SparseRows matrix, long rows, Arena arena) {
    MemorySegment values =
        matrix.valueBytes() == Double.BYTES
            ? matrix.values()
            : Memory.allocate(arena, matrix.start(rows), Double.BYTES);
    var sums = new SparseRows(matrix.starts(), matrix.indices(), values, Double.BYTES);
    long kept = 0;
    long from = 0;
    for (long row = 0; row < rows; row++) {
      long to = matrix.start(row + 1);
      long rowStart = kept;
      for (long k = from; k < to; k++) {
        if (kept > rowStart && sums.column(kept - 1) == matrix.column(k)) {
          put(sums, kept - 1, matrix.column(k), sums.value(kept - 1) + matrix.value(k));
        } else {
          put(sums, kept++, matrix.column(k), matrix.value(k));
        }
      }
      matrix.starts().setAtIndex(JAVA_LONG, row + 1, kept);
      from = to;
    }
    return sums;
  }

  /** Sorts one row by column, where repeats keep their order, and tells whether there are any. */
  private static boolean sort(SparseRows matrix, long from, long to) {
    long ordered = from + 1;
    while (ordered < to && matrix.column(ordered - 1) < matrix.column(ordered)) {
      ordered++;
    }
    if (ordered >= to) {
      return false;
    }
    long[] keys = new long[Math.toIntExact(to - from)];
    double[] values = new double[keys.length];
    for (int k = 0; k < keys.length; k++) {
      keys[k] = ((long) matrix.column(from + k) << 32) | k;
      values[k] = matrix.value(from + k);
    }
    Arrays.sort(keys);
    boolean repeats = false;
    for (int k = 0; k < keys.length; k++) {
      put(matrix, from + k, (int) (keys[k] >> 32), values[(int) keys[k]]);
      repeats |= k > 0 && keys[k] >> 32 == keys[k - 1] >> 32;
    }
    return repeats;
  }

  private static void put(SparseRows matrix, long position, int column, double value) {
    matrix.indices().setAtIndex(JAVA_INT, position, column);
    Narrowing.put(matrix.values(), matrix.valueBytes(), position, value);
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
