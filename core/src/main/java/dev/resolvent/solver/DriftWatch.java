package dev.resolvent.solver;

import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;

/**
 * Sees the iterates run away. Without a solution, the certificate tends to a nonzero vector and the
 * point leaves along it. So the signs are a residual that stands still while the point grows:
 * either enormously, or for long, in a straight line along which F does not rise. A badly
 * conditioned problem also keeps its residual and grows, but its path bends or its F rises. This is
 * a heuristic: a solution may lie still further off.
 */
final class DriftWatch {
  private static final double FLAT = 1e-6;
  private static final double FAR = 1e30;
  private static final double GROWN = 4;
  private static final double STRAIGHT_RADIANS = 1e-4;

  /** Steps between two looks at the point's size, which takes a pass of its own. */
  private static final int SIZE_PERIOD = 16;

  /** Steps in one leg of the path. */
  private static final int LEG = 1 << 16;

  private final Vec mark;
  private final Vec valueAtMark;
  private final Vec heading;
  private double flatResidual;
  private long flatSteps;
  private double flatSize;

  DriftWatch(Arena arena, long dimension) {
    mark = Vec.allocate(arena, dimension);
    valueAtMark = Vec.allocate(arena, dimension);
    heading = Vec.allocate(arena, dimension);
  }

  void begin() {
    flatResidual = Double.POSITIVE_INFINITY;
    flatSteps = 0;
    flatSize = 0;
  }

  /** Judges the latest of so many steps. */
  boolean isRunningAway(Slot latest, long steps) {
    if (latest.certificateNorm < (1 - FLAT) * flatResidual) {
      flatResidual = latest.certificateNorm;
      flatSteps = 0;
      flatSize = 0;
      return false;
    }
    long before = flatSteps;
    flatSteps += steps;
    if (flatSteps / SIZE_PERIOD == before / SIZE_PERIOD) {
      return false;
    }
    double size = latest.point.norm();
    if (flatSize == 0) {
      flatSize = size;
    }
    if (before < SIZE_PERIOD) {
      beginLeg(latest);
      heading.fill(0);
    }
    boolean straight = flatSteps / LEG > before / LEG && endLeg(latest);
    return size > flatSize * (straight ? GROWN : FAR) || size > 1e280;
  }

  private void beginLeg(Slot latest) {
    mark.copyFrom(latest.point);
    valueAtMark.copyFrom(latest.value);
  }

  /** Tells whether this leg kept the last one's direction, and F did not rise along it. */
  private boolean endLeg(Slot latest) {
    mark.setCombination(1, latest.point, -1, mark);
    mark.setScaled(1 / mark.norm(), mark);
    valueAtMark.setCombination(1, latest.value, -1, valueAtMark);
    double rise = valueAtMark.dot(mark);
    heading.setCombination(1, heading, -1, mark);
    double turn = heading.norm();
    heading.copyFrom(mark);
    beginLeg(latest);
    return turn < STRAIGHT_RADIANS && rise < FLAT * flatResidual;
  }
}
