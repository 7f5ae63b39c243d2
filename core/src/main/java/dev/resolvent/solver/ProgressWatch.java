package dev.resolvent.solver;

import org.jspecify.annotations.Nullable;

/** Ends a solve that is getting nowhere. The rules are heuristics, and none claims a solution. */
final class ProgressWatch {
  /** With each cut at least tenfold, this many cover 60 orders of magnitude. */
  private static final int MOST_NON_FINITE_IN_A_ROW = 60;

  /** Long enough for a step that was cut too far to grow back. */
  private static final int MOST_STEPS_AT_ROUNDING_LEVEL = 1000;

  private static final double SMALLEST_STEP = 1e-300;
  private static final double FLAT = 1e-6;
  private static final long LONG_DRIFT = 100_000;
  private static final double FAR = 1e30;

  /** How often the size of the point is read, which takes a pass of its own. */
  private static final int DRIFT_CHECK_PERIOD = 16;

  private int nonFiniteInARow;
  private boolean nonFiniteSinceGain;
  private int stepsAtRoundingLevel;
  private double scoreToBeat;
  private double flatResidual;
  private long flatSteps;
  private double flatSize;

  void begin() {
    nonFiniteInARow = 0;
    nonFiniteSinceGain = false;
    stepsAtRoundingLevel = 0;
    scoreToBeat = Double.POSITIVE_INFINITY;
    flatResidual = Double.POSITIVE_INFINITY;
  }

  /** Judges a trial, accepted or not. */
  @Nullable Status afterTrial(Slot trial) {
    nonFiniteInARow = trial.finite ? 0 : nonFiniteInARow + 1;
    nonFiniteSinceGain |= !trial.finite;
    if (nonFiniteInARow >= MOST_NON_FINITE_IN_A_ROW) {
      return Status.NON_FINITE;
    }
    return trial.stepSize >= SMALLEST_STEP ? null : stuck();
  }

  /** Judges an accepted step. */
  @Nullable Status afterStep(Slot latest, double score) {
    if (score < scoreToBeat) {
      scoreToBeat = 0.99 * score;
      stepsAtRoundingLevel = 0;
      nonFiniteSinceGain = false;
    }
    if (isDrifting(latest)) {
      return Status.DIVERGED;
    }
    boolean atRoundingLevel = latest.certificateNorm <= 16 * latest.roundingError();
    return atRoundingLevel && ++stepsAtRoundingLevel > MOST_STEPS_AT_ROUNDING_LEVEL
        ? stuck()
        : null;
  }

  private Status stuck() {
    return nonFiniteSinceGain ? Status.NON_FINITE : Status.STALLED;
  }

  /**
   * Without a solution, the certificate tends to a nonzero vector while the point leaves along it.
   * So: the least residual has stood still to six digits, and the point has grown for long or far.
   */
  private boolean isDrifting(Slot latest) {
    if (latest.certificateNorm < (1 - FLAT) * flatResidual) {
      flatResidual = latest.certificateNorm;
      flatSteps = 0;
      flatSize = 0;
      return false;
    }
    if (++flatSteps % DRIFT_CHECK_PERIOD != 0) {
      return false;
    }
    double size = latest.point.norm();
    if (flatSize == 0) {
      flatSize = size;
    }
    return size > flatSize * (flatSteps < LONG_DRIFT ? FAR : 4) || size > 1e280;
  }
}
