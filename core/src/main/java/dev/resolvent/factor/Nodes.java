package dev.resolvent.factor;

import static dev.resolvent.factor.Access.intAt;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** The factor in its arena: the {@link Layout}, and the values of L with D on their diagonal. */
final class Nodes {
  private static final int FIELDS = 8;

  final int count;
  final int tallest;
  final MemorySegment values;
  final MemorySegment rows;

  /** The matrix's index of each column. */
  final MemorySegment ordering;

  /** 1/D, by the matrix's indices. */
  final MemorySegment inversePivots;

  private final MemorySegment table;
  private final MemorySegment updates;
  private final MemorySegment inputs;
  private final MemorySegment flops;

  Nodes(Arena arena, Layout layout) {
    Shape shape = layout.shape;
    count = shape.nodes;
    int[] fields = new int[(count + 1) * FIELDS];
    int[] triples = new int[3 * layout.updateStarts[count]];
    flops = Access.zeros(arena, count, 8);
    int most = 0;
    for (int node = 0; node <= count; node++) {
      int at = node * FIELDS;
      fields[at] = shape.firsts[node];
      fields[at + 1] = layout.rowStarts[node];
      fields[at + 2] = layout.valueStarts[node];
      fields[at + 3] = layout.updateStarts[node];
      fields[at + 4] = layout.inputStarts[node];
      if (node < count) {
        fields[at + 5] = shape.heights[node];
        fields[at + 6] = shape.parent(node);
        fields[at + 7] = describeUpdates(layout, node, triples) ? 1 : 0;
        most = Math.max(most, shape.heights[node]);
      }
    }
    tallest = most;
    table = Access.copyOf(arena, fields);
    updates = Access.copyOf(arena, triples);
    inputs = Access.copyOf(arena, layout.inputs);
    rows = Access.copyOf(arena, layout.rows);
    ordering = Access.copyOf(arena, shape.tree.ordering);
    values = Access.zeros(arena, shape.storage, 8);
    inversePivots = Access.zeros(arena, shape.nodeOf.length, 8);
  }

  /** Also counts the node's flops, and tells whether it or one of its sources is a panel. */
  private boolean describeUpdates(Layout layout, int node, int[] triples) {
    Shape shape = layout.shape;
    int width = shape.width(node);
    int height = shape.heights[node];
    boolean panels = width > 1;
    double work = 0;
    for (int c = 0; c < width; c++) {
      work += (2.0 * c + 1) * (height - c);
    }
    for (int update = layout.updateStarts[node]; update < layout.updateStarts[node + 1]; update++) {
      int source = layout.sources[update];
      int reach = layout.reach(update, node);
      int length = shape.heights[source] - layout.offsets[update];
      triples[3 * update] = source;
      triples[3 * update + 1] = layout.offsets[update];
      triples[3 * update + 2] = reach;
      work += (2.0 * length - reach + 1) * reach * shape.width(source);
      panels |= shape.width(source) > 1;
    }
    Access.set(flops, node, work);
    return panels;
  }

  int first(int node) {
    return field(node, 0);
  }

  int width(int node) {
    return first(node + 1) - first(node);
  }

  int rowStart(int node) {
    return field(node, 1);
  }

  int valueStart(int node) {
    return field(node, 2);
  }

  int updateStart(int node) {
    return field(node, 3);
  }

  int height(int node) {
    return field(node, 5);
  }

  /** Returns the first node that this one updates, or −1. */
  int parent(int node) {
    return field(node, 6);
  }

  boolean involvesPanels(int node) {
    return field(node, 7) != 0;
  }

  /** Returns the work of computing a node from its sources. */
  double flops(int node) {
    return Access.get(flops, node);
  }

  int source(int update) {
    return intAt(updates, 3L * update);
  }

  /** Returns the place among the source's rows of the first that is a column of the target. */
  int offset(int update) {
    return intAt(updates, 3L * update + 1);
  }

  /** Returns how many of the source's rows are columns of the target. */
  int reach(int update) {
    return intAt(updates, 3L * update + 2);
  }

  /** Writes the matrix's entries to their places in a node. */
  void load(int node, MemorySegment matrix) {
    for (long at = field(node, 4), end = field(node + 1, 4); at < end; at += Access.one()) {
      Access.set(values, intAt(inputs, 2 * at + 1), Access.get(matrix, intAt(inputs, 2 * at)));
    }
  }

  private int field(int node, int field) {
    return intAt(table, (long) node * FIELDS + field);
  }
}
