package dev.resolvent.solver;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.operator.Affine;
import dev.resolvent.operator.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Looks at each trial for proof that F is not monotone. F's own rounding error is unknown, so the
 * margins are wide: a missed proof ends in another status, but a false one would be a wrong
 * verdict.
 */
final class MonotonicityWatch {
  private static final double LEAST_ANGLE = 1e-6;
  private static final double NOISE = 1e-9;
  private static final double CANCELLATION = 1e-12;

  private final boolean needed;
  private final @Nullable Matrix matrix;
  private final Matrix.EntryVisitor sizeUp =
      (row, column, value) -> largestEntry = Math.max(this.largestEntry, Math.abs(value));
  private double largestEntry;
  private boolean sized;
  private double startValue;
  private double steepest;

  MonotonicityWatch(Operator operator) {
    needed = !operator.isKnownMonotone();
    matrix = operator instanceof Affine affine ? affine.matrix() : null;
  }

  void begin(Slot start) {
    startValue = needed ? start.value.norm() : 0;
    steepest = 0;
    sized = false;
  }

  /** Tells whether ⟨ΔF, Δx⟩ over a finite trial is negative by more than rounding can explain. */
  boolean isViolatedBy(Slot trial) {
    steepest = Math.max(steepest, trial.slope);
    if (!needed || !(trial.cosine < -LEAST_ANGLE)) {
      return false;
    }
    double backwards = -trial.cosine * trial.slope * trial.distance;
    double size = trial.point.norm() + trial.distance;
    double noise =
        NOISE * (trial.value.norm() + size / trial.stepSize)
            + CANCELLATION * (startValue + size * steepest);
    return backwards > noise && backwards > CANCELLATION * size * largestEntry();
  }

  /** In the null space of an affine F, its size shows in the rounding error alone. */
  private double largestEntry() {
    if (!sized) {
      largestEntry = 0;
      if (matrix != null) {
        matrix.forEachNonzero(sizeUp);
      }
      sized = true;
    }
    return largestEntry;
  }
}
