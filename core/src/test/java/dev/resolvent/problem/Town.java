package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.problem.Traffic.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A traffic problem on the nodes 0, 1, …, and a check of results that shares no code with it. */
final class Town {
  final List<Link> links = new ArrayList<>();
  final double[][] demand;
  int firstThroughNode;

  Town(int nodes) {
    demand = new double[nodes][nodes];
  }

  /** Returns a congested square of two-way streets, with trips among every third corner. */
  static Town grid(int side, long seed) {
    var random = new SplittableRandom(seed);
    var town = new Town(side * side);
    for (int v = 0; v < side * side; v++) {
      for (int w = 0; w < side * side; w++) {
        if (Math.abs(v / side - w / side) + Math.abs(v % side - w % side) == 1) {
          town.link(v, w, random.nextDouble(1, 3), random.nextDouble(5, 15), 0.15, 4);
        }
        town.demand[v][w] = v % 3 + w % 3 == 0 ? random.nextDouble(20.0 / side) : 0;
      }
    }
    return town;
  }

  /** Returns a network with loops, parallel and free links, ties, zones and all kinds of power. */
  static Town odd(long seed) {
    var random = new SplittableRandom(seed);
    int nodes = random.nextInt(2, 14);
    var town = new Town(nodes);
    town.firstThroughNode = random.nextInt(nodes / 2 + 1);
    double[] powers = {0, 0.3, 0.5, 1, 2, 4, 4, 6.5, 16.83};
    double time = Math.pow(1e3, random.nextInt(-2, 3));
    double size = Math.pow(1e3, random.nextInt(-2, 3));
    for (int a = random.nextInt(nodes, 6 * nodes); a > 0; a--) {
      town.links.add(
          new Link(
              random.nextInt(nodes),
              random.nextInt(nodes),
              time * random.nextInt(4),
              size * random.nextInt(1, 20),
              random.nextInt(4) / 2.0,
              powers[random.nextInt(powers.length)],
              random.nextInt(3) == 2 ? time : 0));
    }
    for (int from = 0; from < nodes; from++) {
      double[] distance = town.distances(from, new double[town.links.size()]);
      for (int to = 0; to < nodes; to++) {
        boolean wanted = distance[to] == 0 && random.nextBoolean();
        town.demand[from][to] = wanted ? size * Math.exp(random.nextDouble(-6, 3)) : 0;
      }
    }
    return town;
  }

  Town link(int from, int to, double time, double capacity, double b, double power) {
    links.add(new Link(from, to, time, capacity, b, power, 0));
    return this;
  }

  Town trips(int from, int to, double amount) {
    demand[from][to] = amount;
    return this;
  }

  Traffic.Builder builder() {
    Traffic.Builder builder = Traffic.builder(links).firstThroughNode(firstThroughNode);
    for (int from = 0; from < demand.length; from++) {
      for (int to = 0; to < demand.length; to++) {
        builder.demand(from, to, demand[from][to]);
      }
    }
    return builder;
  }

  /** Checks that the flows carry the demand and that the figures are theirs. Returns their gap. */
  double check(TrafficResult result) {
    double[] flows = result.flows();
    double[] costs = new double[flows.length];
    double[] surplus = new double[demand.length];
    double total = 0;
    double beckmann = 0;
    for (int a = 0; a < flows.length; a++) {
      Link link = links.get(a);
      double delay =
          link.freeFlowTime() * link.b() * Math.pow(flows[a] / link.capacity(), link.power());
      double fixed = link.freeFlowTime() + link.charge();
      costs[a] = fixed + delay;
      total += flows[a] * costs[a];
      beckmann += flows[a] * (fixed + delay / (link.power() + 1));
      surplus[link.from()] += flows[a];
      surplus[link.to()] -= flows[a];
    }
    assertThat(Arrays.stream(flows)).allMatch(flow -> flow >= 0);
    double least = 0;
    double trips = 0;
    for (int from = 0; from < demand.length; from++) {
      double[] distance = distances(from, costs);
      for (int to = 0; to < demand.length; to++) {
        least += demand[from][to] > 0 ? demand[from][to] * distance[to] : 0;
        trips += demand[from][to];
        surplus[from] -= demand[from][to];
        surplus[to] += demand[from][to];
      }
    }
    assertThat(surplus).containsExactly(new double[surplus.length], within(1e-13 * trips));
    assertThat(result.objective()).isCloseTo(beckmann, within(1e-13 * beckmann));
    assertThat(result.totalCost()).isCloseTo(total, within(1e-13 * total));
    double gap = total == 0 ? 0 : 1 - least / total;
    assertThat(result.residual()).isCloseTo(gap, within(1e-13));
    return gap;
  }

  /** Bellman and Ford's method. */
  private double[] distances(int origin, double[] costs) {
    double[] distance = new double[demand.length];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[origin] = 0;
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int a = 0; a < costs.length; a++) {
        Link link = links.get(a);
        boolean open = link.from() == origin || link.from() >= firstThroughNode;
        if (open && distance[link.from()] + costs[a] < distance[link.to()]) {
          distance[link.to()] = distance[link.from()] + costs[a];
          changed = true;
        }
      }
    }
    return distance;
  }
}
