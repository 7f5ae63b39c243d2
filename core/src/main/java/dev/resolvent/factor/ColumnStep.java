package dev.resolvent.factor;

import static dev.resolvent.factor.Access.DOUBLE;
import static dev.resolvent.factor.Access.INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Computes a single column whose sources are all single columns. */
final class ColumnStep {
  private final Nodes nodes;
  private final Pivots pivots;

  /** The sum of the updates, by row. All zero between columns. */
  private final MemorySegment sums;

  ColumnStep(Arena arena, Nodes nodes, Pivots pivots) {
    this.nodes = nodes;
    this.pivots = pivots;
    sums = Access.zeros(arena, nodes.get(nodes.count, Nodes.FIRST), 8);
  }

  /** Takes the place of the node's record in the table. */
  void compute(long record) {
    long one = Access.one();
    MemorySegment table = nodes.table;
    MemorySegment values = nodes.values;
    MemorySegment rows = nodes.rows;
    MemorySegment updates = nodes.updates;
    long start = table.getAtIndex(INT, record + Nodes.VALUES);
    double pivot = nodes.matrix.getAtIndex(DOUBLE, start);
    double magnitude = Math.abs(pivot);
    long last = table.getAtIndex(INT, record + Nodes.FIELDS + Nodes.UPDATES);
    for (long u = table.getAtIndex(INT, record + Nodes.UPDATES); u < last; u += one) {
      long at = updates.getAtIndex(INT, 4 * u);
      double entry = values.getAtIndex(DOUBLE, at);
      double factor = entry * values.getAtIndex(DOUBLE, updates.getAtIndex(INT, 4 * u + 1));
      long end = updates.getAtIndex(INT, 4 * u + 2);
      long toRows = updates.getAtIndex(INT, 4 * u + 3);
      pivot -= entry * factor;
      magnitude += Math.abs(entry * factor);
      for (at++; at < end; at += one) {
        int row = rows.getAtIndex(INT, at + toRows);
        double term = values.getAtIndex(DOUBLE, at) * factor;
        sums.setAtIndex(DOUBLE, row, sums.getAtIndex(DOUBLE, row) + term);
      }
    }
    int column = table.getAtIndex(INT, record + Nodes.FIRST);
    double inverse = pivots.settle(column, start, pivot, magnitude);
    long end = table.getAtIndex(INT, record + Nodes.FIELDS + Nodes.VALUES);
    long toRows = table.getAtIndex(INT, record + Nodes.ROWS) - start;
    double size = 0;
    for (long at = start + 1; at < end; at += one) {
      int row = rows.getAtIndex(INT, at + toRows);
      double entry = (nodes.matrix.getAtIndex(DOUBLE, at) - sums.getAtIndex(DOUBLE, row)) * inverse;
      values.setAtIndex(DOUBLE, at, entry);
      sums.setAtIndex(DOUBLE, row, 0);
      size += Math.abs(entry);
    }
    if (!(size < Pivots.HUGE)) {
      pivots.tame(column, start + 1, end);
    }
  }
}
