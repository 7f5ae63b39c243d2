package dev.resolvent.solver;

import org.jspecify.annotations.Nullable;

/**
 * Ends a solve that rounding or an undefined F has brought to a halt. The rules are heuristics, and
 * none claims a solution.
 */
final class StallWatch {
  /** With each cut at least tenfold, this many cover 60 orders of magnitude. */
  private static final int MOST_NON_FINITE_IN_A_ROW = 60;

  /** Long enough for a step that was cut too far to grow back. */
  private static final int MOST_STEPS_AT_ROUNDING_LEVEL = 1000;

  private static final double SMALLEST_STEP = 1e-300;

  private int nonFiniteInARow;
  private boolean nonFiniteSinceGain;
  private long stepsAtRoundingLevel;
  private double scoreToBeat;

  void begin() {
    nonFiniteInARow = 0;
    nonFiniteSinceGain = false;
    stepsAtRoundingLevel = 0;
    scoreToBeat = Double.POSITIVE_INFINITY;
  }

  /** Judges a trial, accepted or not. */
  @Nullable Status afterTrial(double step, boolean finite) {
    nonFiniteInARow = finite ? 0 : nonFiniteInARow + 1;
    nonFiniteSinceGain |= !finite;
    if (nonFiniteInARow >= MOST_NON_FINITE_IN_A_ROW) {
      return Status.NON_FINITE;
    }
    return atStep(step);
  }

  /** Judges a step size. */
  @Nullable Status atStep(double step) {
    return step >= SMALLEST_STEP ? null : stuck();
  }

  /** Judges the latest of so many accepted steps. */
  @Nullable Status afterSteps(Slot latest, double score, long steps) {
    if (score < scoreToBeat) {
      scoreToBeat = 0.99 * score;
      stepsAtRoundingLevel = 0;
      nonFiniteSinceGain = false;
    }

    // A step that ends where F is not finite is as futile.
    boolean atRoundingLevel =
        !latest.finite || latest.certificateNorm <= 16 * latest.roundingError();
    stepsAtRoundingLevel += atRoundingLevel ? steps : 0;
    return stepsAtRoundingLevel > MOST_STEPS_AT_ROUNDING_LEVEL ? stuck() : null;
  }

  private Status stuck() {
    return nonFiniteSinceGain ? Status.NON_FINITE : Status.STALLED;
  }
}
