package dev.resolvent.factor;

import static dev.resolvent.factor.Access.get;
import static dev.resolvent.factor.Access.intAt;
import static dev.resolvent.factor.Access.one;
import static dev.resolvent.factor.Access.set;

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
    sums = Access.zeros(arena, nodes.first(nodes.count), 8);
  }

  void compute(int node, MemorySegment matrix) {
    MemorySegment values = nodes.values;
    long start = nodes.valueStart(node);
    long end = start + nodes.height(node);
    for (long at = start + 1; at < end; at += one()) {
      set(values, at, 0);
    }
    nodes.load(node, matrix);
    double pivot = get(values, start);
    double magnitude = Math.abs(pivot);
    for (int update = nodes.updateStart(node), last = nodes.updateStart(node + 1);
        update < last;
        update += one()) {
      double term = apply(nodes.source(update), nodes.offset(update));
      pivot -= term;
      magnitude += Math.abs(term);
    }
    int column = nodes.first(node);
    finish(
        column, start, end, nodes.rowStart(node), pivots.settle(column, start, pivot, magnitude));
  }

  /** Adds a source's update to the sums, and returns its part of the pivot. */
  private double apply(int source, int offset) {
    MemorySegment values = nodes.values;
    MemorySegment rows = nodes.rows;
    long start = nodes.valueStart(source);
    long end = start + nodes.height(source);
    long toRows = nodes.rowStart(source) - start;
    double entry = get(values, start + offset);
    double factor = entry * get(values, start);
    for (long at = start + offset + 1; at < end; at += one()) {
      int row = intAt(rows, at + toRows);
      set(sums, row, get(sums, row) + get(values, at) * factor);
    }
    return entry * factor;
  }

  private void finish(int column, long start, long end, long rowStart, double inverse) {
    MemorySegment values = nodes.values;
    for (long at = start + 1; at < end; at += one()) {
      int row = intAt(nodes.rows, at - start + rowStart);
      set(values, at, pivots.tame(column, (get(values, at) - get(sums, row)) * inverse));
      set(sums, row, 0);
    }
  }
}
