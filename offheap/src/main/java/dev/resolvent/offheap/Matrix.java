package dev.resolvent.offheap;

/**
 * A dense or sparse off-heap matrix A. Indices count from 0. No output may overlap an input. Its
 * own products run on the caller's thread; {@link Products} has the rest.
 */
public sealed interface Matrix permits DenseMatrix, SparseMatrix {

  /** Returns the number of rows. */
  long rows();

  /** Returns the number of columns. */
  long columns();

  /** Returns one entry. */
  double get(long row, long column);

  /** Sets out = Ax. */
  void multiply(Vec x, Vec out);

  /** Sets out = Aᵀy. */
  void multiplyTransposed(Vec y, Vec out);

  /** Visits the entries that are not zero in the order of storage: by rows, or by columns. */
  void forEachNonzero(EntryVisitor visitor);

  /** Throws an {@link IllegalArgumentException} naming the first NaN or infinite entry. */
  default void requireFinite(String name) {
    forEachNonzero(
        (row, column, value) -> {
          if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(
                name + "[" + row + "][" + column + "] must be finite, but is " + value);
          }
        });
  }

  /** Receives the entries of a matrix. */
  @FunctionalInterface
  interface EntryVisitor {
    /** Receives one entry. */
    void visit(long row, long column, double value);
  }
}
