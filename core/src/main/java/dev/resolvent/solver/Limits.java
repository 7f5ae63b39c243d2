package dev.resolvent.solver;

/**
 * The budget of one solve.
 *
 * @param nanos the time limit, or {@link #NONE}
 */
record Limits(long iterations, long evaluations, long nanos) {
  static final long NONE = Long.MAX_VALUE;
}
