package dev.resolvent.offheap.blas;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.MemorySegment;

/**
 * A matrix that LAPACK may overwrite: not empty, writable, and within its segment, which stays the
 * caller's. A vector is one row.
 *
 * @param stride the distance in doubles between the starts of two rows
 */
public record Strided(MemorySegment entries, int rows, int columns, int stride) {
  /** Checks the matrix. */
  public Strided {
    if (Operands.output("the matrix", entries, rows, columns, stride) == 0) {
      throw new IllegalArgumentException("LAPACK takes no empty matrix");
    }
  }

  /** Views {@code size} doubles as a row. */
  public static Strided vector(MemorySegment entries, int size) {
    return new Strided(entries, 1, size, size);
  }

  void requireShape(String name, int expectedRows, int expectedColumns) {
    if (rows != expectedRows || columns != expectedColumns) {
      throw new IllegalArgumentException(
          "%s must be %d by %d, but is %d by %d"
              .formatted(name, expectedRows, expectedColumns, rows, columns));
    }
  }

  static void requireApart(Strided... all) {
    for (int i = 0; i < all.length; i++) {
      for (int j = 0; j < i; j++) {
        Operands.apart(
            "LAPACK's arrays", all[i].entries, all[i].bytes(), all[j].entries, all[j].bytes());
      }
    }
  }

  /** Returns an array that holds the rows with no gap between them. */
  double[] newArray() {
    return new double[Math.multiplyExact(rows, columns)];
  }

  void copyTo(double[] packed) {
    for (int row = 0; row < rows; row++) {
      MemorySegment.copy(entries, JAVA_DOUBLE, start(row), packed, row * columns, columns);
    }
  }

  void copyFrom(double[] packed) {
    copyFrom(packed, rows);
  }

  void copyFrom(double[] packed, int firstRows) {
    for (int row = 0; row < firstRows; row++) {
      MemorySegment.copy(packed, row * columns, entries, JAVA_DOUBLE, start(row), columns);
    }
  }

  private long start(int row) {
    return (long) row * stride * Double.BYTES;
  }

  private long bytes() {
    return start(rows - 1) + (long) columns * Double.BYTES;
  }
}
