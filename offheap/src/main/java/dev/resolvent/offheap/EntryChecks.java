package dev.resolvent.offheap;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import dev.resolvent.simd.DenseRows;
import dev.resolvent.simd.SparseRows;
import java.lang.foreign.MemorySegment;

/** Checks of a matrix's values. They use no visitor, so that an update allocates nothing. */
final class EntryChecks {
  private static final double ASYMMETRY = 1e-12;

  private EntryChecks() {}

  static void requireFinite(Matrix a, String name) {
    if (a instanceof SparseMatrix sparse) {
      SparseRows lines = sparse.storage();
      if (lines.valueBytes() == 0 && (sparse.entries() == 0 || Double.isFinite(lines.value(0)))) {
        return;
      }
      for (long line = 0; line < sparse.lines(); line++) {
        for (long k = lines.start(line), end = lines.start(line + 1); k < end; k++) {
          if (!Double.isFinite(lines.value(k))) {
            long place = lines.column(k);
            throw sparse.isByColumns()
                ? notFinite(a, name, place, line)
                : notFinite(a, name, line, place);
          }
        }
      }
      return;
    }
    DenseRows dense = ((DenseMatrix) a).storage();
    // Rows without padding are read as one run.
    long run = dense.stride() == a.columns() ? a.rows() : 1;
    for (long i = 0; i < a.rows(); i += run) {
      long k = firstNotFinite(dense.entries(), dense.offset(i, 0), run * a.columns());
      if (k >= 0) {
        throw notFinite(a, name, i + k / a.columns(), k % a.columns());
      }
    }
  }

  private static long firstNotFinite(MemorySegment entries, long offset, long count) {
    for (long k = 0; k < count; k++) {
      if (!Double.isFinite(entries.get(JAVA_DOUBLE_UNALIGNED, offset + k * Double.BYTES))) {
        return k;
      }
    }
    return -1;
  }

  static void requireSymmetric(Matrix a, String name) {
    if (a.rows() != a.columns()) {
      throw new IllegalArgumentException(
          name + " must be square, but is " + a.rows() + " by " + a.columns());
    }
    for (long i = 0; i < a.rows(); i++) {
      if (a instanceof SparseMatrix sparse) {
        SparseRows lines = sparse.storage();
        for (long k = lines.start(i), end = lines.start(i + 1); k < end; k++) {
          requireMirrored(a, name, i, lines.column(k));
        }
      } else {
        for (long j = i + 1; j < a.columns(); j++) {
          requireMirrored(a, name, i, j);
        }
      }
    }
  }

  static void requireSameShape(Matrix target, Matrix source) {
    if (source.getClass() != target.getClass()
        || source.rows() != target.rows()
        || source.columns() != target.columns()) {
      throw new IllegalArgumentException(
          "the new values must be " + describe(target) + ", but are " + describe(source));
    }
  }

  private static void requireMirrored(Matrix a, String name, long i, long j) {
    double gap = Math.abs(a.get(i, j) - a.get(j, i));
    if (gap > 0
        && gap > ASYMMETRY * Math.sqrt(Math.abs(a.get(i, i))) * Math.sqrt(Math.abs(a.get(j, j)))) {
      throw new IllegalArgumentException(
          "%s must be symmetric, but %s[%d][%d] is %s and %s[%d][%d] is %s"
              .formatted(name, name, i, j, a.get(i, j), name, j, i, a.get(j, i)));
    }
  }

  private static IllegalArgumentException notFinite(Matrix a, String name, long i, long j) {
    return new IllegalArgumentException(
        name + "[" + i + "][" + j + "] must be finite, but is " + a.get(i, j));
  }

  private static String describe(Matrix a) {
    return "a %s matrix of %d by %d"
        .formatted(a instanceof DenseMatrix ? "dense" : "sparse", a.rows(), a.columns());
  }
}
