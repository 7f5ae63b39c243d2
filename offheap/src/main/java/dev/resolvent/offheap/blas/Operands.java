package dev.resolvent.offheap.blas;

import java.lang.foreign.MemorySegment;

/** The checks that stand between a caller and a routine that trusts its arguments. */
final class Operands {
  private Operands() {}

  /** Checks a matrix that is read, and returns the bytes from its first entry to its last. */
  static long input(String name, MemorySegment matrix, long rows, long columns, long stride) {
    // One test for the usual case. A negative number has high bits too.
    if ((rows | columns | stride) >>> 31 != 0 || stride < columns) {
      throw new IllegalArgumentException(
          "%s cannot be %d by %d with a stride of %d: each must be from 0 to 2^31 - 1, and the stride must span a row"
              .formatted(name, rows, columns, stride));
    }
    if (!matrix.isNative() || matrix.address() % Double.BYTES != 0) {
      throw new IllegalArgumentException(name + " must be off-heap memory, aligned to 8 bytes");
    }
    long needed = rows == 0 || columns == 0 ? 0 : (rows - 1) * stride + columns;
    long size = matrix.byteSize() / Double.BYTES;
    if (needed > size) {
      throw new IllegalArgumentException(
          "%s has %d doubles, but %d rows of %d, %d apart, need %d"
              .formatted(name, size, rows, columns, stride, needed));
    }
    return needed * Double.BYTES;
  }

  /** As {@link #input}, for a matrix that is written. */
  static long output(String name, MemorySegment matrix, long rows, long columns, long stride) {
    if (matrix.isReadOnly()) {
      throw new IllegalArgumentException(name + " is read-only");
    }
    return input(name, matrix, rows, columns, stride);
  }

  /** Refuses two spans that share a byte, even if it lies between the rows of one of them. */
  static void apart(
      String names, MemorySegment first, long firstBytes, MemorySegment second, long secondBytes) {
    long start = Math.max(first.address(), second.address());
    if (start < first.address() + firstBytes && start < second.address() + secondBytes) {
      throw new IllegalArgumentException(names + " must not overlap");
    }
  }
}
