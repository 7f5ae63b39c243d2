package dev.resolvent.problem;

import java.util.Arrays;

/**
 * What is open in a round. A choice is a simplex of options, each a list of links with a flow. It
 * stands for all the pairs whose routes differ by just those links, and carries their joint demand.
 * Pairs with one route have no part in it.
 */
final class RouteChoices {
  /** The options of choice c are those from firstOption[c] up to firstOption[c + 1]. */
  int[] firstOption = new int[64];

  int choices;

  /** The links of option i are links[firstLink[i]] up to links[firstLink[i + 1]]. */
  int[] firstLink = new int[64];

  int[] links = new int[64];
  double[] flow = new double[64];

  private final Detours detours;

  /** Open addressing: each entry is 1 more than a choice, or 0. */
  private int[] table = {};

  /** For each pair in turn: its tree, its choice, and its route for each option of that. */
  private int[] members = new int[64];

  private int membersEnd;

  RouteChoices(int linkCount) {
    detours = new Detours(linkCount);
  }

  int options() {
    return firstOption[choices];
  }

  /** Reads the choices from the trees' routes. */
  void gather(RouteTree[] trees) {
    long spare = 1;
    for (RouteTree tree : trees) {
      spare += tree.routes() - tree.trips.destinations.length;
    }
    table = new int[Math.toIntExact(4 * Long.highestOneBit(spare))];
    choices = 0;
    membersEnd = 0;
    for (int t = 0; t < trees.length; t++) {
      gather(trees[t], t);
    }
  }

  private void gather(RouteTree tree, int number) {
    int[] first = tree.firstRoute;
    for (int k = 0; k + 1 < first.length; k++) {
      if (first[k + 1] - first[k] > 1) {
        detours.read(tree, first[k], first[k + 1]);
        join(tree, number, find());
      }
    }
  }

  private void join(RouteTree tree, int number, int choice) {
    members = withRoom(members, membersEnd + 2 + detours.count);
    members[membersEnd++] = number;
    members[membersEnd++] = choice;
    for (int j = 0; j < detours.count; j++) {
      members[membersEnd++] = detours.route[j];
      flow[firstOption[choice] + j] += tree.routeFlow[detours.route[j]];
    }
  }

  /** Returns the choice among the present detours, which is added if it is new. */
  private int find() {
    int mask = table.length - 1;
    int slot = Long.hashCode(detours.hash) & mask;
    for (; table[slot] != 0; slot = (slot + 1) & mask) {
      if (matches(table[slot] - 1)) {
        return table[slot] - 1;
      }
    }
    int option = options();
    firstOption = withRoom(firstOption, choices + 2);
    firstLink = withRoom(firstLink, option + detours.count + 1);
    flow = flow.length < firstLink.length ? Arrays.copyOf(flow, firstLink.length) : flow;
    for (int j = 0; j < detours.count; j++, option++) {
      int size = detours.to[j] - detours.from[j];
      firstLink[option + 1] = firstLink[option] + size;
      links = withRoom(links, firstLink[option + 1]);
      System.arraycopy(detours.links, detours.from[j], links, firstLink[option], size);
      flow[option] = 0;
    }
    firstOption[++choices] = option;
    table[slot] = choices;
    return choices - 1;
  }

  private boolean matches(int choice) {
    int option = firstOption[choice];
    boolean same = firstOption[choice + 1] - option == detours.count;
    for (int j = 0; same && j < detours.count; j++, option++) {
      int start = firstLink[option];
      int end = firstLink[option + 1];
      same = Arrays.equals(links, start, end, detours.links, detours.from[j], detours.to[j]);
    }
    return same;
  }

  /**
   * Moves the pairs' flows so that the options carry the target. The first pairs of a choice move
   * all they can, which leaves few of them with several routes.
   */
  void scatter(double[] target, RouteTree[] trees) {
    double[] wanted = new double[options()];
    for (int i = 0; i < wanted.length; i++) {
      // An option that is to be empty must not keep what rounding would leave.
      wanted[i] = target[i] > 0 ? target[i] - flow[i] : Double.NEGATIVE_INFINITY;
    }
    for (int at = 0; at < membersEnd; ) {
      int first = firstOption[members[at + 1]];
      int end = firstOption[members[at + 1] + 1];
      int fullest = first;
      for (int i = first; i < end; i++) {
        fullest = target[i] > target[fullest] ? i : fullest;
      }
      wanted[fullest] = 0;
      move(trees[members[at]].routeFlow, at + 2 - first, first, end, fullest, wanted);
      at += 2 + end - first;
    }
  }

  /**
   * Moves one pair's flows. Its route for option i is members[offset + i]. The fullest option makes
   * up the balance, so that flows far below its rounding are not lost.
   */
  private void move(
      double[] routeFlow, int offset, int first, int end, int fullest, double[] wanted) {
    double spare = routeFlow[members[offset + fullest]];
    for (int i = first; i < end; i++) {
      if (wanted[i] < 0) {
        double taken = Math.min(-wanted[i], routeFlow[members[offset + i]]);
        routeFlow[members[offset + i]] -= taken;
        wanted[i] += taken;
        spare += taken;
      }
    }
    for (int i = first; i < end; i++) {
      if (wanted[i] > 0) {
        double given = Math.min(wanted[i], spare);
        routeFlow[members[offset + i]] += given;
        wanted[i] -= given;
        spare -= given;
      }
    }
    routeFlow[members[offset + fullest]] = spare;
  }

  private static int[] withRoom(int[] array, int size) {
    return size <= array.length ? array : Arrays.copyOf(array, size + size / 2);
  }
}
