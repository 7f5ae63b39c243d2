package dev.resolvent.operator;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Products;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Kernel;

/** The built-in linear maps. They read their matrices and vectors in place. */
public final class LinearMaps {
  private LinearMaps() {}

  /** Returns x ↦ Ax. */
  public static LinearMap of(Matrix a) {
    a.requireFinite("A");
    return new ScratchMap(a.columns(), a.rows()) {
      @Override
      public LinearMap bind(Workspace workspace) {
        Products products = Products.of(a, workspace);
        return bound(products::multiply, products::multiplyTransposed);
      }
    };
  }

  /** Returns x ↦ factor·x. */
  public static LinearMap identity(long size, double factor) {
    Checks.atLeastOne("size", size);
    Checks.require(Double.isFinite(factor), "factor", "finite", factor);
    return new ScratchMap(size, size) {
      @Override
      public double normBound() {
        return Math.abs(factor);
      }

      @Override
      public LinearMap bind(Workspace workspace) {
        return bound((x, out) -> out.setScaled(factor, x), (y, out) -> out.setScaled(factor, y));
      }
    };
  }

  /** Returns the map that multiplies each entry by its weight. Zeros and ones make a mask. */
  public static LinearMap diagonal(Vec weights) {
    weights.requireFinite("weights");
    return new ScratchMap(weights.size(), weights.size()) {
      @Override
      public double normBound() {
        return Math.max(
            Kernel.MAX.active().level1().max(1, weights.segment(), 0, weights.size()),
            Kernel.MAX.active().level1().max(-1, weights.segment(), 0, weights.size()));
      }

      @Override
      public LinearMap bind(Workspace workspace) {
        return bound(
            (x, out) -> out.setWeighted(weights, x), (y, out) -> out.setWeighted(weights, y));
      }
    };
  }
}
