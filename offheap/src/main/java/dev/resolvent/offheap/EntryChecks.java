package dev.resolvent.offheap;

import dev.resolvent.simd.SparseRows;

/** Checks of a matrix's values. They use no visitor, so that an update allocates nothing. */
final class EntryChecks {
  private static final double ASYMMETRY = 1e-12;

  private EntryChecks() {}

  static void requireFinite(Matrix a, String name) {
    if (a instanceof SparseMatrix sparse) {
      SparseRows lines = sparse.storage();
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
    for (long i = 0; i < a.rows(); i++) {
      for (long j = 0; j < a.columns(); j++) {
        if (!Double.isFinite(a.get(i, j))) {
          throw notFinite(a, name, i, j);
        }
      }
    }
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
