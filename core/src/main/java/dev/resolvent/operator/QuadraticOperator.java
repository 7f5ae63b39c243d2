package dev.resolvent.operator;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Products;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;

/** The gradient Qx + c of ½xᵀQx + cᵀx. */
final class QuadraticOperator extends AffineOperator implements Quadratic {
  QuadraticOperator(Matrix q, Vec c) {
    super("Q", q, "c", c);
    q.requireSymmetric("Q");
  }

  @Override
  public double value(Vec x) {
    try (Arena arena = Arena.ofConfined()) {
      Vec product = Vec.allocate(arena, x.size());
      return applyWithValue(x, product);
    }
  }

  @Override
  public double applyWithValue(Vec x, Vec out) {
    matrix().multiply(x, out);
    return finish(x, out);
  }

  @Override
  public Gradient bind(Workspace workspace, long dimension) {
    Checks.dimension("the quadratic", offset().size(), dimension);
    Products products = Products.ofSymmetric(matrix(), workspace);
    return new Gradient() {
      @Override
      public void apply(Vec x, Vec out) {
        products.multiply(x, out);
        out.setCombination(1, out, 1, offset());
      }

      @Override
      public double applyWithValue(Vec x, Vec out) {
        products.multiply(x, out);
        return finish(x, out);
      }

      @Override
      public double value(Vec x) {
        return QuadraticOperator.this.value(x);
      }
    };
  }

  /** Turns Qx into the gradient, and returns the value. */
  private double finish(Vec x, Vec product) {
    double value = 0.5 * x.dot(product) + x.dot(offset());
    product.setCombination(1, product, 1, offset());
    return value;
  }
}
