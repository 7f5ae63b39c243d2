package dev.resolvent.problem;

import dev.resolvent.method.Iterate;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Gradient;
import dev.resolvent.solver.Criterion;
import dev.resolvent.solver.Inclusion;
import java.util.Arrays;

/**
 * One round's problem, for one solver: minimise Beckmann's function over the simplices of the route
 * choices. A variable is an option's flow times the root of its choice's curvature, so that one
 * step size suits them all. The score is the relative gap among these routes.
 */
final class RestrictedTraffic implements Gradient, Criterion {
  /** No choice counts as flatter than one whose whole demand adds this share to its cost. */
  private static final double FLATTEST = 1e-3;

  final RouteChoices choices;
  final LinkCosts costs;
  final int dimension;

  /** For each option, its variable over its flow. */
  final double[] scale;

  /** The links that some option has. */
  final int[] open;

  /** For each link, the flow that no choice can move. */
  private final double[] fixed;

  private final double[] totals;
  private final double totalCost;
  private final double[] work;
  private final double[] linkWork;

  RestrictedTraffic(RouteChoices choices, LinkCosts costs, double[] linkFlows, double totalCost) {
    this.choices = choices;
    this.costs = costs;
    this.totalCost = totalCost;
    dimension = choices.options();
    scale = new double[dimension];
    work = new double[dimension];
    totals = new double[choices.choices];
    linkWork = new double[linkFlows.length];
    open = openLinks();
    fixed = new double[linkFlows.length];
    load(choices.flow, linkWork);
    double[] slope = new double[linkFlows.length];
    for (int a : open) {
      fixed[a] = Math.max(0, linkFlows[a] - linkWork[a]);
      double congestion = costs.congestion(a, linkFlows[a]);
      linkWork[a] = costs.base(a) + congestion;
      slope[a] = costs.slope(a, linkFlows[a], congestion);
    }
    for (int c = 0; c < totals.length; c++) {
      scaleChoice(c, linkWork, slope);
    }
  }

  private int[] openLinks() {
    boolean[] seen = new boolean[linkWork.length];
    int[] found = new int[linkWork.length];
    int count = 0;
    for (int at = 0; at < choices.firstLink[dimension]; at++) {
      int a = choices.links[at];
      if (!seen[a]) {
        seen[a] = true;
        found[count++] = a;
      }
    }
    return Arrays.copyOf(found, count);
  }

  private void scaleChoice(int c, double[] cost, double[] slope) {
    int first = choices.firstOption[c];
    int end = choices.firstOption[c + 1];
    double demand = 0;
    double price = 0;
    double curvature = 0;
    for (int i = first; i < end; i++) {
      demand += choices.flow[i];
      price = Math.max(price, sum(i, cost));
      curvature = Math.max(curvature, sum(i, slope));
    }
    curvature = Math.clamp(Math.max(curvature, FLATTEST * price / demand), 1e-200, 1e200);
    // A power of two, so that scaling rounds nothing.
    Arrays.fill(scale, first, end, Math.scalb(1.0, Math.getExponent(curvature) / 2));
    totals[c] = demand * scale[first];
  }

  Inclusion inclusion() {
    return Inclusion.of(dimension, this, new Simplices(choices.firstOption, totals, dimension))
        .withCriterion(this, Traffic.TOLERANCE);
  }

  /** Writes the point that has these flows on its options. */
  void write(double[] flows, Vec x) {
    for (int i = 0; i < dimension; i++) {
      work[i] = flows[i] * scale[i];
    }
    x.copyFrom(work);
  }

  /** Writes the flows of a point's options. */
  void read(Vec x, double[] flows) {
    x.copyTo(flows);
    for (int i = 0; i < dimension; i++) {
      flows[i] /= scale[i];
    }
  }

  /** Writes the flows of the open links. */
  void load(double[] flows, double[] linkFlows) {
    for (int a : open) {
      linkFlows[a] = fixed[a];
    }
    addLoad(flows, linkFlows);
  }

  /** Adds the options' flows to those of their links. */
  void addLoad(double[] flows, double[] linkFlows) {
    int[] links = choices.links;
    for (int i = 0; i < dimension; i++) {
      double flow = flows[i];
      if (flow != 0) {
        for (int at = choices.firstLink[i], end = choices.firstLink[i + 1]; at < end; at++) {
          linkFlows[links[at]] += flow;
        }
      }
    }
  }

  /** Adds up a value over the links of an option. */
  double sum(int option, double[] byLink) {
    int[] links = choices.links;
    double sum = 0;
    for (int at = choices.firstLink[option], end = choices.firstLink[option + 1]; at < end; at++) {
      sum += byLink[links[at]];
    }
    return sum;
  }

  /** Where a method leaves the simplices, a negative flow costs as much as none. */
  @Override
  public void apply(Vec x, Vec out) {
    read(x, work);
    load(work, linkWork);
    for (int a : open) {
      linkWork[a] = costs.at(a, Math.max(0, linkWork[a]));
    }
    writeGradient(linkWork, out);
  }

  /** Writes F, given the costs of the open links. */
  void writeGradient(double[] linkCosts, Vec out) {
    for (int i = 0; i < dimension; i++) {
      work[i] = sum(i, linkCosts) / scale[i];
    }
    out.copyFrom(work);
  }

  @Override
  public double value(Vec x) {
    read(x, work);
    load(work, linkWork);
    double sum = 0;
    for (int a : open) {
      sum += linkWork[a] > 0 ? costs.integral(a, linkWork[a]) : linkWork[a] * costs.base(a);
    }
    return sum;
  }

  @Override
  public boolean isKnownMonotone() {
    return true;
  }

  @Override
  public double score(Iterate candidate) {
    Vec x = candidate.point();
    candidate.value().copyTo(work);
    double excess = 0;
    for (int c = 0; c < totals.length; c++) {
      double least = least(c, work);
      for (int i = choices.firstOption[c]; i < choices.firstOption[c + 1]; i++) {
        excess += x.get(i) * (work[i] - least);
      }
    }
    return excess / totalCost;
  }

  /** Returns the least of the values of a choice's options. */
  double least(int choice, double[] byOption) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = choices.firstOption[choice]; i < choices.firstOption[choice + 1]; i++) {
      least = Math.min(least, byOption[i]);
    }
    return least;
  }
}
