package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Gradient;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;

/**
 * Smooth plus prox: minimise f(x) + P(x), both convex. The residual is the norm of a subgradient.
 * {@link ConstrainedProblem} takes constraints that have no projection.
 */
public final class Minimization {
  private final Gradient smooth;
  private final Prox prox;
  private final Inclusion inclusion;

  private Minimization(long dimension, Gradient smooth, Prox prox) {
    this.smooth = smooth;
    this.prox = prox;
    inclusion = Inclusion.of(dimension, smooth, prox);
  }

  /** Poses the problem for a differentiable f and a penalty or constraint P. */
  public static Minimization of(long dimension, Gradient smooth, Prox prox) {
    return new Minimization(dimension, smooth, prox);
  }

  /** Returns the problem to solve. */
  public Inclusion inclusion() {
    return inclusion;
  }

  /** Returns f(x) + P(x). */
  public double objective(double[] point) {
    try (Arena arena = Arena.ofConfined()) {
      Vec x = Vec.of(arena, point);
      x.requireSize("the point", inclusion.dimension());
      return smooth.value(x) + prox.value(x);
    }
  }
}
