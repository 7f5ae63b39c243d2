package dev.resolvent.io;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The coefficients of a model in the order read, each with its line. It grows as they come. */
final class Triplets {
  private static final int MOST = 1 << 30;

  private final Origin origin;
  private int[] rows = new int[16];
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private long[] lines = new long[16];
  private int count;

  Triplets(Origin origin) {
    this.origin = origin;
  }

  /** Says what a place is called in the file. */
  interface Naming {
    String of(int row, int column);
  }

  void add(int row, int column, double value) throws InputException {
    if (count == rows.length) {
      if (count == MOST) {
        throw origin.error("a model can have at most 2^30 coefficients");
      }
      rows = Arrays.copyOf(rows, 2 * count);
      columns = Arrays.copyOf(columns, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
      lines = Arrays.copyOf(lines, 2 * count);
    }
    rows[count] = row;
    columns[count] = column;
    values[count] = value;
    lines[count++] = origin.line();
  }

  int count() {
    return count;
  }

  int row(int k) {
    return rows[k];
  }

  int column(int k) {
    return columns[k];
  }

  double value(int k) {
    return values[k];
  }

  long line(int k) {
    return lines[k];
  }

  void renumber(IntUnaryOperator row, IntUnaryOperator column) {
    for (int k = 0; k < count; k++) {
      rows[k] = row.applyAsInt(rows[k]);
      columns[k] = column.applyAsInt(columns[k]);
    }
  }

  /**
   * Throws at the first entry whose place an earlier one has. Takes linear time.
   *
   * @param remark ends the message
   */
  void requireDistinct(int rowCount, int columnCount, Naming naming, String remark)
      throws InputException {
    // Chains the entries of each column in the order read. Entries count from 1, and 0 is none.
    int[] first = new int[columnCount];
    int[] following = new int[count];
    for (int k = count - 1; k >= 0; k--) {
      following[k] = first[columns[k]];
      first[columns[k]] = k + 1;
    }
    int[] latest = new int[rowCount];
    int repeat = count;
    int original = 0;
    for (int head : first) {
      for (int k = head - 1; k >= 0; k = following[k] - 1) {
        int before = latest[rows[k]] - 1;
        if (before >= 0 && columns[before] == columns[k] && k < repeat) {
          repeat = k;
          original = before;
        }
        latest[rows[k]] = k + 1;
      }
    }
    if (repeat < count) {
      String place = naming.of(rows[repeat], columns[repeat]);
      throw origin.error(
          lines[repeat], place + " is given twice, first on line " + lines[original] + remark);
    }
  }
}
