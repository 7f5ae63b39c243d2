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

  /** The node that each entry of the matrix goes to. */
  final int[] owners;

  final int[] inputStarts;

  /** Pairs, node by node: an entry of the matrix, and its place in the factor. */
  final int[] inputs;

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
    owners = new int[columnStarts[graph.order]];
    inputStarts = new int[nodes + 1];
    inputs = new int[2 * owners.length];
    placeInputs(columnStarts, matrixRows);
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

  private void placeInputs(int[] columnStarts, int[] matrixRows) {
    int order = shape.nodeOf.length;
    for (int j = 0; j < order; j++) {
      findOwners(j, matrixRows, columnStarts[j], columnStarts[j + 1]);
    }
    for (int node = 0; node < shape.nodes; node++) {
      inputStarts[node + 1] += inputStarts[node];
    }
    int[] next = Arrays.copyOf(inputStarts, shape.nodes);
    int[] columns = new int[owners.length];
    for (int j = 0; j < order; j++) {
      deal(j, matrixRows, columnStarts[j], columnStarts[j + 1], next, columns);
    }
    int[] local = new int[order];
    for (int node = 0; node < shape.nodes; node++) {
      locate(node, columns, local);
    }
  }

  private void findOwners(int column, int[] matrixRows, int from, int to) {
    int[] places = shape.tree.places;
    for (int at = from; at < to; at++) {
      owners[at] = shape.nodeOf[Math.min(places[column], places[matrixRows[at]])];
      inputStarts[owners[at] + 1]++;
    }
  }

  /** Files entries under their nodes, with their row where their place will be. */
  private void deal(int column, int[] matrixRows, int from, int to, int[] next, int[] columns) {
    int[] places = shape.tree.places;
    for (int at = from; at < to; at++) {
      int input = next[owners[at]]++;
      inputs[2 * input] = at;
      inputs[2 * input + 1] = Math.max(places[column], places[matrixRows[at]]);
      columns[input] = Math.min(places[column], places[matrixRows[at]]);
    }
  }

  private void locate(int node, int[] columns, int[] local) {
    int height = shape.heights[node];
    for (int i = 0; i < height; i++) {
      local[rows[rowStarts[node] + i]] = valueStarts[node] + i;
    }
    for (int input = inputStarts[node]; input < inputStarts[node + 1]; input++) {
      int column = columns[input] - shape.firsts[node];
      inputs[2 * input + 1] = local[inputs[2 * input + 1]] + column * height;
    }
  }
}
