package dev.resolvent.problem;

import dev.resolvent.offheap.Cholesky;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Determinants and inverses of {@linkplain CorrelationBlocks packed} matrices, for one thread. Once
 * made, it allocates nothing.
 */
final class BlockFactors {
  /** One for each block. Blocks of one order share theirs. */
  private final Factor[] factors;

  BlockFactors(CorrelationBlocks blocks, Workspace workspace) {
    Map<Integer, Factor> byOrder = new HashMap<>();
    factors = new Factor[blocks.components.length];
    for (int k = 0; k < factors.length; k++) {
      factors[k] =
          byOrder.computeIfAbsent(blocks.components[k].length, n -> new Factor(n, workspace));
    }
  }

  /**
   * Returns ln det A, or −∞ unless A is finite and positive definite.
   *
   * @param inverse receives A⁻¹, if it is given and there is one. It may be A
   */
  double logDeterminant(Vec a, @Nullable Vec inverse) {
    if (!Double.isFinite(a.sum())) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = 0;
    long start = 0;
    for (Factor factor : factors) {
      if (!factor.factor(a, start)) {
        return Double.NEGATIVE_INFINITY;
      }
      sum += factor.cholesky.logDeterminant();
      if (inverse != null) {
        factor.invert(inverse, start);
      }
      start += factor.order * (factor.order + 1L) / 2;
    }
    return sum;
  }

  private static final class Factor {
    final int order;
    final Cholesky cholesky;
    private final DenseMatrix inverse;
    private final Vec[] rows;
    private final Vec[] inverseRows;

    Factor(int order, Workspace workspace) {
      this.order = order;
      cholesky = Cholesky.of(order, workspace);
      inverse = DenseMatrix.allocate(workspace.arena(), order, order);
      rows = new Vec[order];
      inverseRows = new Vec[order];
      for (int i = 0; i < order; i++) {
        rows[i] = cholesky.upper().row(i);
        inverseRows[i] = inverse.row(i);
      }
    }

    boolean factor(Vec packed, long start) {
      long at = start;
      for (int i = 0; i < order; at += order - i++) {
        rows[i].copyFrom(packed, at, i, order - i);
      }
      return cholesky.factor(cholesky.upper());
    }

    void invert(Vec packed, long start) {
      cholesky.invert(inverse);
      long at = start;
      for (int i = 0; i < order; at += order - i++) {
        packed.copyFrom(inverseRows[i], i, at, order - i);
      }
    }
  }
}
