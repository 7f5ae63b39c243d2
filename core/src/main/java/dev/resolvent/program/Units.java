package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;

/**
 * The sizes that a program's errors are measured against. The usual test divides by 1 + ‖b‖ and the
 * like, which any point passes if the data are in tiny units. So here the 1 is a floor that falls
 * with the data, and never rises above 1.
 */
final class Units {
  /** For each column and then each row, the size of its largest entry. */
  final Vec largest;

  /** The least of those of the rows. */
  double smallestRow;

  double largestEntry;
  double costNorm;
  double sideNorm;
  double primalFloor;
  double dualFloor;
  double gapFloor;

  /** A size that the data suggest for x. */
  double reach;

  private final Program program;
  private final Vec sides;
  private double largestBound;
  private double largestCurvature;

  Units(Program program, Arena arena) {
    this.program = program;
    largest = Vec.allocate(arena, program.size());
    sides = Vec.allocate(arena, program.constraints);
  }

  /** Returns the larger size among the finite ones of two bounds, or 0. */
  static double side(double lower, double upper) {
    double low = lower > Double.NEGATIVE_INFINITY ? Math.abs(lower) : 0;
    double high = upper < Double.POSITIVE_INFINITY ? Math.abs(upper) : 0;
    return low > high ? low : high;
  }

  void readCost() {
    costNorm = program.cost.norm();
    settle();
  }

  void readBounds() {
    largestBound = 0;
    for (int j = 0; j < program.variables; j++) {
      largestBound = Math.max(largestBound, side(program.lower.get(j), program.upper.get(j)));
    }
    settle();
  }

  void readRowBounds() {
    for (int i = 0, at = program.variables; i < program.constraints; i++, at++) {
      sides.set(i, side(program.lower.get(at), program.upper.get(at)));
    }
    sideNorm = sides.norm();
    settle();
  }

  void readMatrices() {
    largestEntry = 0;
    largestCurvature = 0;
    for (int j = 0; j < program.variables; j++) {
      largest.set(j, program.columns.largest(j));
      largestEntry = Math.max(largestEntry, largest.get(j));
      largestCurvature = Math.max(largestCurvature, program.quadratic.largest(j));
    }
    smallestRow = Double.MAX_VALUE;
    for (int i = 0; i < program.constraints; i++) {
      largest.set(program.variables + i, program.rows.largest(i));
      smallestRow = Math.min(smallestRow, largest.get(program.variables + i));
    }
    settle();
  }

  private void settle() {
    reach = Math.max(largestBound, largestEntry > 0 ? sideNorm / largestEntry : 0);
    if (reach == 0) {
      reach = costNorm > 0 && largestCurvature > 0 ? costNorm / largestCurvature : 1;
    }
    double slope = Math.max(costNorm, largestCurvature * reach);
    primalFloor = floor(Math.max(sideNorm, largestEntry * reach));
    dualFloor = floor(slope);
    gapFloor = floor(slope * reach);
  }

  private static double floor(double size) {
    return size > 0 && size < 1 ? size : 1;
  }
}
