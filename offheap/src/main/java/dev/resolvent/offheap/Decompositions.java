package dev.resolvent.offheap;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import dev.resolvent.offheap.blas.Lapack;
import dev.resolvent.offheap.blas.Strided;
import dev.resolvent.simd.DenseRows;
import java.lang.foreign.MemorySegment;

/** What the decompositions share: taking their input in, and judging LAPACK's outcome. */
final class Decompositions {
  /** The plan for an empty matrix, which LAPACK does not take. */
  static final Lapack.Plan NOTHING_TO_DO = () -> 0;

  private Decompositions() {}

  static void requireShape(long rows, long columns, boolean fits) {
    Memory.requireShape(rows, columns);
    if (!fits) {
      throw new IllegalArgumentException(
          "a matrix of %d by %d is too large to decompose with 32-bit indices"
              .formatted(rows, columns));
    }
  }

  static void requireEntries(long rows, long columns, boolean fits) {
    requireShape(rows, columns, fits);
    if (rows == 0 || columns == 0) {
      throw new IllegalArgumentException("a matrix of " + rows + " by " + columns + " is empty");
    }
  }

  /** Returns the norm of a matrix's entries, or throws if it is not finite. */
  static double finiteNorm(Vec entries) {
    double norm = entries.norm();
    if (!Double.isFinite(norm)) {
      entries.requireFinite("entries");
      throw new IllegalArgumentException("the norm of the matrix overflows; scale it down");
    }
    return norm;
  }

  static Strided strided(DenseMatrix matrix) {
    DenseRows storage = matrix.storage();
    return new Strided(
        storage.entries(),
        Math.toIntExact(storage.rows()),
        Math.toIntExact(storage.columns()),
        Math.toIntExact(storage.stride()));
  }

  static Strided strided(Vec vector) {
    return Strided.vector(vector.segment(), Math.toIntExact(vector.size()));
  }

  /**
   * Copies a matrix, or its upper triangle with zeros below. The target may be the source, and is
   * not touched if the source has another shape or an entry that is not finite.
   */
  static void copyFinite(DenseMatrix source, boolean upper, DenseMatrix target) {
    long rows = target.rows();
    long columns = target.columns();
    if (source.rows() != rows || source.columns() != columns) {
      throw new IllegalArgumentException(
          "the matrix is %d by %d, but the decomposition was made for %d by %d"
              .formatted(source.rows(), source.columns(), rows, columns));
    }
    DenseRows from = source.storage();
    DenseRows to = target.storage();
    for (long row = 0; row < rows; row++) {
      requireFinite(from, row, upper ? row : 0);
    }
    for (long row = 0; row < rows; row++) {
      long skipped = upper ? row * Double.BYTES : 0;
      long start = row * to.rowBytes();
      for (long at = start; at < start + skipped; at += Double.BYTES) {
        to.entries().set(JAVA_DOUBLE_UNALIGNED, at, 0);
      }
      MemorySegment.copy(
          from.entries(),
          row * from.rowBytes() + skipped,
          to.entries(),
          start + skipped,
          columns * Double.BYTES - skipped);
    }
  }

  /** Throws unless LAPACK converged, and the values that it found are within range. */
  static void requireSuccess(String name, int info, Vec values) {
    if (info != 0) {
      throw new ArithmeticException(
          "the " + name + " were not found: LAPACK stopped with info = " + info);
    }
    for (long i = 0; i < values.size(); i++) {
      if (!Double.isFinite(values.get(i))) {
        throw new ArithmeticException("the " + name + " overflow; scale the matrix down");
      }
    }
  }

  private static void requireFinite(DenseRows matrix, long row, long firstColumn) {
    MemorySegment entries = matrix.entries();
    long start = row * matrix.rowBytes();
    for (long column = firstColumn; column < matrix.columns(); column++) {
      double value = entries.get(JAVA_DOUBLE_UNALIGNED, start + column * Double.BYTES);
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(
            "matrix[" + row + ", " + column + "] must be finite, but is " + value);
      }
    }
  }
}
