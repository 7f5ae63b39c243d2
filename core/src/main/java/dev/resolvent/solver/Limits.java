package dev.resolvent.solver;

/**
 * When a solve ends.
 *
 * @param nanos the time limit, or {@link #NONE}
 */
record Limits(double tolerance, long iterations, long evaluations, long nanos) {
  static final long NONE = Long.MAX_VALUE;
}
