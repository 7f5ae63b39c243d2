package dev.resolvent.solver;

/**
 * How a solve ended. Whatever the status, the point returned is the best seen and lies in dom B.
 */
public enum Status {
  /** The criterion holds at the point returned. Nothing more is claimed. */
  SOLVED,
  /** The criterion found proof that no point meets the constraints. */
  INFEASIBLE,
  /** The criterion found proof that the objective has no lower bound. */
  UNBOUNDED,
  /** The limit on iterations or on evaluations was reached. */
  ITERATION_LIMIT,
  /** The time limit was reached. */
  TIME_LIMIT,
  /** {@link Solver#cancel} was called. */
  CANCELLED,
  /** Rounding forbids the tolerance. */
  STALLED,
  /** The iterates ran away while the residual stood still, so there is probably no solution. */
  DIVERGED,
  /** F is not monotone; {@link Solver#counterexample} has two points that show it. */
  NOT_MONOTONE,
  /** F or the resolvent gave NaN or an infinity, and shorter steps did not help. */
  NON_FINITE
}
