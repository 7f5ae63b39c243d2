package dev.resolvent.operator;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;

/** An operator of the form F(x) = Mx + q. */
public interface Affine extends Operator {

  /** Returns M, which offers its products and those of its transpose. */
  Matrix matrix();

  /** Returns q. */
  Vec offset();
}
