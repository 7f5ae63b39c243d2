package dev.resolvent.operator;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * A monotone map F: ⟨F(x) − F(y), x − y⟩ ≥ 0. It must be Lipschitz on bounded sets, but needs no
 * global constant. A lambda is enough.
 *
 * <p>Structure is declared by type: {@link Gradient}, {@link Affine} and {@link Saddle}.
 */
@FunctionalInterface
public interface Operator {

  /**
   * Writes every entry of F(x) to {@code out}, a separate vector of the same size. It must not
   * change x or keep either vector.
   *
   * <p>The default method calls this only at points in the domain of B; the manual marks those that
   * also go outside. Where F is undefined, write NaN: the solver then tries a shorter step.
   */
  void apply(Vec x, Vec out);

  /**
   * Returns this operator as one solver will use it. An operator that needs scratch space returns a
   * copy that shares its data and takes the space from the workspace, so that solvers can share the
   * original and no evaluation allocates.
   *
   * @throws IllegalArgumentException if the operator is made for another dimension
   */
  default Operator bind(Workspace workspace, long dimension) {
    return this;
  }

  /**
   * Tells whether F is monotone by construction. A solver then takes any sign of the contrary for
   * rounding, and never reports it.
   */
  default boolean isKnownMonotone() {
    return false;
  }
}
