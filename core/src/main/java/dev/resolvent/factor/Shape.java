package dev.resolvent.factor;

import java.util.Arrays;

/**
 * The factor cut into nodes, on the heap and for the analysis only. A node is a single column, or a
 * panel: neighbouring columns that are stored with the same rows, as a dense rectangle. A node's
 * rows begin with its own columns, and each of its columns is contiguous.
 */
final class Shape {
  /** The most columns in a panel. It is also the grain of a partial factorisation. */
  static final int WIDEST = 64;

  /** A panel with fewer rows or entries is slower than its columns one by one. */
  private static final int FEWEST_ROWS = 24;

  private static final int FEWEST_ENTRIES = 128;

  /** A column joins a panel if no more than this share of it is then padding. */
  private static final double PADDING = 0.2;

  final EliminationTree tree;
  final int nodes;

  /** The first column of each node, and then the order. */
  final int[] firsts;

  final int[] nodeOf;
  final int[] heights;
  final double flops;
  final long entries;

  /** The doubles that the nodes take, with the unused corners of panels. */
  final long storage;

  Shape(EliminationTree tree, boolean padded) {
    this.tree = tree;
    int order = tree.counts.length;
    int[] tops = tree.counts.clone(); // at a node's first column its height, and elsewhere zero
    for (int end = order; end > 0; ) {
      end = cutBefore(end, tops, padded ? PADDING : 0);
    }
    firsts = new int[order + 1];
    heights = new int[order];
    nodeOf = new int[order];
    int node = -1;
    double work = 0;
    long used = 0;
    long stored = 0;
    for (int j = 0; j < order; j++) {
      if (tops[j] > 0) {
        firsts[++node] = j;
        heights[node] = tops[j];
      }
      nodeOf[j] = node;
      int count = heights[node] - (j - firsts[node]);
      work += (double) count * count;
      used += count;
      stored += heights[node];
    }
    nodes = node + 1;
    firsts[nodes] = order;
    flops = work;
    entries = used;
    storage = stored;
  }

  int width(int node) {
    return firsts[node + 1] - firsts[node];
  }

  /** Returns the first node that this one updates, or the count of nodes. */
  int parent(int node) {
    int column = tree.parents[firsts[node + 1] - 1];
    return column < 0 ? nodes : nodeOf[column];
  }

  /** Makes panels of the columns before {@code end} if they are alike, and returns the first. */
  private int cutBefore(int end, int[] tops, double padding) {
    int below = tree.counts[end - 1] - 1;
    int first = end - 1;
    while (first > 0
        && tree.parents[first - 1] == first
        && tree.counts[first - 1] >= (1 - padding) * (below + end - first + 1)) {
      first--;
    }
    int height = below + end - first;
    if (height >= FEWEST_ROWS && (long) height * (end - first) >= FEWEST_ENTRIES) {
      Arrays.fill(tops, first, end, 0);
      for (int j = first; j < end; j += WIDEST) {
        int last = Math.min(j + WIDEST, end) - 1;
        tops[j] = last - j + tree.counts[last];
      }
    }
    return first;
  }
}
