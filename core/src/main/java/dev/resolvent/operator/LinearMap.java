package dev.resolvent.operator;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * A linear map A that carries its adjoint: ⟨Ax, y⟩ = ⟨x, Aᵀy⟩. {@link LinearMaps} has the built-in
 * ones, which threads may share. Once {@linkplain #bind bound} those allocate nothing.
 */
public interface LinearMap {

  /** Returns the size of x. */
  long inputSize();

  /** Returns the size of Ax. */
  long outputSize();

  /** Writes every entry of Ax to {@code out}, a separate vector. It must not change x. */
  void apply(Vec x, Vec out);

  /** Writes every entry of Aᵀy to {@code out}, a separate vector. It must not change y. */
  void applyAdjoint(Vec y, Vec out);

  /** Returns an upper bound on ‖A‖, or +∞ if none is known. A method then estimates the norm. */
  default double normBound() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns this map as one solver will use it, with any scratch space from the workspace. */
  default LinearMap bind(Workspace workspace) {
    return this;
  }

  /** Returns Aᵀ. */
  default LinearMap adjoint() {
    return new AdjointMap(this);
  }

  /**
   * Returns x ↦ A(inner(x)).
   *
   * @throws IllegalArgumentException if the sizes do not match
   */
  default LinearMap after(LinearMap inner) {
    return new ComposedMap(this, inner);
  }
}
