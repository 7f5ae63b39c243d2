package dev.resolvent.problem;

import dev.resolvent.problem.Traffic.Link;
import java.util.Arrays;
import java.util.List;

/**
 * A network, renumbered for searching. The nodes that routes may pass through come first, and links
 * are sorted by their tails. Immutable.
 */
final class RoadGraph {
  final int nodes;

  /** The nodes from here on only start and end routes: zones, and dead ends. */
  final int throughNodes;

  final int firstThroughName;
  final int[] tail;
  final int[] head;

  /** The links that leave node v are those from firstOut[v] up to firstOut[v + 1]. */
  final int[] firstOut;

  final LinkCosts costs;

  /** The given numbers of the nodes, rising, and the node that each stands for. */
  private final int[] names;

  private final int[] nodeOfRank;

  /** Where each given link went. */
  private final int[] place;

  RoadGraph(List<Link> links, int firstThroughName) {
    this.firstThroughName = firstThroughName;
    names = names(links);
    nodes = names.length;
    int[] from = new int[links.size()];
    int[] to = new int[links.size()];
    for (int a = 0; a < from.length; a++) {
      from[a] = Arrays.binarySearch(names, links.get(a).from());
      to[a] = Arrays.binarySearch(names, links.get(a).to());
    }
    nodeOfRank = new int[nodes];
    throughNodes = numberNodes(from, to);
    firstOut = new int[nodes + 1];
    for (int rank : from) {
      firstOut[nodeOfRank[rank] + 1]++;
    }
    for (int v = 0; v < nodes; v++) {
      firstOut[v + 1] += firstOut[v];
    }
    tail = new int[from.length];
    head = new int[from.length];
    place = new int[from.length];
    Link[] sorted = new Link[from.length];
    int[] next = firstOut.clone();
    for (int a = 0; a < from.length; a++) {
      int at = next[nodeOfRank[from[a]]]++;
      place[a] = at;
      tail[at] = nodeOfRank[from[a]];
      head[at] = nodeOfRank[to[a]];
      sorted[at] = links.get(a);
    }
    costs = new LinkCosts(sorted);
  }

  int links() {
    return tail.length;
  }

  /** Returns the node with this given number, or −1 if no link touches it. */
  int node(int name) {
    int rank = Arrays.binarySearch(names, name);
    return rank < 0 ? -1 : nodeOfRank[rank];
  }

  double[] inGivenOrder(double[] byLink) {
    double[] values = new double[place.length];
    for (int a = 0; a < values.length; a++) {
      values[a] = byLink[place[a]];
    }
    return values;
  }

  /** Marks the nodes that can be reached from an origin by passing only those below a bound. */
  boolean[] reach(int origin, int passable) {
    boolean[] reached = new boolean[nodes];
    int[] queue = new int[nodes + 1];
    queue[0] = origin;
    reached[origin] = true;
    for (int done = 0, size = 1; done < size; done++) {
      int v = queue[done];
      for (int a = firstOut[v]; a < firstOut[v + 1]; a++) {
        int w = head[a];
        queue[size] = w;
        size += !reached[w] && w < passable ? 1 : 0;
        reached[w] = true;
      }
    }
    return reached;
  }

  private static int[] names(List<Link> links) {
    int[] ends = new int[2 * links.size()];
    for (int a = 0; a < links.size(); a++) {
      ends[2 * a] = links.get(a).from();
      ends[2 * a + 1] = links.get(a).to();
    }
    Arrays.sort(ends);
    int count = 0;
    for (int name : ends) {
      if (count == 0 || name != ends[count - 1]) {
        ends[count++] = name;
      }
    }
    return Arrays.copyOf(ends, count);
  }

  /** Returns the number of through nodes. No route gains by passing a node with one neighbour. */
  private int numberNodes(int[] from, int[] to) {
    int[] neighbour = new int[nodes];
    for (int a = 0; a < from.length; a++) {
      neighbour[from[a]] = to[a];
      neighbour[to[a]] = from[a];
    }
    boolean[] junction = new boolean[nodes];
    for (int a = 0; a < from.length; a++) {
      junction[from[a]] |= neighbour[from[a]] != to[a];
      junction[to[a]] |= neighbour[to[a]] != from[a];
    }
    int through = 0;
    for (int rank = 0, last = nodes; rank < nodes; rank++) {
      nodeOfRank[rank] = junction[rank] && names[rank] >= firstThroughName ? through++ : --last;
    }
    return through;
  }
}
