package dev.resolvent.program;

import dev.resolvent.offheap.Vec;

/** An algorithm on a {@link Scaled} program. All its vectors are in the scaled units. */
interface Runner {
  /** How a step ended. */
  enum Outcome {
    PLAIN,
    /** A stretch of steps has ended: its point is worth a score, and its course may be a ray. */
    MILESTONE,
    /** Like a milestone, but the point no longer moves by more than rounding. */
    STILL,
    /** The point is not finite, and the runner can do no more in this solve. */
    BROKEN
  }

  /** Drops what earlier solves have learnt. */
  void forget();

  /** Begins from a point of the domain, which may be known to be near an answer. */
  void start(Vec z, boolean near);

  /** Does a piece of the work that the first step needs, if any is left. Tells whether it did. */
  default boolean prepare() {
    return false;
  }

  Outcome step();

  /** Returns the point of the last step. Its x may lie outside the bounds. */
  Vec point();

  /** Writes one of two directions in which the last stretch went. */
  void course(int which, Vec out);

  /** Returns a number that falls with the residual, or the largest double if it has none. */
  double estimate();

  /** Returns about how many multiply-adds the last step took. */
  double work();
}
