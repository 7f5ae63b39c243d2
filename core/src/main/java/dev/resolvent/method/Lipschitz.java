package dev.resolvent.method;

import dev.resolvent.offheap.Vec;

/**
 * One Lipschitz constant of a saddle operator. A bound stays until a step disproves it. An estimate
 * follows the slopes that the steps meet, down as well as up, by a heuristic rule.
 */
final class Lipschitz {
  private static final double MARGIN = 1.2;
  private static final double EASING = 0.95;

  /** Rounding can put a slope this far above a true bound. */
  private static final double TOLERATED = 1.05;

  /** An estimate this many times the slopes seen falls at once, by this factor at most. */
  private static final double SLACK = 8;

  /** A move below this share of a point's size gives a slope that is mostly rounding. */
  private static final double LEAST_MOVE = 1e-13;

  double value;

  /** Whether slopes are taken for it: always for an estimate, and for a bound once in doubt. */
  boolean watched;

  /** Whether the current trial points to this constant as the cause, should it fail. */
  boolean suspected;

  private boolean estimated;
  private double seen;
  private boolean grounded;
  private boolean idle;

  /** Begins with a bound, or with a guess if the bound is not finite. */
  void begin(double bound, double guess) {
    estimated = !Double.isFinite(bound);
    value = estimated ? guess : bound;
    watched = estimated;
    grounded = false;
    idle = false;
    clear();
  }

  /** Tells whether a move to a point is long enough to take a slope over. */
  static boolean isMeasurable(double distance, Vec point) {
    return distance > LEAST_MOVE * point.norm();
  }

  /** Notes a slope that the current trial has met. */
  void see(double slope) {
    if (slope > seen && Double.isFinite(slope)) {
      seen = slope;
      grounded = true;
    }
  }

  /** Tells whether a slope of the current trial is above the value. */
  boolean isExceeded() {
    return seen > (estimated ? value : TOLERATED * value);
  }

  /** Returns the value, or 0 for an estimate whose steps have met no slope at all. */
  double evident() {
    return idle ? 0 : value;
  }

  /** Lowers an estimate for which there is no {@linkplain #evident evidence}. */
  void limitIfIdle(double most) {
    value = idle ? StepSizes.inRange(Math.min(value, most)) : value;
  }

  boolean isToBlame() {
    return suspected || isExceeded();
  }

  /** Ends a trial that was accepted. */
  void settle() {
    if (estimated) {
      idle = !grounded;
      // A trial that passed only as noise has moves too short for a slope, as at a jump in F.
      seen = suspected ? Math.max(seen, 2 * value) : seen;
      double eased = Math.max(value / SLACK, Math.min(SLACK * seen, EASING * value));
      value = StepSizes.inRange(Math.max(MARGIN * seen, seen > 0 ? eased : value / 2));
    }
    clear();
  }

  /** Ends a trial that failed: rises by the factor, or to the slopes seen if they exceed it. */
  void raise(double factor) {
    // A trial that went much too far may have met slopes that a shorter one will not.
    double furthest = value > 0 ? 1e3 * value : Double.MAX_VALUE;
    value = isExceeded() ? Math.min(MARGIN * seen, furthest) : factor * value;
    watched = true;
    clear();
  }

  private void clear() {
    seen = 0;
    suspected = false;
  }
}
