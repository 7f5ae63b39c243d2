package dev.resolvent.factor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The elimination tree of an ordering, renumbered so that every subtree is a range of columns and a
 * column's longest child comes just before it. That changes no fill.
 */
final class EliminationTree {
  /** The matrix's index of each column of the factor. */
  final int[] ordering;

  /** The inverse of {@link #ordering}. */
  final int[] places;

  /** The first row below a column's diagonal, or −1. */
  final int[] parents;

  /** A column's entries, with the diagonal. */
  final int[] counts;

  private double flops;
  private long entries;

  private EliminationTree(int[] ordering) {
    this.ordering = ordering;
    places = new int[ordering.length];
    parents = new int[ordering.length];
    counts = new int[ordering.length];
  }

  /** Takes the ordering over. Returns null as soon as the factor costs more than is allowed. */
  static @Nullable EliminationTree of(Graph graph, int[] ordering, Allowance allowance) {
    var tree = new EliminationTree(ordering);
    tree.invertOrdering();
    int[] lastRow = new int[graph.order];
    for (int row = 0; row < graph.order; row++) {
      tree.addRow(graph, row, lastRow);
      if (!allowance.covers(tree.flops, (double) tree.entries)) {
        return null;
      }
    }
    tree.renumber(tree.postorder());
    return tree;
  }

  private void invertOrdering() {
    for (int j = 0; j < ordering.length; j++) {
      places[ordering[j]] = j;
    }
  }

  /** A row of the factor is the union of the paths up the tree from the matrix's entries. */
  private void addRow(Graph graph, int row, int[] lastRow) {
    parents[row] = -1;
    lastRow[row] = row;
    counts[row] = 1;
    long found = 1;
    long above = 0;
    int vertex = ordering[row];
    for (int at = graph.starts[vertex]; at < graph.starts[vertex + 1]; at++) {
      for (int j = places[graph.neighbours[at]]; j < row && lastRow[j] != row; j = parents[j]) {
        lastRow[j] = row;
        above += counts[j]++;
        found++;
        if (parents[j] < 0) {
          parents[j] = row;
        }
      }
    }
    entries += found;
    flops += (double) (2 * above + found);
  }

  /** Returns each column's new number. */
  private int[] postorder() {
    int order = ordering.length;
    int[] sizes = new int[order];
    int[] longest = new int[order];
    Arrays.fill(longest, -1);
    for (int j = 0; j < order; j++) {
      sizes[j]++;
      int parent = parents[j];
      if (parent >= 0) {
        sizes[parent] += sizes[j];
        if (longest[parent] < 0 || counts[j] >= counts[longest[parent]]) {
          longest[parent] = j;
        }
      }
    }
    int[] numbers = new int[order];
    int[] free = new int[order]; // the last number left for a column's other children
    int freeForRoots = order - 1;
    for (int j = order - 1; j >= 0; j--) {
      int parent = parents[j];
      if (parent < 0) {
        numbers[j] = freeForRoots;
        freeForRoots -= sizes[j];
      } else if (longest[parent] == j) {
        numbers[j] = numbers[parent] - 1;
      } else {
        numbers[j] = free[parent];
        free[parent] -= sizes[j];
      }
      free[j] = numbers[j] - 1 - (longest[j] < 0 ? 0 : sizes[longest[j]]);
    }
    return numbers;
  }

  private void renumber(int[] numbers) {
    int[] oldOrdering = ordering.clone();
    int[] oldParents = parents.clone();
    int[] oldCounts = counts.clone();
    for (int j = 0; j < numbers.length; j++) {
      ordering[numbers[j]] = oldOrdering[j];
      parents[numbers[j]] = oldParents[j] < 0 ? -1 : numbers[oldParents[j]];
      counts[numbers[j]] = oldCounts[j];
    }
    invertOrdering();
  }
}
