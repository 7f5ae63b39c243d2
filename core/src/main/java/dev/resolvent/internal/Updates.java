package dev.resolvent.internal;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;

/** Changes to a problem's data that allocate nothing, and are made whole or not at all. */
public final class Updates {
  private Updates() {}

  /** Overwrites a vector with finite values. */
  public static void finite(String name, Vec target, Vec values) {
    values.requireSize(name, target.size());
    values.requireFinite(name);
    target.requireWritable(name);
    target.copyFrom(values);
  }

  /** Overwrites a matrix with finite values. */
  public static void finite(String name, Matrix target, Matrix values) {
    values.requireFinite(name);
    target.copyFrom(values);
  }

  /** Overwrites two vectors with checked values of their size, which may be each other's. */
  public static void both(String names, Vec first, Vec newFirst, Vec second, Vec newSecond) {
    first.requireWritable(names);
    second.requireWritable(names);
    if (first.segment().equals(second.segment())
        && newFirst.segment().mismatch(newSecond.segment()) >= 0) {
      throw new IllegalArgumentException(
          names + " were given as one vector, so they cannot differ");
    }
    for (long i = 0; i < first.size(); i++) {
      double value = newSecond.get(i);
      first.set(i, newFirst.get(i));
      second.set(i, value);
    }
  }
}
