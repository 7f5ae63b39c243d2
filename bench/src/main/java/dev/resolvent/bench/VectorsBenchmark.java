package dev.resolvent.bench;

import dev.ludovic.netlib.blas.BLAS;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Products;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.problem.Loss;
import dev.resolvent.simd.Kernels;
import org.openjdk.jmh.annotations.Param;

/**
 * A dense matrix with vectors. A side is a library and a product: Ax has no suffix, Aᵀy has {@code
 * T}, and the others are {@code Both}, {@code Loss} for the logistic gradient, and {@code
 * Symmetric}.
 */
public class VectorsBenchmark extends Race {
  /** Rows and columns. */
  @Param({"8x8", "256x256", "20000x2000"})
  public String shape = "";

  private int rows;
  private int columns;
  private int stride;
  private Vec entries;
  private DenseMatrix a;
  private Vec x;
  private Vec y;
  private Vec products;
  private Vec out;

  // What netlib works on.
  private double[] array = {};
  private double[] result = {};

  /** For JMH. */
  @SuppressWarnings("NullAway.Init")
  public VectorsBenchmark() {}

  @Override
  void prepare() {
    BackendGuard.requireKernels();
    rows = dimension(shape, 0);
    columns = dimension(shape, 1);
    stride = (int) DenseMatrix.strideFor(columns);
    entries = vector((long) rows * stride);
    a = matrix(entries, rows, columns);
    for (int i = 0; rows == columns && i < rows; i++) {
      for (int j = 0; j < i; j++) {
        a.set(i, j, a.get(j, i));
      }
    }
    x = vector(columns);
    y = signs(rows);
    products = vector(rows);
    out = vector(columns);
    if (sides.contains("netlib")) {
      array = entries.toArray();
      result = new double[Math.max(rows, columns)];
    }
  }

  @Override
  Runnable side(String name) {
    Workspace workspace = Workspace.of(arena);
    Products plan =
        name.equals("oursSymmetric")
            ? Products.ofSymmetric(a, workspace)
            : Products.of(a, workspace);
    return switch (name) {
      case "ours", "oursSymmetric" -> () -> plan.multiply(x, products);
      case "oursT" -> () -> plan.multiplyTransposed(y, out);
      case "oursBoth" -> () -> plan.multiplyBoth(x, products, y, out);
      case "oursLoss" -> {
        Operator gradient = Loss.logistic().of(a, y).bind(workspace, columns);
        yield () -> gradient.apply(x, out);
      }
      case "openblas" -> () -> OpenBlas.gemv(false, rows, columns, entries, stride, x, products);
      case "openblasT" -> () -> OpenBlas.gemv(true, rows, columns, entries, stride, y, out);
      case "openblasSymmetric" -> () -> OpenBlas.symv(rows, entries, stride, x, products);
      case "openblasBoth" -> () -> twoCalls(y);
      case "openblasLoss" -> {
        Vec slopes = vector(rows);
        yield () -> twoCalls(slopes);
      }
      case "read" -> {
        double[] sink = new double[64];
        yield () -> Ceilings.read(entries.segment(), sink);
      }
      default -> netlib(Netlib.of(name), name.endsWith("T"));
    };
  }

  /** Between the calls, OpenBLAS has the use of our own kernel for the loss. */
  @SuppressWarnings("ReferenceEquality")
  private void twoCalls(Vec factors) {
    OpenBlas.gemv(false, rows, columns, entries, stride, x, products);
    if (factors != y) {
      Kernels.vector()
          .loss()
          .logistic(products.segment(), 0, y.segment(), factors.segment(), 0, rows);
    }
    OpenBlas.gemv(true, rows, columns, entries, stride, factors, out);
  }

  /** To netlib, which stores by columns, the array is Aᵀ. */
  private Runnable netlib(BLAS blas, boolean transposed) {
    double[] in = transposed ? y.toArray() : x.toArray();
    String form = transposed ? "N" : "T";
    return () -> blas.dgemv(form, columns, rows, 1, array, stride, in, 1, 0, result, 1);
  }

  @Override
  void check(String name, Runnable work) {
    products.fill(0);
    out.fill(0);
    work.run();
    boolean loss = name.endsWith("Loss");
    double[] ax = new double[rows];
    double[] aty = new double[columns];
    for (int i = 0; i < rows && !name.equals("read"); i++) {
      for (int j = 0; j < columns; j++) {
        ax[i] += a.get(i, j) * x.get(j);
      }
      double factor = loss ? -y.get(i) / (1 + Math.exp(y.get(i) * ax[i])) : y.get(i);
      for (int j = 0; j < columns; j++) {
        aty[j] += a.get(i, j) * factor;
      }
    }
    if (name.startsWith("netlib")) {
      requireClose(name, result, name.endsWith("T") ? aty : ax);
      return;
    }
    if (!loss && !name.endsWith("T")) {
      requireClose(name, products.toArray(), ax);
    }
    if (loss || name.endsWith("T") || name.endsWith("Both")) {
      requireClose(name, out.toArray(), aty);
    }
  }
}
