package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * A maximal monotone operator B, given by its resolvent (I + step·B)⁻¹. That is the projection for
 * a constraint, and the prox for a convex function. A lambda is enough; {@link Prox} has the
 * built-in ones.
 */
@FunctionalInterface
public interface Resolvent {

  /**
   * Writes the x with in ∈ x + step·B(x) to {@code out}, a separate vector of the same size. It
   * must not change {@code in} or keep either vector. Certificates are only as exact as this is.
   *
   * @param step positive, and as small as 1e-100 when a solver moves a point into the domain of B
   */
  void resolve(double step, Vec in, Vec out);

  /**
   * Returns this resolvent as one solver will use it, with any scratch space taken from the
   * workspace.
   *
   * @throws IllegalArgumentException if the resolvent is made for another dimension
   */
  default Resolvent bind(Workspace workspace, long dimension) {
    return this;
  }

  /**
   * Tells whether this is the projection on a closed convex set, and so ignores the step. Some
   * methods take nothing else. It is true of the built-in sets and of their products.
   */
  default boolean isProjection() {
    return false;
  }

  /** Declares that a resolvent of your own is the projection on a closed convex set. */
  static Resolvent projection(Resolvent resolvent) {
    return resolvent.isProjection() ? resolvent : new Projection(resolvent);
  }

  /** Returns the resolvent that treats the two blocks of (x, y) each with its own. */
  static Resolvent blocks(long firstSize, Resolvent first, long secondSize, Resolvent second) {
    return new Blocks(firstSize, first, secondSize, second);
  }

  /**
   * Returns the resolvent that treats consecutive blocks of the given sizes each with its own.
   * {@link Prox#blocks} also has a value.
   */
  static Resolvent blocks(long[] sizes, Resolvent... blocks) {
    return new Product(sizes, blocks);
  }
}
