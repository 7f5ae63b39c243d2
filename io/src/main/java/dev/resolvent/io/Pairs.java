package dev.resolvent.io;

import java.util.Arrays;
import java.util.OptionalInt;

/** The index:value pairs of one LIBSVM line. */
final class Pairs {
  /** Indices of up to nine digits cannot overflow. */
  private static final int MOST_DIGITS = 9;

  private int[] indices = new int[64];
  private double[] values = new double[64];
  private int count;
  private boolean rising;

  void clear() {
    count = 0;
    rising = true;
  }

  void add(int index, double value) {
    if (count == indices.length) {
      indices = Arrays.copyOf(indices, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    rising &= count == 0 || index > indices[count - 1];
    indices[count] = index;
    values[count++] = value;
  }

  /**
   * Takes the pairs in a range of text, if all are digits, a colon and a finite plain number. Any
   * other line is left to a reader that can say what is wrong with it.
   */
  boolean parsePlain(byte[] bytes, int from, int to) {
    clear();
    for (int at = from; at < to; at++) {
      if (bytes[at] == ' ' || bytes[at] == '\t') {
        continue;
      }
      int colon = at;
      int index = 0;
      for (; colon < to && bytes[colon] >= '0' && bytes[colon] <= '9'; colon++) {
        index = 10 * index + bytes[colon] - '0';
      }
      int end = Bytes.findAtMost(bytes, colon, to, ' ');
      if (end < to && bytes[end] != ' ' && bytes[end] != '\t') {
        return false;
      }
      if (colon == at) {
        // A comment ends the line, and a query's number is passed over.
        if (!isQuery(bytes, at, end)) {
          return bytes[at] == '#';
        }
      } else {
        boolean paired = colon < end && bytes[colon] == ':' && colon - at <= MOST_DIGITS;
        double value = paired ? Decimals.parse(bytes, colon + 1, end, true) : Double.NaN;
        if (!Double.isFinite(value)) {
          return false;
        }
        add(index, value);
      }
      at = end;
    }
    return true;
  }

  /** Sorts the pairs by index, and returns an index that occurs twice. */
  OptionalInt sort() {
    if (rising) {
      return OptionalInt.empty();
    }
    long[] keys = new long[count];
    Arrays.setAll(keys, k -> (long) indices[k] << 32 | k);
    Arrays.sort(keys);
    double[] unsorted = Arrays.copyOf(values, count);
    for (int k = 0; k < count; k++) {
      indices[k] = (int) (keys[k] >> 32);
      values[k] = unsorted[(int) keys[k]];
      if (k > 0 && indices[k] == indices[k - 1]) {
        return OptionalInt.of(indices[k]);
      }
    }
    return OptionalInt.empty();
  }

  /** Tells whether the index 0 occurs, once the pairs are sorted. */
  boolean hasZero() {
    return count > 0 && indices[0] == 0;
  }

  /** Returns the largest index, or −1, once the pairs are sorted. */
  int largest() {
    return count == 0 ? -1 : indices[count - 1];
  }

  int count() {
    return count;
  }

  int index(int k) {
    return indices[k];
  }

  double value(int k) {
    return values[k];
  }

  void addTo(Spool spool, long row) {
    for (int k = 0; k < count; k++) {
      spool.add(row, indices[k], values[k]);
    }
  }

  private static boolean isQuery(byte[] bytes, int from, int to) {
    return to - from > 4
        && bytes[from] == 'q'
        && bytes[from + 1] == 'i'
        && bytes[from + 2] == 'd'
        && bytes[from + 3] == ':'
        && !Double.isNaN(Decimals.parse(bytes, from + 4, to, true));
  }
}
