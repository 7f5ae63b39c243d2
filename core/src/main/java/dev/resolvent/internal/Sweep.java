package dev.resolvent.internal;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * A stretched step of the primal-dual hybrid gradient map T in one pass over memory, for a problem
 * with no smooth term whose parts know each other.
 */
public interface Sweep {
  /** Replaces z by z + stretch·(T(z) − z), for these steps of x and of y. */
  void run(Vec z, double primalStep, double dualStep, double stretch, boolean measures);

  /** Returns the norm of x's part of T(z) − z, if the last run measured it. */
  double movedX();

  /** Returns the norm of y's part. */
  double movedY();

  /** Returns the sweep that the bound resolvent of x has for an unbound operator, if any. */
  static @Nullable Sweep of(Object resolvent, Object operator, Workspace workspace) {
    return resolvent instanceof Source source ? source.sweep(operator, workspace) : null;
  }

  /** A resolvent of x that may have been made for one operator and one resolvent of y. */
  interface Source {
    /** Returns null for any other operator. */
    @Nullable Sweep sweep(Object operator, Workspace workspace);
  }
}
