package dev.resolvent.operator;

import dev.resolvent.internal.Updates;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;

/** The gradient Qx + c of ½xᵀQx + cᵀx, for a symmetric Q. */
public interface Quadratic extends Affine, Gradient {
  @Override
  default void updateOffset(Vec values) {
    Updates.finite("c", offset(), values);
  }

  /** Copies new values into Q, unless they are not finite or not symmetric. */
  @Override
  default void updateMatrix(Matrix values) {
    values.requireSymmetric("Q");
    Updates.finite("Q", matrix(), values);
  }
}
