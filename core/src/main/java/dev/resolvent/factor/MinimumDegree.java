package dev.resolvent.factor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An ordering by approximate minimum degree, after Amestoy, Davis and Duff (SIAM J. Matrix Anal.
 * Appl. 17, 1996).
 *
 * <p>An eliminated vertex becomes a clique of its neighbours, which is stored as their list. A live
 * vertex lists its cliques, and then the neighbours that none of them covers. Vertices with equal
 * lists are merged into one, whose weight is their number.
 */
final class MinimumDegree {
  private static final int[] GONE = {};

  private final int[] starts;
  private final int[] lists;
  private final int[] cliquesEnd;
  private final int[] ends;

  /** Zero for a vertex that is eliminated, merged into another or a hub. */
  private final int[] weights;

  /** Rings of merged vertices. */
  private final int[] twins;

  private final int[][] members;
  private final int[] cliqueWeights;

  /** A clique's or a vertex's weight of neighbours outside the newest clique. */
  private final int[] outside;

  /** For a vertex, the last pivot it was next to; for a clique, the last that it overlapped. */
  private final int[] lastPivot;

  private final DegreeQueue queue;
  private final int[] front;
  private final int[] hashes;
  private final int[] bucketHeads;
  private final int[] bucketNext;
  private final long[] marks;
  private final int[] ordering;
  private long mark;
  private int frontSize;
  private int done;
  private int total;

  private MinimumDegree(Graph graph, int threshold) {
    int order = graph.order;
    starts = graph.starts;
    lists = new int[graph.neighbours.length];
    cliquesEnd = Arrays.copyOf(starts, order);
    ends = new int[order];
    weights = new int[order];
    twins = new int[order];
    members = new int[order][];
    cliqueWeights = new int[order];
    outside = new int[order];
    lastPivot = new int[order];
    queue = new DegreeQueue(order);
    front = new int[order];
    hashes = new int[order];
    bucketHeads = new int[2 * Integer.highestOneBit(order | 1)];
    bucketNext = new int[order];
    marks = new long[order];
    ordering = new int[order];
    Arrays.fill(members, GONE);
    Arrays.fill(lastPivot, -1);
    Arrays.fill(bucketHeads, -1);
    for (int v = 0; v < order; v++) {
      weights[v] = graph.degree(v) <= threshold ? 1 : 0;
      total += weights[v];
    }
    for (int v = order - 1; v >= 0; v--) {
      if (weights[v] > 0) {
        admit(v, graph.neighbours);
      }
    }
  }

  /** Returns the vertices in their order, or null as soon as the factor looks set to cost more. */
  static int @Nullable [] order(Graph graph, Allowance allowance) {
    int threshold = Hubs.threshold(graph);
    var state = new MinimumDegree(graph, threshold);
    double flops = 0;
    double entries = 0;
    while (state.done < state.total) {
      int before = state.done;
      int left = state.eliminate(state.queue.take());
      int clique = left + state.done - before;
      // The rest of the clique will cost a dense triangle at least.
      flops += Allowance.triangleFlops(clique);
      entries += Allowance.triangleEntries(clique);
      if (!allowance.covers(flops, entries)) {
        return null;
      }
      flops -= Allowance.triangleFlops(left);
      entries -= Allowance.triangleEntries(left);
      // Were degrees exact, the vertices left would have at least half this one's entries each.
      double each = left / 3.0;
      double rest = state.total - state.done;
      if (!allowance.covers(flops + rest * each * each, entries + rest * each)) {
        return null;
      }
    }
    Hubs.append(graph, threshold, state.ordering, state.total);
    return state.ordering;
  }

  private void admit(int v, int[] neighbours) {
    int end = starts[v];
    for (int at = starts[v]; at < starts[v + 1]; at++) {
      lists[end] = neighbours[at];
      end += weights[neighbours[at]];
    }
    ends[v] = end;
    twins[v] = v;
    queue.add(v, end - starts[v]);
  }

  /** Eliminates a vertex and those that need no more fill. Returns the weight of its clique. */
  private int eliminate(int pivot) {
    emit(pivot);
    frontSize = 0;
    gather(pivot, lists, cliquesEnd[pivot], ends[pivot]);
    for (int at = starts[pivot]; at < cliquesEnd[pivot]; at++) {
      int[] clique = members[lists[at]];
      gather(pivot, clique, 0, clique.length);
      members[lists[at]] = GONE;
    }
    for (int i = 0; i < frontSize; i++) {
      measureCliques(pivot, front[i]);
    }
    for (int i = 0; i < frontSize; i++) {
      prune(pivot, front[i]);
    }
    for (int i = 0; i < frontSize; i++) {
      if (weights[front[i]] > 0) {
        mergeOrFile(front[i]);
      }
    }
    return formClique(pivot);
  }

  private void emit(int v) {
    int twin = v;
    do {
      ordering[done++] = twin;
      twin = twins[twin];
    } while (twin != v);
    weights[v] = 0;
  }

  private void gather(int pivot, int[] vertices, int from, int to) {
    for (int at = from; at < to; at++) {
      int v = vertices[at];
      if (weights[v] > 0 && lastPivot[v] != pivot) {
        lastPivot[v] = pivot;
        front[frontSize++] = v;
        queue.remove(v);
      }
    }
  }

  private void measureCliques(int pivot, int v) {
    int weight = weights[v];
    for (int at = starts[v], end = cliquesEnd[v]; at < end; at++) {
      int clique = lists[at];
      outside[clique] =
          (lastPivot[clique] == pivot ? outside[clique] : cliqueWeights[clique]) - weight;
      lastPivot[clique] = pivot;
    }
  }

  /** Drops from a list what the new clique covers, which makes room for that clique. */
  private void prune(int pivot, int v) {
    int end = starts[v];
    long degree = 0;
    int hash = 0;
    for (int at = end, last = cliquesEnd[v]; at < last; at++) {
      int clique = lists[at];
      if (outside[clique] == 0) {
        members[clique] = GONE;
      } else if (members[clique].length > 0) {
        degree += outside[clique];
        hash += clique;
        lists[end++] = clique;
      }
    }
    int cliques = end;
    for (int at = cliquesEnd[v], last = ends[v]; at < last; at++) {
      int u = lists[at];
      if (weights[u] > 0 && lastPivot[u] != pivot) {
        degree += weights[u];
        hash += u;
        lists[end++] = u;
      }
    }
    if (degree == 0) {
      emit(v);
      return;
    }
    lists[end] = lists[cliques];
    lists[cliques] = pivot;
    cliquesEnd[v] = cliques + 1;
    ends[v] = end + 1;
    outside[v] = (int) Math.min(degree, queue.degree(v));
    hashes[v] = hash;
  }

  /** Merges a vertex into an earlier one of the front with the same list, or files it by hash. */
  private void mergeOrFile(int v) {
    int bucket = hashes[v] & (bucketHeads.length - 1);
    for (int u = bucketHeads[bucket]; u >= 0; u = bucketNext[u]) {
      if (hashes[u] == hashes[v] && haveEqualLists(u, v)) {
        weights[u] += weights[v];
        weights[v] = 0;
        int next = twins[u];
        twins[u] = twins[v];
        twins[v] = next;
        return;
      }
    }
    bucketNext[v] = bucketHeads[bucket];
    bucketHeads[bucket] = v;
  }

  private boolean haveEqualLists(int u, int v) {
    if (ends[u] - starts[u] != ends[v] - starts[v]) {
      return false;
    }
    mark++;
    for (int at = starts[u]; at < ends[u]; at++) {
      marks[lists[at]] = mark;
    }
    for (int at = starts[v]; at < ends[v]; at++) {
      if (marks[lists[at]] != mark) {
        return false;
      }
    }
    return true;
  }

  private int formClique(int pivot) {
    int size = 0;
    int weight = 0;
    for (int i = 0; i < frontSize; i++) {
      int v = front[i];
      if (weights[v] > 0) {
        front[size++] = v;
        weight += weights[v];
        bucketHeads[hashes[v] & (bucketHeads.length - 1)] = -1;
      }
    }
    for (int i = 0; i < size; i++) {
      int v = front[i];
      queue.add(v, Math.min(outside[v] + weight, total - done) - weights[v]);
    }
    members[pivot] = Arrays.copyOf(front, size);
    cliqueWeights[pivot] = weight;
    return weight;
  }
}
