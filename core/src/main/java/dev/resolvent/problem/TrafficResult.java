package dev.resolvent.problem;

import dev.resolvent.solver.Progress;
import dev.resolvent.solver.Status;
import java.util.Arrays;

/**
 * The outcome of {@link Traffic#solve}. Whatever the status, the flows carry all the demand, and
 * have the least relative gap that was seen. Immutable.
 */
public final class TrafficResult implements Progress {
  private final Status status;
  private final RoadGraph graph;
  private final double[] flows;
  private final double residual;
  private final long iterations;
  private final long evaluations;
  private final long rounds;

  /** Keeps the flows, which are in the graph's order. */
  TrafficResult(Status status, RoadGraph graph, double[] flows, Progress work, long rounds) {
    this.status = status;
    this.graph = graph;
    this.flows = flows;
    this.rounds = rounds;
    residual = work.residual();
    iterations = work.iterations();
    evaluations = work.evaluations();
  }

  /** Returns how the solve ended. */
  public Status status() {
    return status;
  }

  /** Returns the flow on each link, in the order given. */
  public double[] flows() {
    return graph.inGivenOrder(flows);
  }

  /** Returns the cost of each link at its flow, with its charge: +∞ from 1e150 on. */
  public double[] costs() {
    double[] costs = new double[flows.length];
    Arrays.setAll(costs, this::cost);
    return graph.inGivenOrder(costs);
  }

  /** Returns the value of Beckmann's function. */
  public double objective() {
    return Double.isFinite(totalCost()) ? graph.costs.beckmann(flows) : Double.POSITIVE_INFINITY;
  }

  /** Returns the sum over links of flow times cost. */
  public double totalCost() {
    double total = 0;
    for (int link = 0; link < flows.length; link++) {
      total += flows[link] > 0 ? flows[link] * cost(link) : 0;
    }
    return total;
  }

  private double cost(int link) {
    double cost = graph.costs.at(link, flows[link]);
    return cost < LinkCosts.CEILING ? cost : Double.POSITIVE_INFINITY;
  }

  /** Returns the number of rounds, each of which searched from every origin. */
  public long rounds() {
    return rounds;
  }

  /**
   * Returns the relative gap plus 2⁻⁵⁰ for rounding: 0 if the total cost is, and +∞ if a cost
   * overflowed.
   */
  @Override
  public double residual() {
    return residual;
  }

  @Override
  public long iterations() {
    return iterations;
  }

  @Override
  public long evaluations() {
    return evaluations;
  }
}
