package dev.resolvent.offheap;

import dev.resolvent.offheap.blas.NativeBlas;
import dev.resolvent.simd.BlockedProduct;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.TileKernels;
import dev.resolvent.simd.Warming;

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

  private MatrixProducts(Engine engine) {
    this.engine = engine;
    shares = new BlockedProduct[engine.threads()];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = new BlockedProduct();
    }
  }

  /** Prepares for products on the workspace's engine. */
  public static MatrixProducts of(Workspace workspace) {
    return new MatrixProducts(workspace.engine());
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
      case DenseMatrix dense -> {
        NativeBlas blas = engine.blas().nativeFor(Blas.Routine.GEMM, c.rows(), c.columns(), terms);
        set(alpha, dense, formA == Form.TRANSPOSED, b, formB == Form.TRANSPOSED, beta, c);
        if (blas != null && dense.suitsNative() && b.suitsNative() && c.suitsNative()) {
          blas.gemm(
              task.transposeA,
              task.transposeB,
              c.rows(),
              c.columns(),
              terms,
              alpha,
              task.a.entries(),
              task.a.stride(),
              task.b.entries(),
              task.b.stride(),
              beta,
              task.c.entries(),
              task.c.stride());
        } else {
          compute(terms, false, c);
        }
      }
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
      case DenseMatrix dense -> {
        NativeBlas blas = engine.blas().nativeFor(Blas.Routine.SYRK, order, order, terms);
        set(alpha, dense, form == Form.TRANSPOSED, dense, form == Form.PLAIN, beta, c);
        if (blas != null && dense.suitsNative() && c.suitsNative()) {
          blas.syrk(
              task.transposeA,
              order,
              terms,
              alpha,
              task.a.entries(),
              task.a.stride(),
              beta,
              task.c.entries(),
              task.c.stride());
        } else {
          compute(terms, true, c);
        }
      }
    }
    TileKernels.mirrorUpper(c.storage());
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
      double alpha,
      DenseMatrix a,
      boolean transposeA,
      DenseMatrix b,
      boolean transposeB,
      double beta,
      DenseMatrix c) {
    task.alpha = alpha;
    task.a = a.storage();
    task.transposeA = transposeA;
    task.b = b.storage();
    task.transposeB = transposeB;
    task.beta = beta;
    task.c = c.storage();
  }

  private void compute(long terms, boolean upperOnly, DenseMatrix c) {
    if (terms == 0) {
      scaled(task.beta, c);
      return;
    }
    task.upperOnly = upperOnly;
    double products = (double) c.rows() * (double) c.columns() * (double) terms;
    task.kernels = Kernel.TILE.active().tile();
    if (products >= REPAYS_WARMING) {
      Warming.warmIfCold(Kernel.TILE, task.c.entries());
      task.kernels = Kernel.TILE.active().tile();
    }
    double worthwhile = products / LEAST_SHARE;
    parts =
        Math.clamp(
            Math.min((long) worthwhile, Math.max(c.rows(), c.columns()) / 16), 1, shares.length);
    engine.run(job, parts);
  }

  /** Threads take strips of C, so no sum is split. */
  private void computeShare(int part) {
    long rows = task.c.rows();
    long columns = task.c.columns();
    if (task.upperOnly) {
      shares[part].compute(task, 0, rows, triangleCut(part), triangleCut(part + 1));
    } else if (rows >= columns) {
      shares[part].compute(
          task, Plans.cut(rows, part, parts), Plans.cut(rows, part + 1, parts), 0, columns);
    } else {
      shares[part].compute(
          task, 0, rows, Plans.cut(columns, part, parts), Plans.cut(columns, part + 1, parts));
    }
  }

  /** Returns the column before which so many equal shares of the upper triangle lie. */
  private long triangleCut(int part) {
    long order = task.c.columns();
    return part == parts ? order : (long) ((double) order * Math.sqrt((double) part / parts)) & -8;
  }

  private static DenseMatrix scaled(double beta, DenseMatrix c) {
    for (long i = 0; beta != 1 && i < c.rows(); i++) {
      for (long j = 0; j < c.columns(); j++) {
        c.set(i, j, beta == 0 ? 0 : beta * c.get(i, j));
      }
    }
    return c;
  }
}
