package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The graphical lasso in the form that it is solved and judged in: on correlations, and split into
 * the connected components of the graph |Sᵢⱼ| > λ. Between two of them the answer is zero (Mazumder
 * and Hastie, Exact covariance thresholding into connected components, 2012). A <i>packed</i>
 * vector has the upper triangle of each component's block, by rows.
 */
final class CorrelationBlocks {
  /** Receives the place of a packed entry, and its two variables. */
  interface EntryVisitor {
    void visit(long at, int row, int column);
  }

  /** The variables of each component, in rising order. */
  final int[][] components;

  final double[] deviations;

  /** C, packed. */
  final Vec correlations;

  /** Λ in the units of C, packed. Its diagonal is zero. */
  final Vec penalties;

  CorrelationBlocks(Covariance s, double lambda, Arena arena) {
    components = components(s, lambda);
    deviations = new double[s.order()];
    Arrays.setAll(deviations, i -> Math.sqrt(s.get(i, i)));
    long size = Arrays.stream(components).mapToLong(c -> c.length * (c.length + 1L) / 2).sum();
    correlations = Vec.allocate(arena, size);
    penalties = Vec.allocate(arena, size);
    forEach(
        (at, i, j) -> {
          correlations.set(at, i == j ? 1 : s.get(i, j) / unit(i, j));
          // No entry of the dual can be beyond 2, and so this bound keeps a vast λ finite.
          penalties.set(at, i == j ? 0 : Math.min(lambda / unit(i, j), 4));
        });
  }

  long size() {
    return correlations.size();
  }

  /** Returns Sᵢⱼ over Cᵢⱼ. A precision is divided by it. */
  double unit(int row, int column) {
    return deviations[row] * deviations[column];
  }

  void forEach(EntryVisitor visitor) {
    long at = 0;
    for (int[] variables : components) {
      for (int i = 0; i < variables.length; i++) {
        for (int j = i; j < variables.length; j++) {
          visitor.visit(at++, variables[i], variables[j]);
        }
      }
    }
  }

  private static int[][] components(Covariance s, double lambda) {
    List<int[]> found = new ArrayList<>();
    boolean[] reached = new boolean[s.order()];
    int[] queue = new int[s.order()];
    for (int first = 0; first < reached.length; first++) {
      if (reached[first]) {
        continue;
      }
      reached[first] = true;
      queue[0] = first;
      int count = 1;
      for (int next = 0; next < count; next++) {
        for (int j = first; j < reached.length; j++) {
          if (!reached[j] && Math.abs(s.get(queue[next], j)) > lambda) {
            reached[j] = true;
            queue[count++] = j;
          }
        }
      }
      found.add(Arrays.stream(queue, 0, count).sorted().toArray());
    }
    return found.toArray(new int[0][]);
  }
}
