package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.internal.NuclearNorm;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.MatrixProducts;
import dev.resolvent.offheap.Svd;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** The ball of the spectral norm, and its conjugate the nuclear norm. */
record OfSingularValues(long rows, long columns, double radius) {
  Prox ball() {
    return Formula.set((workspace, size) -> bind(workspace, size, false), this::norm);
  }

  private Prox norm() {
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> bind(workspace, size, true),
        (x, workspace) -> radius * NuclearNorm.of(rows, columns, workspace).of(x),
        this::ball);
  }

  private Action bind(Workspace workspace, long size, boolean shrinks) {
    Checks.dimension("a matrix of " + rows + " by " + columns, rows * columns, size);
    Svd svd = Svd.of(rows, columns, workspace);
    MatrixProducts products = MatrixProducts.of(workspace);
    Vec copy = workspace.vector(size);
    DenseMatrix matrix = DenseMatrix.wrap(copy.segment(), rows, columns, columns);
    Vec[] right = new Vec[(int) Math.min(rows, columns)];
    for (int i = 0; i < right.length; i++) {
      right[i] = svd.rightTransposed().row(i);
    }
    return Action.costly(
        (step, _, in, out) -> {
          if (!Double.isFinite(in.norm())) {
            out.fill(Double.NaN);
            return;
          }
          copy.copyFrom(in);
          svd.decompose(matrix);
          for (int i = 0; i < right.length; i++) {
            double value = svd.values().get(i);
            right[i].setScaled(
                shrinks ? Math.max(0, value - step * radius) : Math.min(value, radius), right[i]);
          }
          products.multiply(svd.left(), svd.rightTransposed(), matrix);
          out.copyFrom(copy);
        });
  }
}
