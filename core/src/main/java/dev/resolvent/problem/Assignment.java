package dev.resolvent.problem;

import dev.resolvent.offheap.Engine;
import java.util.Arrays;
import java.util.List;

/** The routes of all trips, and the flows and costs that they put on the links. */
final class Assignment {
  /** The first loading takes the origins in so many lots, each at the costs that the last left. */
  private static final int LOTS = 8;

  /** Added to the gap, for what rounding in the routes' costs may hide. */
  private static final double ROUNDING = 0x1p-50;

  final RouteTree[] trees;
  final double[] flows;

  private final LinkCosts costs;
  private final double[] cost;
  private final Engine engine;
  private final RouteSearch[] searches;
  private double[] carried = {};

  /** Gives every trip a route. */
  Assignment(RoadGraph graph, List<Trips.FromOrigin> trips, Engine engine) {
    this.engine = engine;
    costs = graph.costs;
    flows = new double[graph.links()];
    cost = new double[graph.links()];
    trees = new RouteTree[trips.size()];
    for (int t = 0; t < trees.length; t++) {
      trees[t] = new RouteTree(trips.get(t));
    }
    searches = new RouteSearch[Math.min(engine.threads(), trees.length)];
    for (int part = 0; part < searches.length; part++) {
      searches[part] = new RouteSearch(graph);
    }
    for (int lot = 0; lot < LOTS; lot++) {
      costs.evaluate(flows, cost);
      search(lot, LOTS);
      load(lot, LOTS);
    }
  }

  /** Sets the links' flows from the routes'. */
  void reload() {
    Arrays.fill(flows, 0);
    load(0, 1);
  }

  /**
   * Adds the shortest routes at the present flows, and measures those flows. The excess is summed
   * route by route, so nothing cancels.
   */
  Measure search() {
    boolean finite = costs.evaluate(flows, cost);
    search(0, 1);
    double excess = 0;
    for (RouteTree tree : trees) {
      excess += tree.excess;
    }
    double total = 0;
    for (int link = 0; link < flows.length; link++) {
      total += flows[link] * cost[link];
    }
    double gap = total == 0 ? 0 : excess / total + ROUNDING;
    return new Measure(gap, total, costs.beckmann(flows), finite);
  }

  /**
   * How good some flows are.
   *
   * @param finite whether no cost overflowed; if one did, the figures are those of its stand-in
   */
  record Measure(double gap, double totalCost, double beckmann, boolean finite) {}

  private void search(int first, int stride) {
    engine
        .forEach(
            searches.length,
            part -> {
              for (int t = first + part * stride; t < trees.length; t += searches.length * stride) {
                searches[part].update(trees[t], cost);
              }
            })
        .run();
  }

  private void load(int first, int stride) {
    for (int t = first; t < trees.length; t += stride) {
      carried = carried.length < trees[t].paths ? new double[2 * trees[t].paths] : carried;
      trees[t].load(flows, carried);
    }
  }
}
