package dev.resolvent.factor;

import java.util.Arrays;

/** The order in which a {@link Substitution} takes the entries of single columns, and panels. */
final class Schedule {
  /** Four ints for each entry: room for its value, and its row and column in the matrix. */
  final int[] list;

  final int[] slots;
  final int[] panels;
  final int[] cuts;

  private final Layout layout;

  /** For each unknown, the time after its last use so far. */
  private final int[] free;

  Schedule(Layout layout) {
    this.layout = layout;
    Shape shape = layout.shape;
    free = new int[shape.nodeOf.length];
    slots = new int[layout.rows.length]; // first the entries' times
    int[] starts = new int[layout.rows.length + 2]; // for each time, where its entries begin
    long[] timedPanels = new long[shape.nodes];
    int count = 0;
    for (int node = 0; node < shape.nodes; node++) {
      if (shape.width(node) > 1) {
        timedPanels[count++] = (long) timePanel(node) << 32 | node;
      } else {
        timeColumn(node, starts);
      }
    }
    for (int time = 1; time < starts.length; time++) {
      starts[time] += starts[time - 1];
    }
    Arrays.sort(timedPanels, 0, count);
    panels = new int[count];
    cuts = new int[count];
    for (int p = 0; p < count; p++) {
      panels[p] = (int) timedPanels[p];
      cuts[p] = starts[(int) (timedPanels[p] >> 32)];
    }
    list = new int[4 * starts[starts.length - 1]];
    for (int node = 0; node < shape.nodes; node++) {
      if (shape.width(node) == 1) {
        placeColumn(node, starts);
      }
    }
  }

  private int timePanel(int node) {
    int time = 0;
    for (int at = layout.rowStarts[node]; at < layout.rowStarts[node + 1]; at++) {
      time = Math.max(time, free[layout.rows[at]]);
    }
    for (int at = layout.rowStarts[node]; at < layout.rowStarts[node + 1]; at++) {
      free[layout.rows[at]] = time + 1;
    }
    return time;
  }

  private void timeColumn(int node, int[] counts) {
    int time = free[layout.shape.firsts[node]];
    for (int at = layout.rowStarts[node] + 1; at < layout.rowStarts[node + 1]; at++) {
      time = Math.max(time, free[layout.rows[at]]);
      slots[at] = time++;
      counts[time]++;
      free[layout.rows[at]] = time;
    }
  }

  private void placeColumn(int node, int[] next) {
    int[] ordering = layout.shape.tree.ordering;
    int column = ordering[layout.shape.firsts[node]];
    for (int at = layout.rowStarts[node] + 1; at < layout.rowStarts[node + 1]; at++) {
      slots[at] = next[slots[at]]++;
      list[4 * slots[at] + 2] = ordering[layout.rows[at]];
      list[4 * slots[at] + 3] = column;
    }
  }
}
