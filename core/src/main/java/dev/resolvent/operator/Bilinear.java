package dev.resolvent.operator;

import dev.resolvent.internal.Updates;
import dev.resolvent.offheap.Matrix;

/** The saddle operator (Aᵀy, −Ax) of ⟨Ax, y⟩. */
public interface Bilinear extends Saddle {

  /** Returns A. */
  Matrix matrix();

  /** Copies new values into A, as {@link Matrix#copyFrom} does, unless they are not finite. */
  default void updateMatrix(Matrix values) {
    Updates.finite("A", matrix(), values);
  }
}
