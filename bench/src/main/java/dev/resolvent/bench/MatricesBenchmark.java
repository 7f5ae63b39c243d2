package dev.resolvent.bench;

import dev.ludovic.netlib.blas.BLAS;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.MatrixProducts;
import dev.resolvent.offheap.MatrixProducts.Form;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Param;

/** The product of two square matrices, or with the suffix {@code Gram}, AᵀA. */
public class MatricesBenchmark extends Race {
  /** The order. */
  @Param({"64", "512"})
  public String shape = "";

  private int n;
  private int stride;
  private Vec a;
  private Vec b;
  private Vec c;

  /** Where netlib writes. */
  private double[] result = {};

  /** For JMH. */
  @SuppressWarnings("NullAway.Init")
  public MatricesBenchmark() {}

  @Override
  void prepare() {
    BackendGuard.requireKernels();
    n = dimension(shape, 0);
    stride = (int) DenseMatrix.strideFor(n);
    a = vector((long) n * stride);
    b = vector(a.size());
    c = vector(a.size());
    result = c.toArray();
  }

  @Override
  Runnable side(String name) {
    MatrixProducts products = MatrixProducts.of(Workspace.of(arena));
    DenseMatrix left = matrix(a, n, n);
    DenseMatrix right = matrix(b, n, n);
    DenseMatrix product = matrix(c, n, n);
    double[] sink = new double[64];
    return switch (name) {
      case "ours" -> () -> products.multiply(left, right, product);
      case "oursGram" -> () -> products.gram(1, left, Form.TRANSPOSED, 0, product);
      case "openblas" -> () -> OpenBlas.gemm(n, a, b, c, stride);
      case "openblasGram" -> () -> OpenBlas.syrk(n, a, c, stride);
      case "peak" -> () -> Ceilings.multiplyAdd(sink);
      default -> netlib(Netlib.of(name), a.toArray(), b.toArray());
    };
  }

  /** By columns, the product is BᵀAᵀ. */
  private Runnable netlib(BLAS blas, double[] left, double[] right) {
    return () -> blas.dgemm("N", "N", n, n, n, 1, right, stride, left, stride, 0, result, stride);
  }

  /** Checks the last column, which lies in the upper triangle. */
  @Override
  void check(String name, Runnable work) {
    c.fill(0);
    Arrays.fill(result, 0);
    work.run();
    double[] actual = new double[n];
    double[] expected = new double[n];
    for (long i = 0; i < n && !name.equals("peak"); i++) {
      long at = i * stride + n - 1;
      actual[(int) i] = name.startsWith("netlib") ? result[(int) at] : c.get(at);
      for (long k = 0; k < n; k++) {
        long last = k * stride + n - 1;
        expected[(int) i] +=
            name.endsWith("Gram")
                ? a.get(k * stride + i) * a.get(last)
                : a.get(i * stride + k) * b.get(last);
      }
    }
    requireClose(name, actual, expected);
  }
}
