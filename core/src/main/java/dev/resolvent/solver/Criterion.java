package dev.resolvent.solver;

import dev.resolvent.method.Iterate;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import org.jspecify.annotations.Nullable;

/** Scores a candidate on the user's own problem, and gives the verdict. It must not allocate. */
@FunctionalInterface
public interface Criterion {

  /**
   * The default: the norm of a member of (F + B)(x), plus what rounding may have taken from it. It
   * is infinite at a start point, which has no certificate yet.
   */
  Criterion CERTIFICATE = candidate -> candidate.certificateNorm() + candidate.roundingError();

  /** Returns the residual of a candidate: smaller is better, and NaN is never the best. */
  double score(Iterate candidate);

  /** Returns the status that a candidate with this score proves, or null to go on. */
  @SuppressWarnings("exports") // JSpecify is needed to compile this module, not to use it
  default @Nullable Status verdict(Iterate candidate, double score, double tolerance) {
    return score <= tolerance ? Status.SOLVED : null;
  }

  /**
   * Tells whether a score costs about as much as a step, or more. The solver then scores only some
   * of the steps. It asks the {@linkplain #bind bound} criterion.
   */
  default boolean isCostly() {
    return false;
  }

  /**
   * Returns this criterion as one solver will use it, with any scratch space taken from the
   * workspace.
   *
   * @param operator that solver's {@linkplain Operator#bind bound} F
   */
  default Criterion bind(Workspace workspace, Operator operator) {
    return this;
  }
}
