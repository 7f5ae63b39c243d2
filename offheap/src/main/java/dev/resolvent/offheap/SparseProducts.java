package dev.resolvent.offheap;

import dev.resolvent.offheap.MatrixProducts.Form;
import dev.resolvent.simd.DenseRows;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.SparseRows;

/** The cases of {@link MatrixProducts} with a sparse operand. */
final class SparseProducts {
  private SparseProducts() {}

  /** Adds α·AB to C. Each entry (i, k) of A adds a multiple of row k of B to row i. */
  static void add(
      double alpha, SparseMatrix a, Form formA, DenseMatrix b, Form formB, DenseMatrix c) {
    SparseRows lines = a.storage();
    boolean linesAreRows = linesAreRows(a, formA);
    for (long line = 0; line < a.lines(); line++) {
      for (long at = lines.start(line), end = lines.start(line + 1); at < end; at++) {
        long i = linesAreRows ? line : lines.column(at);
        long k = linesAreRows ? lines.column(at) : line;
        addRow(alpha * lines.value(at), b, formB, k, c, i);
      }
    }
  }

  /** Adds the upper triangle of α·AAᵀ to C, with A in the form given. */
  static void addGram(double alpha, SparseMatrix a, Form form, DenseMatrix c) {
    SparseRows lines = a.storage();
    for (long line = 0; line < a.lines(); line++) {
      if (linesAreRows(a, form)) {
        for (long other = line; other < a.lines(); other++) {
          add(c, line, other, alpha * dot(lines, line, other));
        }
        continue;
      }
      for (long p = lines.start(line), end = lines.start(line + 1); p < end; p++) {
        double factor = alpha * lines.value(p);
        for (long q = p; q < end; q++) {
          add(c, lines.column(p), lines.column(q), factor * lines.value(q));
        }
      }
    }
  }

  private static boolean linesAreRows(SparseMatrix a, Form form) {
    return a.isByColumns() == (form == Form.TRANSPOSED);
  }

  private static void addRow(
      double factor, DenseMatrix b, Form formB, long k, DenseMatrix c, long i) {
    if (formB == Form.TRANSPOSED) {
      for (long j = 0; j < c.columns(); j++) {
        add(c, i, j, factor * b.get(j, k));
      }
      return;
    }
    DenseRows target = c.storage();
    long from = target.offset(i, 0) / Double.BYTES;
    long shift = b.storage().offset(k, 0) / Double.BYTES - from;
    Kernel.ADD_SHIFTED
        .active()
        .level1()
        .addShifted(
            factor, b.storage().entries(), shift, target.entries(), from, from + c.columns());
  }

  private static double dot(SparseRows lines, long first, long second) {
    double sum = 0;
    long q = lines.start(second);
    long end = lines.start(second + 1);
    for (long p = lines.start(first), stop = lines.start(first + 1); p < stop && q < end; ) {
      int order = Integer.compare(lines.column(p), lines.column(q));
      if (order == 0) {
        sum += lines.value(p) * lines.value(q);
      }
      p += order <= 0 ? 1 : 0;
      q += order >= 0 ? 1 : 0;
    }
    return sum;
  }

  private static void add(DenseMatrix c, long row, long column, double term) {
    c.set(row, column, c.get(row, column) + term);
  }
}
