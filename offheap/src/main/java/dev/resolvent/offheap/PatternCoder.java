package dev.resolvent.offheap;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.resolvent.simd.Patterns;
import dev.resolvent.simd.SparseRows;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Patterns} of a sparse matrix. It takes the columns in order, and begins a new
 * group when the current one would have too many patterns.
 */
final class PatternCoder {
  /** Below this the products take microseconds as they are. */
  private static final long FEWEST_ENTRIES = 1 << 15;

  /** The search holds a copy of the indices, which a matrix larger than memory cannot afford. */
  private static final long MOST_ENTRIES = 1 << 24;

  private static final int MOST_PATTERNS = 1 << 16;

  private static final int MOST_WORDS = 64;

  /** Unused groups have this many empty patterns, as updates of one would wait for each other. */
  private static final int EMPTIES_A_GROUP = 4;

  private final SparseRows byColumns;
  private final int rows;
  private final int mostGroups;
  private final int groupLimit;
  private final MemorySegment codes;
  private final int[] parents = new int[MOST_PATTERNS];
  private final int[] columns = new int[MOST_PATTERNS];

  /** Each pattern's latest extension. */
  private final int[] children = new int[MOST_PATTERNS];

  /** Each row's pattern in the current group. */
  private final char[] current;

  private int count;
  private int groups;

  private PatternCoder(SparseRows byColumns, int rows, MemorySegment codes) {
    this.byColumns = byColumns;
    this.rows = rows;
    this.codes = codes;
    mostGroups = (int) (codes.byteSize() / Short.BYTES / rows);
    count = mostGroups * EMPTIES_A_GROUP;
    groupLimit = Math.clamp(rows / 16, 16, 2048);
    current = new char[rows];
  }

  /** Returns the patterns, or null unless they save a third of the work. */
  static @Nullable Patterns find(SparseMatrix matrix, Arena arena) {
    long entries = matrix.entries();
    long rows = matrix.rows();
    if (matrix.values() != SparseMatrix.Values.SHARED
        || entries < FEWEST_ENTRIES
        || entries > MOST_ENTRIES
        || matrix.columns() > MOST_PATTERNS) {
      return null;
    }
    long budget = entries * 2 / 3;
    long words = Math.min(budget / Patterns.GROUPS_A_WORD / rows, MOST_WORDS);
    if (words == 0) {
      return null;
    }
    try (Arena scratch = Arena.ofConfined()) {
      SparseRows byColumns = matrix.isByColumns() ? matrix.storage() : transposed(matrix, scratch);
      var coder =
          new PatternCoder(
              byColumns, (int) rows, Memory.allocate(scratch, words * rows, Long.BYTES));
      if (!coder.code((int) matrix.columns()) || coder.groups * rows + 4L * coder.count > budget) {
        return null;
      }
      MemorySegment codes = Memory.allocate(arena, coder.groups * rows, Short.BYTES);
      return new Patterns(
          codes.copyFrom(coder.codes.asSlice(0, codes.byteSize())),
          rows,
          coder.mostGroups * EMPTIES_A_GROUP,
          Arrays.copyOf(coder.parents, coder.count),
          Arrays.copyOf(coder.columns, coder.count),
          byColumns.value(0));
    }
  }

  /** A counting sort of the places alone, several times as fast as the general transpose. */
  private static SparseRows transposed(SparseMatrix matrix, Arena arena) {
    SparseRows a = matrix.storage();
    int entries = (int) matrix.entries();
    int[] next = new int[(int) matrix.columns() + 1];
    for (int k = 0; k < entries; k++) {
      next[a.column(k) + 1]++;
    }
    MemorySegment starts = Memory.allocate(arena, next.length, Long.BYTES);
    for (int column = 1; column < next.length; column++) {
      next[column] += next[column - 1];
      starts.setAtIndex(JAVA_LONG, column, next[column]);
    }
    MemorySegment rows = arena.allocate(JAVA_INT_UNALIGNED, entries);
    for (int row = 0, k = 0; k < entries; row++) {
      k = scatter(a, row, k, next, rows);
    }
    return new SparseRows(starts, rows, a.values(), 0);
  }

  /** Enters a row in each of its columns, and returns where the next row begins. */
  private static int scatter(SparseRows a, int row, int from, int[] next, MemorySegment rows) {
    int to = (int) a.start(row + 1L);
    for (long k = from; k < to; k++) {
      rows.setAtIndex(JAVA_INT_UNALIGNED, next[a.column(k)]++, row);
    }
    return to;
  }

  /** Returns false if the codes or the patterns run out. */
  private boolean code(int columnCount) {
    int column = 0;
    while (column < columnCount) {
      if (groups == mostGroups || count + 2 * groupLimit + 1 > MOST_PATTERNS) {
        return false;
      }
      Arrays.fill(current, (char) (groups * EMPTIES_A_GROUP));
      int limit = count + groupLimit;
      while (column < columnCount && extend(column, limit)) {
        column++;
      }
      closeGroup();
    }
    while (groups % Patterns.GROUPS_A_WORD != 0) {
      for (int row = 0; row < rows; row++) {
        current[row] = (char) (groups * EMPTIES_A_GROUP + row % EMPTIES_A_GROUP);
      }
      closeGroup();
    }
    return true;
  }

  /** Adds a column to the current group, unless that would take the count beyond the limit. */
  private boolean extend(int column, int limit) {
    int before = count;
    long from = byColumns.start(column);
    long to = byColumns.start(column + 1L);
    for (long k = from; k < to; k++) {
      int parent = current[byColumns.column(k)];
      if (children[parent] < before) {
        children[parent] = add(parent, column);
      }
    }
    if (count > limit) {
      count = before;
      return false;
    }
    for (long k = from; k < to; k++) {
      int row = byColumns.column(k);
      current[row] = (char) children[current[row]];
    }
    return true;
  }

  private int add(int parent, int column) {
    parents[count] = parent;
    columns[count] = column;
    return count++;
  }

  private void closeGroup() {
    long first = (long) (groups / Patterns.GROUPS_A_WORD) * rows;
    int shift = groups % Patterns.GROUPS_A_WORD * Short.SIZE;
    for (int row = 0; row < rows; row++) {
      long word = codes.getAtIndex(JAVA_LONG, first + row);
      codes.setAtIndex(JAVA_LONG, first + row, word | (long) current[row] << shift);
    }
    groups++;
  }
}
