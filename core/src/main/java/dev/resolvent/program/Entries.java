package dev.resolvent.program;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** The entries that a program takes from a user's matrix, which may be absent. */
final class Entries {
  private final @Nullable Matrix matrix;
  private final boolean keepZeros;

  Entries(String name, @Nullable Matrix matrix, long rows, long columns, boolean keepZeros) {
    this.matrix = matrix;
    this.keepZeros = keepZeros;
    if (matrix != null) {
      Program.requireShape(name, matrix, rows, columns);
      matrix.requireFinite(name);
    }
  }

  /** Shows them to a visitor, with an offset added to their rows, and returns the visitor. */
  Matrix.EntryVisitor show(Matrix.EntryVisitor visitor, long offset) {
    if (matrix == null) {
      return visitor;
    }
    Matrix.EntryVisitor shifted = (i, j, value) -> visitor.visit(offset + i, j, value);
    if (!keepZeros) {
      matrix.forEachNonzero(shifted);
    } else if (matrix instanceof SparseMatrix sparse) {
      sparse.forEachStored(shifted);
    } else {
      for (long i = 0; i < matrix.rows(); i++) {
        for (long j = 0; j < matrix.columns(); j++) {
          shifted.visit(i, j, matrix.get(i, j));
        }
      }
    }
    return visitor;
  }
}
