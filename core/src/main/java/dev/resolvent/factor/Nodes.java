package dev.resolvent.factor;

import static dev.resolvent.factor.Access.INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** The factor in its arena: the {@link Layout}, and the values of L with D on their diagonal. */
final class Nodes {
  // The ints of a node's record in the table. One more record holds the ends of the ranges.
  static final long FIELDS = 8;
  static final int FIRST = 0;
  static final int ROWS = 1;
  static final int VALUES = 2;
  static final int UPDATES = 3;
  static final int HEIGHT = 4;
  static final int PARENT = 5;

  /** 1 if the node or one of its sources is a panel. */
  static final int PANELS = 6;

  /** How many of its columns needed repair when it was last computed. */
  static final int REPAIRS = 7;

  final int count;
  final int tallest;
  final MemorySegment table;
  final MemorySegment values;
  final MemorySegment rows;

  /** The matrix as it was last factorised, laid out like {@link #values}. */
  final MemorySegment matrix;

  /** The matrix's index of each column. */
  final MemorySegment ordering;

  /** 1/D, by the matrix's indices. */
  final MemorySegment inversePivots;

  /**
   * Four ints for each update. From a single column: where among the values are its first entry in
   * the target's rows, its pivot and its end, and what to add to such a place to get that of its
   * row. From a panel: the complement of its node, {@link Layout#offsets} and {@link Layout#reach}.
   */
  final MemorySegment updates;

  /** The work of computing each node from its sources. */
  final MemorySegment flops;

  Nodes(Arena arena, Layout layout) {
    Shape shape = layout.shape;
    count = shape.nodes;
    int[] fields = new int[(count + 1) * (int) FIELDS];
    int[] records = new int[4 * layout.updateStarts[count]];
    double[] work = new double[count];
    int most = 0;
    for (int node = 0; node <= count; node++) {
      int at = node * (int) FIELDS;
      fields[at + FIRST] = shape.firsts[node];
      fields[at + ROWS] = layout.rowStarts[node];
      fields[at + VALUES] = layout.valueStarts[node];
      fields[at + UPDATES] = layout.updateStarts[node];
      if (node < count) {
        fields[at + HEIGHT] = shape.heights[node];
        fields[at + PARENT] = shape.parent(node);
        fields[at + PANELS] = describeUpdates(layout, node, records, work) ? 1 : 0;
        most = Math.max(most, shape.heights[node]);
      }
    }
    tallest = most;
    table = Access.copyOf(arena, fields);
    updates = Access.copyOf(arena, records);
    rows = Access.copyOf(arena, layout.rows);
    ordering = Access.copyOf(arena, shape.tree.ordering);
    values = Access.zeros(arena, shape.storage, 8);
    matrix = Access.zeros(arena, shape.storage, 8);
    inversePivots = Access.zeros(arena, shape.nodeOf.length, 8);
    flops = Access.zeros(arena, count, 8);
    MemorySegment.copy(work, 0, flops, Access.DOUBLE, 0, count);
  }

  /** Also counts the node's flops, and tells whether it or one of its sources is a panel. */
  private static boolean describeUpdates(Layout layout, int node, int[] records, double[] work) {
    Shape shape = layout.shape;
    boolean panels = shape.width(node) > 1;
    for (int c = 0; c < shape.width(node); c++) {
      work[node] += (2.0 * c + 1) * (shape.heights[node] - c);
    }
    for (int update = layout.updateStarts[node]; update < layout.updateStarts[node + 1]; update++) {
      int source = layout.sources[update];
      int offset = layout.offsets[update];
      int reach = layout.reach(update, node);
      int start = layout.valueStarts[source];
      boolean panel = shape.width(source) > 1;
      records[4 * update] = panel ? ~source : start + offset;
      records[4 * update + 1] = panel ? offset : start;
      records[4 * update + 2] = panel ? reach : start + shape.heights[source];
      records[4 * update + 3] = layout.rowStarts[source] - start;
      work[node] +=
          (2.0 * (shape.heights[source] - offset) - reach + 1) * reach * shape.width(source);
      panels |= panel;
    }
    return panels;
  }

  int get(int node, int field) {
    return table.getAtIndex(INT, node * FIELDS + field);
  }

  int width(int node) {
    return get(node + 1, FIRST) - get(node, FIRST);
  }
}
