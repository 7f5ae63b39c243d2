package dev.resolvent.internal;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Svd;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** The sum of the singular values of matrices of one shape. Once made, it allocates nothing. */
public final class NuclearNorm {
  private final Svd svd;
  private final Vec copy;
  private final DenseMatrix matrix;

  private NuclearNorm(long rows, long columns, Workspace workspace) {
    svd = Svd.ofValues(rows, columns, workspace);
    copy = workspace.vector(rows * columns);
    matrix = DenseMatrix.wrap(copy.segment(), rows, columns, columns);
  }

  /** Allocates for matrices of a shape. */
  public static NuclearNorm of(long rows, long columns, Workspace workspace) {
    return new NuclearNorm(rows, columns, workspace);
  }

  /** Returns the norm of a matrix stored by rows, or +∞ if an entry is not finite. */
  public double of(Vec entries) {
    copy.copyFrom(entries);
    if (!Double.isFinite(copy.norm())) {
      return Double.POSITIVE_INFINITY;
    }
    svd.decompose(matrix);
    return svd.values().sum();
  }
}
