package dev.resolvent.offheap;

import java.lang.foreign.MemorySegment;

/**
 * The products of one matrix A with vectors, planned for its shape and for an {@link Engine}. A
 * plan reads the matrix in place, takes its scratch space from the workspace when it is made, and
 * then allocates nothing. One thread at a time may use it. No output may overlap an input.
 *
 * <p>A large matrix is cut into parts by its shape alone, and their sums are added in order. So the
 * bits do not depend on the number of threads, but the last of them can differ from those of {@link
 * Matrix#multiply} and {@link Matrix#multiplyTransposed}.
 */
public final class Products {
  private final long rows;
  private final long columns;
  private final Engine engine;
  private final Block plan;

  private Products(Matrix a, Workspace workspace, Block plan) {
    this.rows = a.rows();
    this.columns = a.columns();
    this.engine = workspace.engine();
    this.plan = plan;
  }

  /** Plans the products with a matrix. */
  public static Products of(Matrix a, Workspace workspace) {
    return new Products(a, workspace, Plans.general(a, workspace));
  }

  /**
   * Plans the products with a symmetric matrix, which is stored whole. Of a large dense one they
   * read little more than the upper triangle. Symmetry is not checked.
   */
  public static Products ofSymmetric(Matrix a, Workspace workspace) {
    if (a.rows() != a.columns()) {
      throw new IllegalArgumentException(
          "a symmetric matrix must be square, but is " + a.rows() + " by " + a.columns());
    }
    return new Products(a, workspace, Plans.symmetric(a, workspace));
  }

  /** Sets out = Ax. */
  public void multiply(Vec x, Vec out) {
    requireProduct(x, columns, out, rows);
    plan.multiply(x.segment(), out.segment());
  }

  /** Sets out = Aᵀy. */
  public void multiplyTransposed(Vec y, Vec out) {
    requireProduct(y, rows, out, columns);
    plan.accumulate(y.segment(), cleared(out));
  }

  /** Sets products = Ax and out = Aᵀy, reading A once. */
  public void multiplyBoth(Vec x, Vec products, Vec y, Vec out) {
    requireBoth(x, products, y, out);
    Memory.requireApart(y.segment(), products.segment());
    plan.both(x.segment(), products.segment(), y.segment(), cleared(out));
  }

  /**
   * Sets products = Ax, lets {@code between} fill y from them, and sets out = Aᵀy. That is how
   * Aᵀφ(Ax) reads A from memory once, unless it is stored by columns. The results are those of the
   * two separate products, bit for bit. Here y may be the products themselves.
   *
   * @param between is shown every row once, a range at a time, and on several threads at once if
   *     the engine has them. It may use only that range of the products and of y
   */
  public void sweep(Vec x, Vec products, RowRange between, Vec y, Vec out) {
    requireBoth(x, products, y, out);
    plan.sweep(x.segment(), products.segment(), between, y.segment(), cleared(out));
  }

  private void requireBoth(Vec x, Vec products, Vec y, Vec out) {
    requireProduct(x, columns, products, rows);
    requireProduct(y, rows, out, columns);
    Memory.requireApart(x.segment(), out.segment());
    Memory.requireApart(products.segment(), out.segment());
  }

  private void requireProduct(Vec in, long inSize, Vec out, long outSize) {
    Memory.requireProduct(in, inSize, out, outSize);
    engine.requireAccess("the vector to multiply", in.segment());
    engine.requireAccess("the product", out.segment());
  }

  private static MemorySegment cleared(Vec out) {
    return out.segment().fill((byte) 0);
  }

  /** Work on a range of rows, in the middle of a {@link #sweep}. */
  @FunctionalInterface
  public interface RowRange {
    /** Works on the rows from {@code from} up to, but not including, {@code to}. */
    void apply(long from, long to);
  }
}
