package dev.resolvent.io;

import dev.resolvent.offheap.Matrix.EntryVisitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Puts entries in the order of rows and columns, in bounded memory: a merge sort over spooled runs.
 * It is stable, so entries at one place add up in the order in which they came.
 */
final class EntrySorter {
  private static final int RUN_LENGTH = 1 << 19;
  private static final int RUNS_MERGED = 64;
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  private final Scratch scratch;
  private final int runLength;
  private final List<Spool> runs = new ArrayList<>();
  private long runsMade;
  private long[] keys = new long[1];
  private double[] values = new double[1];
  private long[] spareKeys = {};
  private double[] spareValues = {};
  private int count;

  EntrySorter(Scratch scratch) {
    this(scratch, RUN_LENGTH);
  }

  EntrySorter(Scratch scratch, int runLength) {
    this.scratch = scratch;
    this.runLength = runLength;
  }

  void add(int row, int column, double value) {
    if (count == runLength) {
      endRun();
    } else if (count == keys.length) {
      keys = Arrays.copyOf(keys, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    keys[count] = key(row, column);
    values[count++] = value;
  }

  /** Shows the sum of the entries at each place. */
  void show(EntryVisitor visitor) {
    if (count > 0) {
      endRun();
    }
    var sums =
        new EntryVisitor() {
          long row = -1;
          long column;
          double sum;

          @Override
          public void visit(long i, long j, double value) {
            if (i == row && j == column) {
              sum += value;
              return;
            }
            if (row >= 0) {
              visitor.visit(row, column, sum);
            }
            row = i;
            column = j;
            sum = value;
          }
        };
    merge(runs, sums);
    sums.visit(Long.MAX_VALUE, 0, 0);
  }

  private void endRun() {
    long varying = 0;
    for (int k = 0; k < count; k++) {
      varying |= keys[k] ^ keys[0];
    }
    while (varying != 0 && !isSorted()) {
      int shift = Long.numberOfTrailingZeros(varying);
      sortByDigit(shift);
      varying &= ~((long) DIGIT_MASK << shift);
    }
    var run = new Spool(scratch);
    for (int k = 0; k < count; k++) {
      run.add(keys[k] >>> 32, (int) keys[k], values[k]);
    }
    count = 0;
    runs.add(run);
    // Like carries in counting: enough runs of one length become one run.
    for (long made = ++runsMade; made % RUNS_MERGED == 0; made /= RUNS_MERGED) {
      List<Spool> last = runs.subList(runs.size() - RUNS_MERGED, runs.size());
      var longer = new Spool(scratch);
      merge(last, (i, j, value) -> longer.add(i, (int) j, value));
      last.forEach(Spool::discard);
      last.clear();
      runs.add(longer);
    }
  }

  private boolean isSorted() {
    int k = 1;
    while (k < count && keys[k - 1] <= keys[k]) {
      k++;
    }
    return k >= count;
  }

  /** One pass of a radix sort, from the lowest digit up. */
  private void sortByDigit(int shift) {
    long[] from = keys;
    double[] fromValues = values;
    keys = spareKeys.length == from.length ? spareKeys : new long[from.length];
    values = spareValues.length == from.length ? spareValues : new double[from.length];
    spareKeys = from;
    spareValues = fromValues;
    int[] next = new int[DIGIT_MASK + 2];
    for (int k = 0; k < count; k++) {
      next[((int) (from[k] >>> shift) & DIGIT_MASK) + 1]++;
    }
    for (int digit = 1; digit < next.length; digit++) {
      next[digit] += next[digit - 1];
    }
    for (int k = 0; k < count; k++) {
      int to = next[(int) (from[k] >>> shift) & DIGIT_MASK]++;
      keys[to] = from[k];
      values[to] = fromValues[k];
    }
  }

  private static void merge(List<Spool> runs, EntryVisitor visitor) {
    var waiting = new PriorityQueue<Head>();
    for (Spool run : runs) {
      var head = new Head(run.cursor(), waiting.size());
      if (head.entry.next()) {
        waiting.add(head);
      }
    }
    while (!waiting.isEmpty()) {
      Head head = waiting.remove();
      Head rival = waiting.peek();
      boolean more;
      do {
        visitor.visit(head.entry.row, head.entry.column, head.entry.value);
        more = head.entry.next();
      } while (more && (rival == null || head.compareTo(rival) < 0));
      if (more) {
        waiting.add(head);
      }
    }
  }

  private static long key(long row, int column) {
    return row << 32 | column;
  }

  private record Head(Spool.Cursor entry, int run) implements Comparable<Head> {
    @Override
    public int compareTo(Head other) {
      int order =
          Long.compare(key(entry.row, entry.column), key(other.entry.row, other.entry.column));
      return order != 0 ? order : Integer.compare(run, other.run);
    }
  }
}
