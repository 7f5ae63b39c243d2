package dev.resolvent.internal;

import dev.resolvent.offheap.Vec;

/** A bound criterion that can tell from a direction that its problem has no solution. */
public interface Rays {
  /** Tells whether a direction is a new proof, and keeps its ray if so. */
  boolean examine(Vec direction);

  /**
   * Tells whether the ray shows that no point is feasible. If it shows only that the objective
   * falls for ever, the verdict waits for a feasible candidate.
   */
  boolean provesInfeasible();

  /** Returns the ray last kept. */
  Vec ray();

  /** Drops any proof, as a solve begins. */
  void forget();
}
