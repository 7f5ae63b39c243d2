package dev.resolvent.problem;

import java.util.Arrays;

/**
 * One thread's shortest-path searches. A search starts from the best of the origin's known paths to
 * each node, and runs Dijkstra's method only from the links that beat them. Near the equilibrium
 * there are few. What it adds is strictly shorter than all that was known, so it is new.
 */
final class RouteSearch {
  private static final int NONE = -1;

  private final RoadGraph graph;
  private final NodeHeap heap;
  private final double[] distance;

  /** For each node, its shortest path; while a last link is pending, the path before that. */
  private final int[] best;

  private final int[] pendingLink;
  private double[] length = {};
  private int[] scratch = {};
  private int[] routePath = {};
  private double[] routeFlow = {};

  RouteSearch(RoadGraph graph) {
    this.graph = graph;
    heap = new NodeHeap(graph.throughNodes);
    distance = new double[graph.nodes];
    best = new int[graph.nodes];
    pendingLink = new int[graph.nodes];
    Arrays.fill(pendingLink, NONE);
  }

  /**
   * Makes each destination's shortest path a route, drops other routes that carry nothing, and
   * measures the tree's excess. Demand that has no route yet takes the shortest.
   */
  void update(RouteTree tree, double[] cost) {
    if (length.length < tree.paths) {
      length = new double[2 * tree.paths];
    }
    price(tree, cost);
    relaxFrom(tree.trips.origin, cost);
    findShortcuts(cost);
    while (!heap.isEmpty()) {
      int node = heap.poll();
      settle(node, tree);
      relaxFrom(node, cost);
    }
    settleEnds(tree);
    renewRoutes(tree);
    if (tree.kept == 0) {
      tree.kept = tree.paths;
    } else if (tree.paths > tree.kept + tree.kept / 8) {
      scratch = scratch.length < tree.paths ? new int[2 * tree.paths] : scratch;
      tree.prune(best, scratch);
    }
  }

  private void price(RouteTree tree, double[] cost) {
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Arrays.fill(best, 0);
    distance[tree.trips.origin] = 0;
    int[] parent = tree.parent;
    int[] link = tree.link;
    int[] head = graph.head;
    for (int path = 1; path < tree.paths; path++) {
      double sum = length[parent[path]] + cost[link[path]];
      length[path] = sum;
      int node = head[link[path]];
      if (sum < distance[node]) {
        distance[node] = sum;
        best[node] = path;
      }
    }
  }

  private void findShortcuts(double[] cost) {
    int[] tail = graph.tail;
    int[] head = graph.head;
    for (int a = 0, end = graph.firstOut[graph.throughNodes]; a < end; a++) {
      double sum = distance[tail[a]] + cost[a];
      // The links of a node in the heap have their turn when it leaves.
      if (sum < distance[head[a]] && !heap.contains(tail[a])) {
        improve(a, sum);
      }
    }
  }

  private void relaxFrom(int node, double[] cost) {
    double here = distance[node];
    for (int a = graph.firstOut[node], end = graph.firstOut[node + 1]; a < end; a++) {
      if (here + cost[a] < distance[graph.head[a]]) {
        improve(a, here + cost[a]);
      }
    }
  }

  private void improve(int link, double sum) {
    int node = graph.head[link];
    distance[node] = sum;
    best[node] = best[graph.tail[link]];
    pendingLink[node] = link;
    if (node < graph.throughNodes) {
      heap.offer(node, sum);
    }
  }

  private void settleEnds(RouteTree tree) {
    for (int node = graph.throughNodes; node < graph.nodes; node++) {
      if (pendingLink[node] != NONE) {
        settle(node, tree);
      }
    }
  }

  private void settle(int node, RouteTree tree) {
    if (tree.paths == tree.parent.length) {
      tree.reserve(tree.kept == 0 ? graph.nodes : 1);
    }
    tree.parent[tree.paths] = best[node];
    tree.link[tree.paths] = pendingLink[node];
    best[node] = tree.paths++;
    pendingLink[node] = NONE;
  }

  private void renewRoutes(RouteTree tree) {
    int[] destinations = tree.trips.destinations;
    int most = tree.routes() + destinations.length;
    if (routePath.length < most) {
      routePath = new int[2 * most];
      routeFlow = new double[2 * most];
    }
    double excess = 0;
    int count = 0;
    for (int k = 0, old = 0; k < destinations.length; k++) {
      int shortest = best[destinations[k]];
      int first = count++;
      double elsewhere = 0;
      double there = 0;
      for (; old < tree.firstRoute[k + 1]; old++) {
        int path = tree.routePath[old];
        double flow = tree.routeFlow[old];
        if (path == shortest) {
          there = flow;
        } else if (flow > 0) {
          excess += flow * (length[path] - distance[destinations[k]]);
          elsewhere += flow;
          routePath[count] = path;
          routeFlow[count++] = flow;
        }
      }
      tree.firstRoute[k] = first;
      routePath[first] = shortest;
      routeFlow[first] = elsewhere == 0 ? tree.trips.amounts[k] : there;
    }
    tree.firstRoute[destinations.length] = count;
    tree.excess = excess;
    if (tree.routePath.length < count) {
      tree.routePath = new int[count + count / 2];
      tree.routeFlow = new double[count + count / 2];
    }
    System.arraycopy(routePath, 0, tree.routePath, 0, count);
    System.arraycopy(routeFlow, 0, tree.routeFlow, 0, count);
  }
}
