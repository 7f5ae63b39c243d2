package dev.resolvent.factor;

import static dev.resolvent.factor.Access.DOUBLE;
import static dev.resolvent.factor.Access.INT;

/** Accepts or replaces pivots, and counts the columns that needed repair. */
final class Pivots {
  /** An entry of L beyond this is dropped, as its square would overflow. */
  static final double HUGE = 1e150;

  /** A pivot below this share of the terms that it is the sum of is rounding error. */
  private static final double NOISE = 0x1p-50;

  /** The share that it then becomes: well above the noise, but little change to the matrix. */
  private static final double REPAIRED = 1e-12;

  private final Nodes nodes;
  private final int positive;
  private int lastRepaired = -1;
  private int repairs;

  Pivots(Nodes nodes, int positive) {
    this.nodes = nodes;
    this.positive = positive;
  }

  /**
   * Settles a column's pivot, and returns its inverse. A lost one becomes a small share of its
   * terms. If they give no scale it becomes huge, which drops the unknown.
   *
   * @param place where the pivot is among the factor's values
   * @param magnitude the sum of the absolute values of the pivot's terms
   */
  double settle(int column, long place, double pivot, double magnitude) {
    int index = nodes.ordering.getAtIndex(INT, column);
    double sign = index < positive ? 1 : -1;
    double settled = pivot;
    if (!(sign * pivot > NOISE * magnitude + Double.MIN_NORMAL)) {
      settled = sign * (magnitude > 1 / HUGE && magnitude < HUGE ? REPAIRED * magnitude : HUGE);
      noteRepair(column);
    }
    double inverse = 1 / settled;
    nodes.values.setAtIndex(DOUBLE, place, settled);
    nodes.inversePivots.setAtIndex(DOUBLE, index, inverse);
    return inverse;
  }

  /** Puts zeros in place of those entries of a column of L that are huge or NaN. */
  void tame(int column, long from, long to) {
    for (long at = from; at < to; at++) {
      if (!(Math.abs(nodes.values.getAtIndex(DOUBLE, at)) < HUGE)) {
        nodes.values.setAtIndex(DOUBLE, at, 0);
        noteRepair(column);
      }
    }
  }

  /** Returns the columns repaired since the last call. */
  int takeRepairs() {
    int taken = repairs;
    repairs = 0;
    lastRepaired = -1;
    return taken;
  }

  private void noteRepair(int column) {
    repairs += column == lastRepaired ? 0 : 1;
    lastRepaired = column;
  }
}
