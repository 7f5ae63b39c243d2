package dev.resolvent.offheap;

/** A dense or sparse off-heap matrix A. Indices count from 0. No output may overlap an input. */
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

  /**
   * Sets products = Ax and out = Aᵀy, reading A from memory once. Between the two, {@code between}
   * is shown every row once, a range at a time, and may fill that range of y from the products:
   * that is how Aᵀφ(Ax) takes one pass. The results are those of the two separate products, bit for
   * bit.
   */
  void sweep(Vec x, Vec products, RowRange between, Vec y, Vec out);

  /** Visits the entries that are not zero, row by row and from left to right. */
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

  /** Work on a range of rows, in the middle of a {@link #sweep}. */
  @FunctionalInterface
  interface RowRange {
    /** Does nothing: for a y that is known beforehand. */
    RowRange NONE = (from, to) -> {};

    /** Works on the rows from {@code from} up to, but not including, {@code to}. */
    void apply(long from, long to);
  }

  /** Receives the entries of a matrix. */
  @FunctionalInterface
  interface EntryVisitor {
    /** Receives one entry. */
    void visit(long row, long column, double value);
  }
}
