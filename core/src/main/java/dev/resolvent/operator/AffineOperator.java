package dev.resolvent.operator;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Products;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** F(x) = Mx + q. */
class AffineOperator implements Affine {
  private final Matrix matrix;
  private final Vec offset;

  AffineOperator(String matrixName, Matrix matrix, String offsetName, Vec offset) {
    if (matrix.rows() != matrix.columns()) {
      throw new IllegalArgumentException(
          matrixName + " must be square, but is " + matrix.rows() + " by " + matrix.columns());
    }
    offset.requireSize(offsetName, matrix.rows());
    matrix.requireFinite(matrixName);
    offset.requireFinite(offsetName);
    this.matrix = matrix;
    this.offset = offset;
  }

  @Override
  public final Matrix matrix() {
    return matrix;
  }

  @Override
  public final Vec offset() {
    return offset;
  }

  @Override
  public final void apply(Vec x, Vec out) {
    matrix.multiply(x, out);
    out.setCombination(1, out, 1, offset);
  }

  @Override
  public Operator bind(Workspace workspace, long dimension) {
    Checks.dimension("the affine operator", offset.size(), dimension);
    Products products = Products.of(matrix, workspace);
    return (x, out) -> {
      products.multiply(x, out);
      out.setCombination(1, out, 1, offset);
    };
  }
}
