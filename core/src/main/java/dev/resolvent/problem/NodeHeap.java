package dev.resolvent.problem;

import java.util.Arrays;

/** A four-way heap of nodes by distance, in which a distance can fall. */
final class NodeHeap {
  private static final int ABSENT = -1;

  private final int[] nodes;
  private final int[] position;

  /** Infinite past the last node, so that every parent has four children to compare. */
  private final double[] keys;

  private int size;

  NodeHeap(int capacity) {
    nodes = new int[capacity];
    position = new int[capacity];
    keys = new double[capacity + 4];
    Arrays.fill(position, ABSENT);
    Arrays.fill(keys, Double.POSITIVE_INFINITY);
  }

  boolean isEmpty() {
    return size == 0;
  }

  boolean contains(int node) {
    return position[node] != ABSENT;
  }

  /** Adds a node, or lowers its key. */
  void offer(int node, double key) {
    int at = contains(node) ? position[node] : size++;
    while (at > 0 && keys[(at - 1) >> 2] > key) {
      int above = (at - 1) >> 2;
      put(at, nodes[above], keys[above]);
      at = above;
    }
    put(at, node, key);
  }

  /** Removes and returns the node with the least key. */
  int poll() {
    int least = nodes[0];
    int node = nodes[--size];
    double key = keys[size];
    keys[size] = Double.POSITIVE_INFINITY;
    int at = 0;
    for (int first = 1; first < size; first = 4 * at + 1) {
      int left = first + (keys[first + 1] < keys[first] ? 1 : 0);
      int right = first + (keys[first + 3] < keys[first + 2] ? 3 : 2);
      int child = keys[right] < keys[left] ? right : left;
      if (keys[child] >= key) {
        break;
      }
      put(at, nodes[child], keys[child]);
      at = child;
    }
    if (size > 0) {
      put(at, node, key);
    }
    position[least] = ABSENT;
    return least;
  }

  private void put(int at, int node, double key) {
    nodes[at] = node;
    keys[at] = key;
    position[node] = at;
  }
}
