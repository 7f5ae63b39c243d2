package dev.resolvent.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects the demand of a {@link Traffic} problem, and checks that all of it has a route. */
final class Trips {
  /** The positive demand from one node of the graph to others, each of which comes once. */
  static final class FromOrigin {
    final int origin;
    final int[] destinations;
    final double[] amounts;

    private FromOrigin(int origin, int[] destinations, double[] amounts) {
      this.origin = origin;
      this.destinations = destinations;
      this.amounts = amounts;
    }
  }

  /** An origin's entries, as they were given. */
  private static final class Row {
    final int origin;
    int[] destinations = new int[8];
    double[] amounts = new double[8];
    int size;

    Row(int origin) {
      this.origin = origin;
    }
  }

  private final Map<Integer, Row> rows = new TreeMap<>();
  private @Nullable Row last;

  void add(int origin, int destination, double amount) {
    if (amount == 0 || origin == destination) {
      return;
    }
    Row row = last != null && last.origin == origin ? last : rows.computeIfAbsent(origin, Row::new);
    if (row.size == row.amounts.length) {
      row.destinations = Arrays.copyOf(row.destinations, 2 * row.size);
      row.amounts = Arrays.copyOf(row.amounts, 2 * row.size);
    }
    row.destinations[row.size] = destination;
    row.amounts[row.size++] = amount;
    last = row;
  }

  /** Returns the demand by origin, or throws for the first pair that has no route. */
  List<FromOrigin> byOrigin(RoadGraph graph) {
    List<FromOrigin> all = new ArrayList<>();
    double[] sums = new double[graph.nodes];
    for (Row row : rows.values()) {
      all.add(resolve(row, graph, sums));
    }
    return all;
  }

  /** The sums are zero before and after. */
  private static FromOrigin resolve(Row row, RoadGraph graph, double[] sums) {
    int origin = graph.node(row.origin);
    if (origin < 0) {
      throw noRoute(row, 0, graph);
    }
    boolean[] reached = graph.reach(origin, graph.throughNodes);
    int[] destinations = new int[row.size];
    int count = 0;
    for (int k = 0; k < row.size; k++) {
      int node = graph.node(row.destinations[k]);
      if (node < 0 || !reached[node]) {
        throw noRoute(row, k, graph);
      }
      if (sums[node] == 0) {
        destinations[count++] = node;
      }
      sums[node] += row.amounts[k];
    }
    double[] amounts = new double[count];
    for (int k = 0; k < count; k++) {
      amounts[k] = sums[destinations[k]];
      sums[destinations[k]] = 0;
    }
    return new FromOrigin(origin, Arrays.copyOf(destinations, count), amounts);
  }

  private static IllegalArgumentException noRoute(Row row, int entry, RoadGraph graph) {
    int destination = row.destinations[entry];
    int from = graph.node(row.origin);
    int to = graph.node(destination);
    String reason = "";
    if (from < 0 || to < 0) {
      reason = ": no link touches node " + (from < 0 ? row.origin : destination);
    } else if (graph.reach(from, graph.nodes)[to]) {
      reason = ": every way passes a node below the first through node, " + graph.firstThroughName;
    }
    return new IllegalArgumentException(
        "the demand of %s from origin %s to destination %s has no route%s"
            .formatted(row.amounts[entry], row.origin, destination, reason));
  }
}
