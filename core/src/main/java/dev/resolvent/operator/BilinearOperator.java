package dev.resolvent.operator;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Products;

/** A {@link Bilinear} that reads its matrix once an evaluation. */
final class BilinearOperator extends SaddleOperator implements Bilinear {
  private final Matrix matrix;

  BilinearOperator(Matrix a) {
    super(
        a.columns(),
        a.rows(),
        workspace -> {
          Products products = Products.of(a, workspace);
          return (x, y, gradientX, gradientY) -> products.multiplyBoth(x, gradientY, y, gradientX);
        },
        true);
    a.requireFinite("A");
    matrix = a;
  }

  @Override
  public Matrix matrix() {
    return matrix;
  }
}
