package dev.resolvent.internal;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.SymmetricEigen;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** The largest eigenvalue of symmetric matrices of one order. Once made, it allocates nothing. */
public final class TopEigenvalue {
  private final long order;
  private final SymmetricEigen eigen;

  private TopEigenvalue(long order, Workspace workspace) {
    this.order = order;
    eigen = SymmetricEigen.of(order, workspace);
  }

  /** Allocates for matrices of an order. */
  public static TopEigenvalue of(long order, Workspace workspace) {
    return new TopEigenvalue(order, workspace);
  }

  /**
   * Returns an upper bound, tight to rounding, on the largest eigenvalue of a matrix's symmetric
   * part. It is +∞ if an entry is not finite.
   */
  public double bound(Vec entries) {
    entries.requireSize("the matrix", order * order);
    double norm = entries.norm();
    if (!Double.isFinite(norm)) {
      return Double.POSITIVE_INFINITY;
    }
    DenseMatrix matrix = eigen.vectors();
    for (long i = 0; i < order; i++) {
      for (long j = i; j < order; j++) {
        matrix.set(i, j, 0.5 * entries.get(i * order + j) + 0.5 * entries.get(j * order + i));
      }
    }
    eigen.decompose(matrix);
    return eigen.values().get(order - 1) + 8 * Math.ulp(1.0) * norm;
  }
}
