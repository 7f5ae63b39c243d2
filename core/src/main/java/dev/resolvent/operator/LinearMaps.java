package dev.resolvent.operator;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Products;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Kernel;

/**
 * The built-in linear maps. They read their matrices and vectors in place. A picture is a vector
 * that holds its rows one after another.
 */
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

  /**
   * Returns the map that gives all of one map's output, and then all of another's.
   *
   * @throws IllegalArgumentException if their inputs differ in size
   */
  public static LinearMap stack(LinearMap top, LinearMap bottom) {
    return new StackedMap(top, bottom);
  }

  /**
   * Returns the forward differences of a picture u, as two pictures: u(i + 1, j) − u(i, j), and
   * then u(i, j + 1) − u(i, j). The norm is at most √8.
   */
  public static LinearMap differences(int rows, int columns, Boundary boundary) {
    return new Differences(new Grid(rows, columns, boundary));
  }

  /**
   * Returns the blur that convolves both axes of a picture with weights in proportion to
   * exp(−d²/(2σ²)) at a distance of d pixels, up to 7σ. They sum to 1. It is its own adjoint, and
   * its norm is 1.
   */
  public static LinearMap gaussianBlur(int rows, int columns, double sigma, Boundary boundary) {
    return new GaussianBlur(new Grid(rows, columns, boundary), Checks.positive("sigma", sigma));
  }

  /**
   * Returns W, which makes a picture from its coefficients in the undecimated Daubechies frame with
   * two vanishing moments. The adjoint analyses a picture, and WWᵀ = I.
   *
   * <p>The coefficients are 3·levels + 1 bands: three of details for each level, from the finest,
   * and last the smooth rest. A periodic band has the picture's size. An open one has 3·(2^levels −
   * 1) more rows and columns, for the wavelets that lie partly outside.
   *
   * @param levels from 1 to 10
   */
  public static LinearMap wavelets(int rows, int columns, int levels, Boundary boundary) {
    return WaveletFrame.of(new Grid(rows, columns, boundary), levels);
  }
}
