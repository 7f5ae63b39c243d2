package dev.resolvent.problem;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;

/**
 * What each player of a matrix game can secure without mixing.
 *
 * @param row the row whose least entry, {@code maximin}, is greatest
 * @param column the column whose greatest entry, {@code minimax}, is least
 */
record PureStrategies(long row, double maximin, long column, double minimax) {

  static PureStrategies of(Matrix payoff) {
    try (Arena arena = Arena.ofConfined()) {
      var rows = new WorstCases(arena, payoff.rows());
      var columns = new WorstCases(arena, payoff.columns());
      payoff.forEachNonzero(
          (i, j, value) -> {
            rows.see(i, value);
            columns.see(j, -value);
          });
      long row = rows.safest(payoff.columns());
      long column = columns.safest(payoff.rows());
      return new PureStrategies(row, rows.worst.get(row), column, -columns.worst.get(column));
    }
  }

  /** One player's least payoff from each of their strategies. */
  private static final class WorstCases {
    final Vec worst;
    private final Vec seen;

    WorstCases(Arena arena, long strategies) {
      worst = Vec.allocate(arena, strategies);
      worst.fill(Double.POSITIVE_INFINITY);
      seen = Vec.allocate(arena, strategies);
    }

    void see(long strategy, double payoff) {
      worst.set(strategy, Math.min(worst.get(strategy), payoff));
      seen.set(strategy, seen.get(strategy) + 1);
    }

    /** Counts in the zeros that were not seen, and returns the best strategy. */
    long safest(long replies) {
      long best = 0;
      for (long k = 0; k < worst.size(); k++) {
        if (seen.get(k) < (double) replies) {
          see(k, 0);
        }
        best = worst.get(k) > worst.get(best) ? k : best;
      }
      return best;
    }
  }
}
