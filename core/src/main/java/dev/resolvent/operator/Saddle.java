package dev.resolvent.operator;

import dev.resolvent.offheap.Vec;

/** The operator (∇ₓf, −∇ᵧf) of a function f(x, y), convex in x and concave in y, on (x, y). */
public interface Saddle extends Operator {

  /** Returns the size of x, which comes first. */
  long primalSize();

  /** Returns the size of y. */
  long dualSize();

  /** The two partial gradients of a function f(x, y). */
  @FunctionalInterface
  interface Partials {
    /** Writes ∇ₓf and ∇ᵧf at (x, y). The operator, not this method, negates the second. */
    void apply(Vec x, Vec y, Vec gradientX, Vec gradientY);
  }
}
