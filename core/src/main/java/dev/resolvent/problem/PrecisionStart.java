package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;

/**
 * Finds a U in the dual's box with C + U positive definite, which proves that there is an answer.
 */
final class PrecisionStart {
  /** A correlation matrix with no greater eigenvalue than this, for each variable, is singular. */
  private static final double SINGULAR = 1e-14;

  private static final double[] SHARES = {0, 1, 0.5};

  private PrecisionStart() {}

  /**
   * Returns the best of a few points between two. One shrinks each variable's correlations by one
   * factor, which is safe. The other shrinks every entry by its whole penalty, which is bold.
   */
  static Vec find(CorrelationBlocks blocks, double lambda, Arena arena) {
    Vec best = Vec.allocate(arena, blocks.size());
    try (Arena brief = Arena.ofConfined()) {
      Vec safe = safe(blocks, brief);
      Vec bold = Vec.allocate(brief, blocks.size());
      Vec w = Vec.allocate(brief, blocks.size());
      Vec base = Vec.allocate(brief, blocks.size());
      blocks.forEach(
          (at, i, j) -> {
            double c = blocks.correlations.get(at);
            bold.set(at, -Math.copySign(Math.min(Math.abs(c), blocks.penalties.get(at)), c));
            base.set(at, i == j ? 1 - SINGULAR * blocks.deviations.length : c);
          });
      var factors = new BlockFactors(blocks, Workspace.of(brief));
      double most = Double.NEGATIVE_INFINITY;
      for (double share : SHARES) {
        w.setCombination(1 - share, safe, share, bold);
        w.setCombination(1, w, 1, base);
        double logDeterminant = factors.logDeterminant(w, null);
        if (logDeterminant > most) {
          most = logDeterminant;
          best.setCombination(1 - share, safe, share, bold);
        }
      }
      if (most == Double.NEGATIVE_INFINITY) {
        throw new IllegalArgumentException(
            "the covariance is singular, so a lambda of %s gives no precision matrix; raise it"
                .formatted(lambda));
      }
    }
    return best;
  }

  /** Returns the U with C + U = BCB + I − B², for a diagonal B that is as small as Λ allows. */
  private static Vec safe(CorrelationBlocks blocks, Arena arena) {
    double[] squares = new double[blocks.deviations.length];
    blocks.forEach(
        (at, i, j) -> {
          double c = Math.abs(blocks.correlations.get(at));
          if (i != j && c > blocks.penalties.get(at)) {
            double kept = 1 - blocks.penalties.get(at) / c;
            squares[i] = Math.max(squares[i], kept);
            squares[j] = Math.max(squares[j], kept);
          }
        });
    Vec u = Vec.allocate(arena, blocks.size());
    blocks.forEach(
        (at, i, j) -> {
          double cut = i == j ? 0 : 1 - Math.sqrt(squares[i] * squares[j]);
          u.set(at, -cut * blocks.correlations.get(at));
        });
    return u;
  }
}
