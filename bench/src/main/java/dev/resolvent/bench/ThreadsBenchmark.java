package dev.resolvent.bench;

import dev.resolvent.offheap.Blas;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Engine;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.MatrixProducts;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.problem.Loss;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.TearDown;

/** Work on one thread, as the side {@code ours}, and on {@code two}. */
public class ThreadsBenchmark extends Race {
  /**
   * Rows, columns and the work: {@code loss}, {@code sparse} with a tenth of the entries, or {@code
   * product}.
   */
  @Param("1000x1000xloss")
  public String shape = "";

  private Engine two;
  private Matrix a;
  private Vec x;
  private Vec y;
  private Vec out;
  private double[] expected = {};

  /** For JMH. */
  @SuppressWarnings("NullAway.Init")
  public ThreadsBenchmark() {}

  @Override
  void prepare() {
    BackendGuard.requireKernels();
    two = Engine.start(2, Blas.java());
    int rows = dimension(shape, 0);
    int columns = dimension(shape, 1);
    DenseMatrix dense = matrix(rows, columns);
    a =
        shape.endsWith("sparse")
            ? SparseMatrix.of(
                arena,
                rows,
                columns,
                visitor ->
                    dense.forEachNonzero(
                        (i, j, value) -> {
                          if (Math.abs(value) > 0.9) {
                            visitor.visit(i, j, value);
                          }
                        }))
            : dense;
    x = vector(shape.endsWith("product") ? columns * DenseMatrix.strideFor(rows) : columns);
    y = signs(rows);
    out = vector(shape.endsWith("product") ? rows * DenseMatrix.strideFor(rows) : columns);
  }

  @Override
  Runnable side(String name) {
    Workspace workspace = name.equals("two") ? Workspace.of(arena, two) : Workspace.of(arena);
    if (shape.endsWith("product")) {
      MatrixProducts products = MatrixProducts.of(workspace);
      DenseMatrix b = matrix(x, (int) a.columns(), (int) a.rows());
      DenseMatrix c = matrix(out, (int) a.rows(), (int) a.rows());
      return () -> products.multiply(a, b, c);
    }
    Operator gradient = Loss.logistic().of(a, y).bind(workspace, a.columns());
    return () -> gradient.apply(x, out);
  }

  @Override
  void check(String name, Runnable work) {
    out.fill(0);
    work.run();
    if (expected.length > 0 && !Arrays.equals(expected, out.toArray())) {
      throw new IllegalStateException(name + " gives other bits");
    }
    expected = out.toArray();
  }

  /** Stops the worker. */
  @TearDown
  public void close() {
    two.close();
  }
}
