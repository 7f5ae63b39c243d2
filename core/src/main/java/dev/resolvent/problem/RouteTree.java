package dev.resolvent.problem;

import java.util.Arrays;

/**
 * The paths known from one origin, and the flows on those that are routes of its trips. A path is
 * an earlier one plus a link, and path 0 is empty. So paths share their beginnings, and one pass
 * prices or loads them all.
 */
final class RouteTree {
  final Trips.FromOrigin trips;

  int[] parent = new int[1];
  int[] link = new int[1];
  int paths = 1;

  /** The number of paths that the last pruning left. */
  int kept;

  /** The routes to destination k are those from firstRoute[k] up to firstRoute[k + 1]. */
  final int[] firstRoute;

  int[] routePath = {};
  double[] routeFlow = {};

  /** What the trips paid above their shortest routes, at the last search. */
  double excess;

  RouteTree(Trips.FromOrigin trips) {
    this.trips = trips;
    firstRoute = new int[trips.destinations.length + 1];
  }

  int routes() {
    return firstRoute[firstRoute.length - 1];
  }

  /** Makes room for so many more paths. */
  void reserve(int more) {
    if (paths + more > parent.length) {
      int room = paths + more + paths / 4;
      parent = Arrays.copyOf(parent, room);
      link = Arrays.copyOf(link, room);
    }
  }

  /**
   * Adds this origin's flows to the links'.
   *
   * @param carried zeros before and after, one for each path
   */
  void load(double[] linkFlows, double[] carried) {
    for (int route = 0, routes = routes(); route < routes; route++) {
      carried[routePath[route]] = routeFlow[route];
    }
    for (int path = paths - 1; path > 0; path--) {
      double flow = carried[path];
      carried[path] = 0;
      carried[parent[path]] += flow;
      linkFlows[link[path]] += flow;
    }
    carried[0] = 0;
  }

  /**
   * Drops the paths that begin neither a route nor one of those wanted.
   *
   * @param number scratch, one for each path
   */
  void prune(int[] wanted, int[] number) {
    Arrays.fill(number, 0, paths, 0);
    for (int path : wanted) {
      number[path] = 1;
    }
    int routes = routes();
    for (int route = 0; route < routes; route++) {
      number[routePath[route]] = 1;
    }
    for (int path = paths - 1; path > 0; path--) {
      number[parent[path]] |= number[path];
    }
    number[0] = 0;
    kept = 1;
    for (int path = 1; path < paths; path++) {
      int stays = number[path];
      parent[kept] = number[parent[path]];
      link[kept] = link[path];
      number[path] = kept;
      kept += stays;
    }
    paths = kept;
    for (int route = 0; route < routes; route++) {
      routePath[route] = number[routePath[route]];
    }
  }
}
