package dev.resolvent.offheap;

import dev.resolvent.offheap.blas.NativeBlas;
import dev.resolvent.simd.BlockedProduct;
import dev.resolvent.simd.DenseRows;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.TileKernels;
import dev.resolvent.simd.Warming;
import org.jspecify.annotations.Nullable;

/**
 * Products of matrices, of any shapes. It keeps about 2 MB of heap for each of the engine's
 * threads, and then allocates nothing. One thread at a time may use it. The result C must not
 * overlap an operand, and is not read if β is zero. In Java, any number of threads gives the same
 * bits; a sparse operand is multiplied on one.
 */
public final class MatrixProducts {
  /** The multiply-adds below which a thread's share is not worth handing over. */
  private static final double LEAST_SHARE = 1 << 18;

  /** So many multiply-adds take about a second on the scalar twin. */
  private static final double REPAYS_WARMING = 2e9;

  private final Engine engine;
  private final BlockedProduct[] shares;
  private final BlockedProduct.Task task = new BlockedProduct.Task();
  private final Workers.Job job = this::computeShare;
  private int parts;
  private long rows;
  private long columns;
  private long terms;

  /** Whether an operand takes part as it is, or transposed. */
  public enum Form {
    /** The matrix itself. */
    PLAIN,
    /** Its transpose. */
    TRANSPOSED;

    long rows(Matrix a) {
      return this == PLAIN ? a.rows() : a.columns();
    }

    long columns(Matrix a) {
      return this == PLAIN ? a.columns() : a.rows();
    }
  }

  /** Prepares for products none of whose three dimensions is above {@code largest}. */
  MatrixProducts(Engine engine, long largest) {
    this.engine = engine;
    shares = new BlockedProduct[engine.threads()];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = new BlockedProduct(largest);
    }
  }

  /** Prepares for products on the workspace's engine. */
  public static MatrixProducts of(Workspace workspace) {
    return new MatrixProducts(workspace.engine(), Long.MAX_VALUE);
  }

  /** Sets C = AB. */
  public void multiply(Matrix a, DenseMatrix b, DenseMatrix c) {
    update(1, a, Form.PLAIN, b, Form.PLAIN, 0, c);
  }

  /** Sets C = α·AB + β·C, with A and B in the forms given. */
  public void update(
      double alpha, Matrix a, Form formA, DenseMatrix b, Form formB, double beta, DenseMatrix c) {
    long terms = formA.columns(a);
    if (terms != formB.rows(b)) {
      throw new IllegalArgumentException(
          "a matrix of %d by %d cannot multiply one of %d by %d"
              .formatted(formA.rows(a), terms, formB.rows(b), formB.columns(b)));
    }
    requireResult(c, formA.rows(a), formB.columns(b), a, b);
    switch (a) {
      case SparseMatrix sparse ->
          SparseProducts.add(alpha, sparse, formA, b, formB, scaled(beta, c));
      case DenseMatrix dense ->
          corner(c.rows(), c.columns(), terms)
              .update(alpha, dense.storage(), formA, b.storage(), formB, beta, c.storage());
    }
  }

  /**
   * Sets the symmetric C to α·AAᵀ + β·C or, for the transposed form, to α·AᵀA + β·C. It reads the
   * upper triangle of C, and writes both.
   */
  public void gram(double alpha, Matrix a, Form form, double beta, DenseMatrix c) {
    long order = form.rows(a);
    long terms = form.columns(a);
    requireResult(c, order, order, a, a);
    switch (a) {
      case SparseMatrix sparse -> SparseProducts.addGram(alpha, sparse, form, scaled(beta, c));
      case DenseMatrix dense ->
          corner(order, order, terms).upperGram(alpha, dense.storage(), form, beta, c.storage());
    }
    TileKernels.mirrorUpper(c.storage());
  }

  /**
   * Limits the next product on {@link DenseRows} to the leading rows and columns of C, and to the
   * first terms of each entry. Nothing else about such a product is checked.
   */
  MatrixProducts corner(long rows, long columns, long terms) {
    this.rows = rows;
    this.columns = columns;
    this.terms = terms;
    return this;
  }

  /** Sets a {@link #corner} of C to α·AB + β·C. */
  void update(
      double alpha, DenseRows a, Form formA, DenseRows b, Form formB, double beta, DenseRows c) {
    set(alpha, a, formA, b, formB, beta, c);
    NativeBlas blas = nativeFor(Blas.Routine.GEMM);
    if (blas == null) {
      compute(false);
      return;
    }
    blas.gemm(
        task.transposeA,
        task.transposeB,
        rows,
        columns,
        terms,
        alpha,
        a.entries(),
        a.stride(),
        b.entries(),
        b.stride(),
        beta,
        c.entries(),
        c.stride());
  }

  /** Sets a corner's upper triangle as {@link #gram} does. The lower may be spoilt. */
  void upperGram(double alpha, DenseRows a, Form form, double beta, DenseRows c) {
    set(alpha, a, form, a, form == Form.PLAIN ? Form.TRANSPOSED : Form.PLAIN, beta, c);
    NativeBlas blas = nativeFor(Blas.Routine.SYRK);
    if (blas == null) {
      compute(true);
      return;
    }
    blas.syrk(
        task.transposeA,
        rows,
        terms,
        alpha,
        a.entries(),
        a.stride(),
        beta,
        c.entries(),
        c.stride());
  }

  private @Nullable NativeBlas nativeFor(Blas.Routine routine) {
    NativeBlas blas = engine.blas().nativeFor(routine, rows, columns, terms);
    return suitsNative(task.a) && suitsNative(task.b) && suitsNative(task.c) ? blas : null;
  }

  static boolean suitsNative(DenseRows matrix) {
    return Memory.isAligned(matrix.entries()) && matrix.stride() <= Integer.MAX_VALUE;
  }

  private void requireResult(DenseMatrix c, long rows, long columns, Matrix a, Matrix b) {
    if (c.rows() != rows || c.columns() != columns) {
      throw new IllegalArgumentException(
          "the product is %d by %d, but C is %d by %d"
              .formatted(rows, columns, c.rows(), c.columns()));
    }
    engine.requireAccess("C", c.storage().entries());
    requireOperand(a, c);
    requireOperand(b, c);
  }

  private void requireOperand(Matrix operand, DenseMatrix c) {
    if (operand instanceof DenseMatrix dense) {
      engine.requireAccess("an operand", dense.storage().entries());
      Memory.requireApart(dense.storage().entries(), c.storage().entries());
    }
  }

  private void set(
      double alpha, DenseRows a, Form formA, DenseRows b, Form formB, double beta, DenseRows c) {
    task.alpha = alpha;
    task.a = a;
    task.transposeA = formA == Form.TRANSPOSED;
    task.b = b;
    task.transposeB = formB == Form.TRANSPOSED;
    task.beta = beta;
    task.c = c;
  }

  private void compute(boolean upperOnly) {
    if (terms == 0) {
      scale(task.beta, task.c, rows, columns);
      return;
    }
    task.upperOnly = upperOnly;
    double products = (double) rows * (double) columns * (double) terms;
    task.kernels = Kernel.TILE.active().tile();
    if (products >= REPAYS_WARMING) {
      Warming.warmIfCold(Kernel.TILE, task.c.entries());
      task.kernels = Kernel.TILE.active().tile();
    }
    double worthwhile = products / LEAST_SHARE;
    parts = Math.clamp(Math.min((long) worthwhile, Math.max(rows, columns) / 16), 1, shares.length);
    engine.run(job, parts);
  }

  /** Threads take strips of C, so no sum is split. */
  private void computeShare(int part) {
    if (task.upperOnly) {
      shares[part].compute(task, 0, rows, triangleCut(part), triangleCut(part + 1), 0, terms);
    } else if (rows >= columns) {
      long top = Plans.cut(rows, part, parts);
      shares[part].compute(task, top, Plans.cut(rows, part + 1, parts), 0, columns, 0, terms);
    } else {
      long left = Plans.cut(columns, part, parts);
      shares[part].compute(task, 0, rows, left, Plans.cut(columns, part + 1, parts), 0, terms);
    }
  }

  /** Returns the column before which so many equal shares of the upper triangle lie. */
  private long triangleCut(int part) {
    return part == parts ? rows : (long) ((double) rows * Math.sqrt((double) part / parts)) & -8;
  }

  private static DenseMatrix scaled(double beta, DenseMatrix c) {
    scale(beta, c.storage(), c.rows(), c.columns());
    return c;
  }

  private static void scale(double beta, DenseRows c, long rows, long columns) {
    for (long i = 0; beta != 1 && i < rows; i++) {
      for (long j = 0; j < columns; j++) {
        Scratch.set(c, i, j, beta == 0 ? 0 : beta * Scratch.get(c, i, j));
      }
    }
  }
}
