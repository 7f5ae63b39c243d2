package dev.resolvent.bench;

import dev.resolvent.bench.RoadCheck.Road;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The textbook path-based method for traffic, as a baseline. A round searches from each origin in
 * turn and moves each pair's flow towards its cheapest route by a Newton step. It then repeats the
 * moves alone for the pairs with several routes, which saves most of the searches.
 */
final class GradientProjection {
  private static final int REPEATS = 20;

  private static final class Route {
    final int[] links;
    double flow;

    Route(int[] links) {
      this.links = links;
    }
  }

  final double[] flows;

  private final RoadCheck network;
  private final double[] costs;
  private final double[] slopes;

  /** For each link: 1 if the route that gains has it, less 1 if the route that loses does. */
  private final int[] side;

  private final List<List<Route>> pairs = new ArrayList<>();
  private final int[] via;
  private final int[] walk;

  GradientProjection(RoadCheck network) {
    this.network = network;
    flows = new double[network.roads.length];
    costs = new double[flows.length];
    slopes = new double[flows.length];
    side = new int[flows.length];
    via = new int[network.nodes];
    walk = new int[2 * network.nodes];
    for (int a = 0; a < flows.length; a++) {
      add(a, 0);
    }
  }

  void round() {
    List<List<Route>> open = new ArrayList<>();
    int pair = 0;
    for (int origin = 1; origin < network.demand.length; origin++) {
      network.search(origin, costs, via);
      for (int to = 1; to < network.demand.length; to++) {
        if (network.demand[origin][to] > 0) {
          if (pair == pairs.size()) {
            pairs.add(new ArrayList<>());
          }
          List<Route> routes = pairs.get(pair++);
          addShortest(routes, origin, to);
          if (routes.size() > 1) {
            balance(routes);
            open.add(routes);
          }
        }
      }
    }
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      open.removeIf(routes -> routes.size() == 1);
      open.forEach(this::balance);
    }
  }

  private void addShortest(List<Route> routes, int origin, int to) {
    int size = 0;
    for (int node = to; node != origin; node = network.roads[via[node]].from()) {
      walk[size++] = via[node];
    }
    for (Route route : routes) {
      if (Arrays.equals(route.links, 0, route.links.length, walk, 0, size)) {
        return;
      }
    }
    var route = new Route(Arrays.copyOf(walk, size));
    if (routes.isEmpty()) {
      route.flow = network.demand[origin][to];
      for (int a : route.links) {
        add(a, route.flow);
      }
    }
    routes.add(route);
  }

  private void balance(List<Route> routes) {
    Route best = routes.getFirst();
    double least = Double.POSITIVE_INFINITY;
    for (Route route : routes) {
      double cost = 0;
      for (int a : route.links) {
        cost += costs[a];
      }
      best = cost < least ? route : best;
      least = Math.min(least, cost);
    }
    for (Route route : routes) {
      if (!route.equals(best)) {
        move(route, best);
      }
    }
    routes.removeIf(route -> route.flow == 0);
  }

  private void move(Route from, Route to) {
    int size = 0;
    for (int a : to.links) {
      side[a]++;
    }
    for (int a : from.links) {
      if (--side[a] != 0) {
        walk[size++] = a;
      }
    }
    for (int a : to.links) {
      if (side[a] != 0) {
        walk[size++] = a;
      }
    }
    double saving = 0;
    double curvature = 0;
    for (int k = 0; k < size; k++) {
      saving -= side[walk[k]] * costs[walk[k]];
      curvature += slopes[walk[k]];
    }
    double amount = saving > 0 ? Math.min(from.flow, saving / curvature) : 0;
    from.flow -= amount;
    to.flow += amount;
    for (int k = 0; k < size; k++) {
      if (amount > 0) {
        add(walk[k], side[walk[k]] * amount);
      }
      side[walk[k]] = 0;
    }
  }

  private void add(int a, double amount) {
    Road road = network.roads[a];
    flows[a] = Math.max(0, flows[a] + amount);
    double delay = road.rise() == 0 ? 0 : road.delay(flows[a]);
    costs[a] = road.fixed() + delay;
    double atRest = road.power() == 1 ? road.rise() / road.capacity() : 0;
    slopes[a] = flows[a] > 0 ? road.power() * delay / flows[a] : atRest;
  }
}
