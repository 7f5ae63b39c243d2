package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import java.util.function.Supplier;

/** Conjugates by Moreau's identity, for the proxes that have no closed form for theirs. */
final class Moreau {
  private Moreau() {}

  /** Returns the conjugate of a user's own function, whose value cannot be known. */
  static Prox conjugate(Resolvent resolvent, Supplier<Prox> primal) {
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> {
          Action inner = Action.of(resolvent, workspace, size);
          Vec scaled = workspace.vector(size);
          return (step, _, in, out) -> {
            scaled.setScaled(1 / step, in);
            inner.apply(1 / step, null, scaled, out);
            // Subtracting first leaves an exact zero wherever the prox changed nothing.
            out.setCombination(1, scaled, -1, out);
            out.setScaled(step, out);
          };
        },
        (_, _) -> {
          throw new UnsupportedOperationException(
              "the value of the conjugate of your own Prox is not known; override conjugate()");
        },
        primal);
  }

  /**
   * Returns the conjugate of a seminorm or of a cone. It is a set, and its projection is what the
   * prox with step 1 takes away.
   *
   * @param narrowing replaces a point by one with the same projection that is not far larger than
   *     the set, whose size would else be lost in that subtraction
   */
  static Prox polar(Prox homogeneous, Formula.Binder narrowing) {
    return Formula.set(
        (workspace, size) -> {
          Action inner = Action.of(homogeneous, workspace, size);
          Action narrow = narrowing.bind(workspace, size);
          Vec kept = workspace.vector(size);
          return Rounding.refined(
              (_, _, in, out) -> {
                narrow.apply(1, null, in, out);
                inner.apply(1, null, out, kept);
                out.setCombination(1, out, -1, kept);
              });
        },
        () -> homogeneous);
  }
}
