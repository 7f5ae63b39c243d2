package dev.resolvent.factor;

import java.util.Arrays;

/**
 * The vertices with so many neighbours that they are ordered last, unexamined. Minimum degree may
 * read a vertex's list once for each neighbour, so it would spend the square of their degrees.
 */
final class Hubs {
  /** The list entries that the ordering may read for each entry of the graph, and in any case. */
  private static final double READS_PER_ENTRY = 100;

  private static final double FREE_READS = 2e7;

  private Hubs() {}

  /** Returns the largest degree that is no hub's. A heuristic. */
  static int threshold(Graph graph) {
    double entries = graph.neighbours.length;
    double floor = Math.max(16, 10 * entries / Math.max(graph.order, 1));
    int threshold = (int) Math.max(16, 10 * Math.sqrt(graph.order));
    while (threshold >= 2 * floor
        && reads(graph, threshold) > FREE_READS + READS_PER_ENTRY * entries) {
      threshold /= 2;
    }
    return threshold;
  }

  /** Writes the hubs, by rising degree, from a place to the end of an ordering. */
  static void append(Graph graph, int threshold, int[] ordering, int from) {
    long[] keys = new long[graph.order - from];
    for (int v = 0, found = 0; found < keys.length; v++) {
      if (graph.degree(v) > threshold) {
        keys[found++] = (long) graph.degree(v) << 32 | v;
      }
    }
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      ordering[from + i] = (int) keys[i];
    }
  }

  private static double reads(Graph graph, int threshold) {
    double sum = 0;
    for (int v = 0; v < graph.order; v++) {
      double degree = graph.degree(v);
      sum += degree <= threshold ? degree * degree : 0;
    }
    return sum;
  }
}
