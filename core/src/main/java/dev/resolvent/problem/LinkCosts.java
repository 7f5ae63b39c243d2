package dev.resolvent.problem;

import dev.resolvent.problem.Traffic.Link;

/** The cost of each link as a function of its flow: base + rise·(flow/capacity)^power. */
final class LinkCosts {
  /** Stands for a congestion cost that overflowed, so that searches and steps can go on. */
  static final double CEILING = 1e150;

  /** The relative change in a slope that counts as little. */
  private static final double LITTLE = 0.01;

  private final double[] base;
  private final double[] rise;
  private final double[] capacity;
  private final double[] power;
  private final double[] linearRange;

  LinkCosts(Link[] links) {
    base = new double[links.length];
    rise = new double[links.length];
    capacity = new double[links.length];
    power = new double[links.length];
    linearRange = new double[links.length];
    for (int a = 0; a < links.length; a++) {
      Link link = links[a];
      double extra = link.freeFlowTime() * link.b();
      boolean constant = extra == 0 || link.power() == 0;
      base[a] = link.freeFlowTime() + link.charge() + (constant ? Math.min(extra, CEILING) : 0);
      rise[a] = constant ? 0 : extra;
      capacity[a] = constant ? 1 : link.capacity();
      power[a] = constant ? 1 : link.power();
      linearRange[a] = power[a] == 1 ? 1 : LITTLE / Math.max(1, power[a]);
    }
  }

  int links() {
    return base.length;
  }

  double at(int link, double flow) {
    return base[link] + congestion(link, flow);
  }

  double base(int link) {
    return base[link];
  }

  /** Returns what the flow adds to the cost of an empty link. */
  double congestion(int link, double flow) {
    double load = flow / capacity[link];
    double p = power[link];
    double square = load * load;
    double value = rise[link] * (p == 4 ? square * square : p == 1 ? load : Math.pow(load, p));
    return value < CEILING ? value : CEILING;
  }

  /** Returns the derivative, given the congestion. It is 0 where it is infinite at no flow. */
  double slope(int link, double flow, double congestion) {
    if (flow > 0) {
      return power[link] * congestion / flow;
    }
    return power[link] == 1 ? rise[link] / capacity[link] : 0;
  }

  /** Returns the share of its flow by which a link can change with little change in its slope. */
  double linearRange(int link) {
    return linearRange[link];
  }

  double integral(int link, double flow) {
    return flow * (base[link] + congestion(link, flow) / (power[link] + 1));
  }

  /** Writes every link's cost, and tells whether none overflowed. */
  boolean evaluate(double[] flows, double[] out) {
    boolean finite = true;
    for (int link = 0; link < out.length; link++) {
      out[link] = at(link, flows[link]);
      finite &= out[link] < CEILING || flows[link] == 0;
    }
    return finite;
  }

  double beckmann(double[] flows) {
    double sum = 0;
    for (int link = 0; link < flows.length; link++) {
      sum += integral(link, flows[link]);
    }
    return sum;
  }
}
