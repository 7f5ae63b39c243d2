package dev.resolvent.factor;

import java.util.Arrays;

/**
 * Where each node's rows and values lie, and what it is computed from: entries of the matrix, and
 * updates by earlier nodes. On the heap, for the analysis only.
 */
final class Layout {
  final Shape shape;
  final int[] rowStarts;
  final int[] valueStarts;
  final int[] rows;

  /** Where each node's updates begin, counted in updates. */
  final int[] updateStarts;

  /** For each update its source node, and the place among the source's rows where it begins. */
  final int[] sources;

  final int[] offsets;

  /** For each entry of the matrix, its node and then its place among the factor's values. */
  final int[] destinations;

  private int updates;

  Layout(Shape shape, Graph graph, int[] columnStarts, int[] matrixRows) {
    this.shape = shape;
    int nodes = shape.nodes;
    rowStarts = new int[nodes + 1];
    valueStarts = new int[nodes + 1];
    int below = 0;
    for (int node = 0; node < nodes; node++) {
      rowStarts[node + 1] = rowStarts[node] + shape.heights[node];
      valueStarts[node + 1] = valueStarts[node] + shape.heights[node] * shape.width(node);
      below += shape.heights[node] - shape.width(node);
    }
    rows = new int[rowStarts[nodes]];
    updateStarts = new int[nodes + 1];
    sources = new int[below];
    offsets = new int[below];
    findRows(graph);
    destinations = new int[2 * columnStarts[graph.order]];
    placeEntries(columnStarts, matrixRows);
  }

  /** Returns how many of an update's rows are columns of its target. */
  int reach(int update, int target) {
    int from = rowStarts[sources[update]] + offsets[update];
    int end = rowStarts[sources[update] + 1];
    int at = from + 1;
    while (at < end && rows[at] < shape.firsts[target + 1]) {
      at++;
    }
    return at - from;
  }

  /** Walks up the tree of nodes from each row's entries, so that every node's rows rise. */
  private void findRows(Graph graph) {
    int[] parents = new int[shape.nodes];
    for (int node = 0; node < shape.nodes; node++) {
      parents[node] = shape.parent(node);
    }
    int[] next = Arrays.copyOf(rowStarts, shape.nodes);
    for (int node = 0; node < shape.nodes; node++) {
      for (int row = shape.firsts[node]; row < shape.firsts[node + 1]; row++) {
        addRow(graph, row, parents, next);
      }
      updateStarts[node + 1] = updates;
    }
  }

  private void addRow(Graph graph, int row, int[] parents, int[] next) {
    int target = shape.nodeOf[row];
    rows[next[target]++] = row;
    int vertex = shape.tree.ordering[row];
    for (int at = graph.starts[vertex]; at < graph.starts[vertex + 1]; at++) {
      int node = shape.nodeOf[shape.tree.places[graph.neighbours[at]]];
      for (; node < target && rows[next[node] - 1] != row; node = parents[node]) {
        if (rows[next[node] - 1] < shape.firsts[target]) {
          sources[updates] = node;
          offsets[updates++] = next[node] - rowStarts[node];
        }
        rows[next[node]++] = row;
      }
    }
  }

  /** Sorts the entries by node, so that one map from rows to places serves all of a node's. */
  private void placeEntries(int[] columnStarts, int[] matrixRows) {
    int order = shape.nodeOf.length;
    int[] heads = new int[shape.nodes];
    int[] next = new int[columnStarts[order]];
    Arrays.fill(heads, -1);
    for (int j = 0; j < order; j++) {
      chain(j, matrixRows, columnStarts[j], columnStarts[j + 1], heads, next);
    }
    int[] local = new int[order];
    for (int node = 0; node < shape.nodes; node++) {
      locate(node, heads[node], next, local);
    }
  }

  /** Leaves each entry's column and row of the factor where its node and place will be. */
  private void chain(int column, int[] matrixRows, int from, int to, int[] heads, int[] next) {
    int[] places = shape.tree.places;
    for (int at = from; at < to; at++) {
      destinations[2 * at] = Math.min(places[column], places[matrixRows[at]]);
      destinations[2 * at + 1] = Math.max(places[column], places[matrixRows[at]]);
      int node = shape.nodeOf[destinations[2 * at]];
      next[at] = heads[node];
      heads[node] = at;
    }
  }

  private void locate(int node, int head, int[] next, int[] local) {
    int height = shape.heights[node];
    for (int i = 0; i < height; i++) {
      local[rows[rowStarts[node] + i]] = valueStarts[node] + i;
    }
    for (int at = head; at >= 0; at = next[at]) {
      int column = destinations[2 * at] - shape.firsts[node];
      destinations[2 * at] = node;
      destinations[2 * at + 1] = local[destinations[2 * at + 1]] + column * height;
    }
  }
}
