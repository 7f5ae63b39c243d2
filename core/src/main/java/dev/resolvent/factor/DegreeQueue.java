package dev.resolvent.factor;

import java.util.Arrays;

/** Vertices in buckets by degree. Of equal degrees, the last one added comes out first. */
final class DegreeQueue {
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private final int[] degrees;
  private int least;

  DegreeQueue(int order) {
    head = new int[order + 1];
    next = new int[order];
    previous = new int[order];
    degrees = new int[order];
    Arrays.fill(head, -1);
  }

  /** Returns the degree with which a vertex was last added. */
  int degree(int vertex) {
    return degrees[vertex];
  }

  void add(int vertex, int degree) {
    int first = head[degree];
    degrees[vertex] = degree;
    next[vertex] = first;
    previous[vertex] = -1;
    if (first >= 0) {
      previous[first] = vertex;
    }
    head[degree] = vertex;
    least = Math.min(least, degree);
  }

  void remove(int vertex) {
    int before = previous[vertex];
    int after = next[vertex];
    if (before >= 0) {
      next[before] = after;
    } else {
      head[degrees[vertex]] = after;
    }
    if (after >= 0) {
      previous[after] = before;
    }
  }

  /** Removes and returns a vertex of the least degree. There must be one. */
  int take() {
    while (head[least] < 0) {
      least++;
    }
    int vertex = head[least];
    remove(vertex);
    return vertex;
  }
}
