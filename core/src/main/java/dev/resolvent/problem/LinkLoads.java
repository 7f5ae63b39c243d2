package dev.resolvent.problem;

/** The flow on each link that a round can change, with the cost and the slope at that flow. */
final class LinkLoads {
  final double[] flow;
  final double[] cost;
  final double[] slope;

  private final RestrictedTraffic problem;
  private final LinkCosts costs;

  LinkLoads(RestrictedTraffic problem) {
    this.problem = problem;
    costs = problem.costs;
    flow = new double[costs.links()];
    cost = new double[costs.links()];
    slope = new double[costs.links()];
  }

  /** Sets the links from the options' flows, which also clears the errors of earlier moves. */
  void reload(double[] optionFlows) {
    problem.load(optionFlows, flow);
    for (int a : problem.open) {
      set(a, flow[a]);
    }
  }

  /** Sets a flow, which rounding may have left below zero. */
  void set(int link, double value) {
    double load = value > 0 ? value : 0;
    double congestion = costs.congestion(link, load);
    flow[link] = load;
    cost[link] = costs.base(link) + congestion;
    slope[link] = costs.slope(link, load, congestion);
  }

  /** Adds to a flow. The cost of a small change follows the slope, until the next {@link #set}. */
  void add(int link, double change) {
    if (Math.abs(change) < costs.linearRange(link) * flow[link]) {
      flow[link] += change;
      cost[link] += slope[link] * change;
    } else {
      set(link, flow[link] + change);
    }
  }
}
