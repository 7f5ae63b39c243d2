package dev.resolvent.operator;

import dev.resolvent.internal.Checks;
import java.util.Objects;

/** The shape of a picture, which is stored by rows. */
record Grid(int rows, int columns, Boundary boundary) {
  Grid {
    Checks.atLeastOne("rows", rows);
    Checks.atLeastOne("columns", columns);
    Objects.requireNonNull(boundary, "boundary");
  }

  long size() {
    return (long) rows * columns;
  }

  boolean wraps() {
    return boundary == Boundary.PERIODIC;
  }

  /** Returns after how many pixels an axis repeats itself, as it is or mirrored. */
  long period(int length) {
    return wraps() ? length : 2L * length;
  }

  /** Returns the index on an axis for which one beyond its ends stands. */
  long fold(long index, int length) {
    if (index >= 0 && index < length) {
      return index;
    }
    long inPeriod = Math.floorMod(index, period(length));
    return inPeriod < length ? inPeriod : 2L * length - 1 - inPeriod;
  }
}
