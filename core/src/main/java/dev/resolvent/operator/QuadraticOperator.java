package dev.resolvent.operator;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;

/** The gradient Qx + c of ½xᵀQx + cᵀx. */
final class QuadraticOperator extends AffineOperator implements Gradient {
  /** How far mirrored entries may differ, relative to their row's and column's diagonal. */
  private static final double ASYMMETRY = 1e-12;

  QuadraticOperator(Matrix q, Vec c) {
    super("Q", q, "c", c);
    q.forEachNonzero(
        (i, j, value) -> {
          double size = Math.sqrt(Math.abs(q.get(i, i))) * Math.sqrt(Math.abs(q.get(j, j)));
          if (Math.abs(value - q.get(j, i)) > ASYMMETRY * size) {
            throw new IllegalArgumentException(
                "Q must be symmetric, but Q[%d][%d] is %s and Q[%d][%d] is %s"
                    .formatted(i, j, value, j, i, q.get(j, i)));
          }
        });
  }

  @Override
  public double value(Vec x) {
    try (Arena arena = Arena.ofConfined()) {
      Vec product = Vec.allocate(arena, x.size());
      matrix().multiply(x, product);
      return 0.5 * x.dot(product) + x.dot(offset());
    }
  }
}
