package dev.resolvent.offheap;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import dev.resolvent.offheap.SparseMatrix.Values;
import java.lang.foreign.MemorySegment;

/** Finds the narrowest storage that holds all the values it is shown exactly. */
final class Narrowing {
  private boolean any;
  private boolean equal = true;
  private boolean floats = true;
  private double first;

  void see(double value) {
    if (!any) {
      any = true;
      first = value;
    }
    equal &= Double.compare(value, first) == 0;
    floats &= (float) value == value;
  }

  Values type() {
    return equal ? Values.SHARED : floats ? Values.FLOATS : Values.DOUBLES;
  }

  /** Returns the bytes that so many values take. */
  static long bytes(int valueBytes, long count) {
    return valueBytes == 0 ? Double.BYTES : count * valueBytes;
  }

  static void put(MemorySegment values, int valueBytes, long position, double value) {
    if (valueBytes == Float.BYTES) {
      values.setAtIndex(JAVA_FLOAT, position, (float) value);
    } else {
      values.set(JAVA_DOUBLE, position * valueBytes, value);
    }
  }
}
