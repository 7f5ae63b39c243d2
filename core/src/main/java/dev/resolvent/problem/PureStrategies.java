package dev.resolvent.problem;

import dev.resolvent.offheap.DenseMatrix;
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
    if (payoff instanceof DenseMatrix dense) {
      Choice row = safest(dense, true);
      Choice column = safest(dense, false);
      return new PureStrategies(row.strategy(), row.worst(), column.strategy(), -column.worst());
    }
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

  private record Choice(long strategy, double worst) {}

  /** Drops a strategy at the first reply that makes it no better than the best so far. */
  private static Choice safest(DenseMatrix payoff, boolean ofRows) {
    long strategies = ofRows ? payoff.rows() : payoff.columns();
    long replies = ofRows ? payoff.columns() : payoff.rows();
    var best = new Choice(0, Double.NEGATIVE_INFINITY);
    for (long k = 0; k < strategies; k++) {
      double worst = Double.POSITIVE_INFINITY;
      for (long reply = 0; reply < replies && worst > best.worst(); reply++) {
        double value = ofRows ? payoff.get(k, reply) : -payoff.get(reply, k);
        if (value < worst) {
          worst = value;
        }
      }
      if (worst > best.worst()) {
        best = new Choice(k, worst);
      }
    }
    return best;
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
