package dev.resolvent.operator;

import dev.resolvent.internal.Updates;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;

/** An operator of the form F(x) = Mx + q. */
public interface Affine extends Operator {

  /** Returns M, which offers its products and those of its transpose. */
  Matrix matrix();

  /** Returns q. */
  Vec offset();

  /** Copies new values into q, unless they would have been refused as its first. */
  default void updateOffset(Vec values) {
    Updates.finite("q", offset(), values);
  }

  /** Copies new values into M, as {@link Matrix#copyFrom} does, unless they are not finite. */
  default void updateMatrix(Matrix values) {
    Updates.finite("M", matrix(), values);
  }
}
