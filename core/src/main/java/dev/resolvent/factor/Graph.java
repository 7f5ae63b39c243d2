package dev.resolvent.factor;

import java.util.Arrays;

/** The off-diagonal pattern of a symmetric matrix: each vertex lists all its neighbours. */
final class Graph {
  final int order;
  final int[] starts;
  final int[] neighbours;

  /** Takes an upper triangle that has passed {@link #requireTriangle}. */
  Graph(int order, int[] columnStarts, int[] rows) {
    this.order = order;
    starts = new int[order + 1];
    for (int j = 0; j < order; j++) {
      countColumn(j, rows, columnStarts[j], columnStarts[j + 1] - 1);
    }
    for (int j = 0; j < order; j++) {
      starts[j + 1] += starts[j];
    }
    neighbours = new int[starts[order]];
    int[] next = Arrays.copyOf(starts, order);
    for (int j = 0; j < order; j++) {
      addColumn(j, rows, columnStarts[j], columnStarts[j + 1] - 1, next);
    }
  }

  int degree(int vertex) {
    return starts[vertex + 1] - starts[vertex];
  }

  /** Throws unless each column's rows rise and end with the diagonal. */
  static void requireTriangle(int order, int[] starts, int[] rows) {
    if (starts.length <= order || starts[0] != 0 || starts[order] > rows.length) {
      throw new IllegalArgumentException("the column starts do not fit order " + order);
    }
    for (int j = 0; j < order; j++) {
      if (starts[j + 1] > starts[order] || !risesTo(j, rows, starts[j], starts[j + 1])) {
        throw new IllegalArgumentException(
            "the rows of column " + j + " must rise and end with the diagonal");
      }
    }
  }

  private static boolean risesTo(int last, int[] rows, int from, int to) {
    int previous = -1;
    for (int at = from; at < to; at++) {
      if (rows[at] <= previous) {
        return false;
      }
      previous = rows[at];
    }
    return previous == last;
  }

  private void countColumn(int column, int[] rows, int from, int to) {
    starts[column + 1] += to - from;
    for (int at = from; at < to; at++) {
      starts[rows[at] + 1]++;
    }
  }

  private void addColumn(int column, int[] rows, int from, int to, int[] next) {
    System.arraycopy(rows, from, neighbours, next[column], to - from);
    next[column] += to - from;
    for (int at = from; at < to; at++) {
      neighbours[next[rows[at]]++] = column;
    }
  }
}
