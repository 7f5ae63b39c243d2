package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Gradient;
import java.util.Arrays;

/**
 * The known entries R of a matrix, in the order of its rows, and the misfit ½‖M∘(X − R)‖² of a
 * guess X. Immutable.
 */
final class KnownEntries implements Gradient {
  final int rows;
  final int columns;

  /** Where each entry lies in a matrix stored by rows. They rise. */
  final int[] places;

  final double[] values;

  private KnownEntries(int rows, int columns, int[] places, double[] values) {
    this.rows = rows;
    this.columns = columns;
    this.places = places;
    this.values = values;
  }

  /** Checks, copies and sorts the entries. */
  static KnownEntries of(int rows, int columns, int[] row, int[] column, double[] value) {
    long size = Checks.atLeastOne("rows", rows) * Checks.atLeastOne("columns", columns);
    if (size > Completion.MOST_ENTRIES) {
      throw new IllegalArgumentException(
          "a matrix of %d by %d has more than %d entries"
              .formatted(rows, columns, Completion.MOST_ENTRIES));
    }
    if (row.length != value.length || column.length != value.length) {
      throw new IllegalArgumentException(
          "there are %d values, but %d row and %d column indices"
              .formatted(value.length, row.length, column.length));
    }
    Checks.atLeastOne("the number of values", value.length);
    long[] order = new long[value.length];
    for (int k = 0; k < order.length; k++) {
      if (row[k] < 0 || row[k] >= rows || column[k] < 0 || column[k] >= columns) {
        throw new IllegalArgumentException(
            "entry %d, at (%d, %d), lies outside a matrix of %d by %d"
                .formatted(k, row[k], column[k], rows, columns));
      }
      if (!Double.isFinite(value[k])) {
        Checks.finite("value[" + k + "]", value[k]);
      }
      order[k] = ((long) row[k] * columns + column[k]) << 32 | k;
    }
    Arrays.sort(order);
    int[] places = new int[order.length];
    double[] values = new double[order.length];
    for (int n = 0; n < order.length; n++) {
      int k = (int) order[n];
      places[n] = (int) (order[n] >> 32);
      values[n] = value[k];
      if (n > 0 && places[n] == places[n - 1]) {
        throw new IllegalArgumentException(
            "entries %d and %d are both at (%d, %d)"
                .formatted((int) order[n - 1], k, row[k], column[k]));
      }
    }
    return new KnownEntries(rows, columns, places, values);
  }

  /** Returns the entries less a number. */
  KnownEntries less(double center) {
    return new KnownEntries(
        rows, columns, places, Arrays.stream(values).map(value -> value - center).toArray());
  }

  int size() {
    return rows * columns;
  }

  double mean() {
    return Arrays.stream(values).average().orElseThrow();
  }

  /** Returns the root mean square of the entries' distances from a number. */
  double spreadAbout(double center) {
    return Math.sqrt(
        Arrays.stream(values).map(v -> (v - center) * (v - center)).sum() / values.length);
  }

  @Override
  public double value(Vec x) {
    double sum = 0;
    for (int k = 0; k < places.length; k++) {
      double error = x.get(places[k]) - values[k];
      sum += error * error;
    }
    return sum / 2;
  }

  @Override
  public void apply(Vec x, Vec out) {
    out.fill(0);
    for (int k = 0; k < places.length; k++) {
      out.set(places[k], x.get(places[k]) - values[k]);
    }
  }

  @Override
  public boolean isKnownMonotone() {
    return true;
  }
}
