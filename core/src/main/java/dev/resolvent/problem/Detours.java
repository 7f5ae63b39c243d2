package dev.resolvent.problem;

import java.util.Arrays;

/**
 * The routes of one pair without the links that all of them share, in an order that depends on
 * those that are left alone. It is read anew for each pair.
 */
final class Detours {
  int count;

  /** For each detour, its route in the tree and its range in {@link #links}. */
  int[] route = {};

  int[] from = {};
  int[] to = {};
  int[] links = new int[64];

  /** Equal for equal detours. */
  long hash;

  private final int[] uses;
  private long[] hashes = {};
  private int[] cursor = {};

  Detours(int linkCount) {
    uses = new int[linkCount];
  }

  /** Reads the routes from {@code first} up to {@code end}, which are two or more. */
  void read(RouteTree tree, int first, int end) {
    count = end - first;
    if (route.length < count) {
      route = new int[2 * count];
      from = new int[2 * count];
      to = new int[2 * count];
      cursor = new int[2 * count];
      hashes = new long[2 * count];
    }
    System.arraycopy(tree.routePath, first, cursor, 0, count);
    while (endAlike(tree.link)) {
      for (int j = 0; j < count; j++) {
        cursor[j] = tree.parent[cursor[j]];
      }
    }
    int walked = walkBack(tree, fork(tree.parent));
    int size = walked;
    hash = 0;
    for (int j = 0; j < count; j++) {
      size = keepOwnLinks(j, first + j, size);
    }
    for (int at = 0; at < walked; at++) {
      uses[links[at]] = 0;
    }
  }

  private boolean endAlike(int[] link) {
    for (int j = 1; j < count; j++) {
      if (link[cursor[j]] != link[cursor[0]]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the longest path with which all the routes begin. */
  private int fork(int[] parent) {
    int common = cursor[0];
    for (int j = 1; j < count; j++) {
      for (int other = cursor[j]; other != common; ) {
        int later = Math.max(common, other);
        common = Math.min(common, other);
        other = parent[later];
      }
    }
    return common;
  }

  /** Lists and counts the routes' links back to the fork, with as much room again behind them. */
  private int walkBack(RouteTree tree, int fork) {
    int size = 0;
    for (int j = 0; j < count; j++) {
      from[j] = size;
      for (int path = cursor[j]; path != fork; path = tree.parent[path]) {
        if (2 * size == links.length) {
          links = Arrays.copyOf(links, 4 * size);
        }
        links[size++] = tree.link[path];
        uses[tree.link[path]]++;
      }
      to[j] = size;
    }
    return size;
  }

  /** Copies detour j without the shared links, and sorts it in among those before it. */
  private int keepOwnLinks(int j, int routeInTree, int start) {
    int size = start;
    long own = 0;
    for (int at = from[j]; at < to[j]; at++) {
      if (uses[links[at]] < count) {
        links[size++] = links[at];
        own = Long.rotateLeft((own + links[at] + 1) * 0x9e3779b97f4a7c15L, 29);
      }
    }
    hash += own;
    int place = j;
    for (; place > 0 && hashes[place - 1] > own; place--) {
      hashes[place] = hashes[place - 1];
      route[place] = route[place - 1];
      from[place] = from[place - 1];
      to[place] = to[place - 1];
    }
    hashes[place] = own;
    route[place] = routeInTree;
    from[place] = start;
    to[place] = size;
    return size;
  }
}
