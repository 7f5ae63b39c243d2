package dev.resolvent.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.resolvent.offheap.MatrixProducts.Form;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What products promise on any engine, against plain loops on whole numbers. */
abstract class ProductsContract {
  private final Samples samples = new Samples();
  private Engine engine;
  private Workspace workspace;

  abstract Engine engine();

  @BeforeEach
  void start() {
    engine = engine();
    workspace = Workspace.of(samples.arena, engine);
  }

  @AfterEach
  void stop() {
    if (engine != null) {
      engine.close();
    }
  }

  @Test
  void smallShapesAreExact() {
    for (int rows = 0; rows <= 13; rows++) {
      for (int columns : new int[] {0, 1, 3, 7, 8, 9, 12, 15, 16, 17, 33}) {
        check(samples.dense(rows, columns, samples.thinned(samples.whole)), false);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"16, 16", "17, 17", "15, 40", "40, 15", "63, 47", "511, 16", "513, 16", "16, 512"})
  void shapesThatFitTheFirstCacheAreExact(int rows, int columns) {
    check(samples.dense(rows, columns, samples.whole), false);
  }

  @ParameterizedTest
  @CsvSource({"25003, 3", "1501, 150", "131, 1100", "14, 9001", "9, 140001"})
  void tallAndWideShapesAreExact(int rows, int columns) {
    check(samples.dense(rows, columns, samples.whole), false);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 20, 33, 384, 449, 581})
  void symmetricMatricesAreExact(int order) {
    check(samples.symmetric(order, samples.whole), true);
  }

  @ParameterizedTest
  @CsvSource({"20001, 9", "9000, 40"})
  void indicatorColumnsAreExact(int rows, int categories) {
    DenseMatrix a = samples.indicators(rows, categories);
    assertThat(PatternCoder.find((SparseMatrix) samples.storages(a).get(1), samples.arena))
        .isNotNull();
    check(a, false);
  }

  @Test
  void valuesThatNeedDoublesAreExact() {
    check(
        samples.dense(70, 45, () -> samples.whole.getAsDouble() * (1 + 0x1p-30) * 0x1p-100), false);
  }

  @ParameterizedTest
  @CsvSource({"31, 25", "301, 250"})
  void aMappedMatrixAndUnalignedVectorsAreExact(int rows, int columns, @TempDir Path folder)
      throws IOException {
    try (Arena arena = Arena.ofShared()) {
      DenseMatrix a = Samples.mapped(samples.dense(rows, columns, samples.whole), folder, arena);
      check(a, false);
      Vec out = Vec.wrap(arena.allocate(rows * 8L + 1, 8).asSlice(1));
      Products.of(a, workspace).multiply(a.row(0), out);
      assertThat(out.toArray()).containsExactly(product(a, Form.PLAIN, a.row(0).toArray()));
    }
  }

  private void check(DenseMatrix a, boolean symmetric) {
    Vec x = samples.vector(a.columns(), samples.whole);
    Vec y = samples.vector(a.rows(), samples.whole);
    double[] ax = product(a, Form.PLAIN, x.toArray());
    double[] aty = product(a, Form.TRANSPOSED, y.toArray());
    double[] signs = ax.clone();
    for (int i = 0; i < signs.length; i++) {
      signs[i] = Math.signum(ax[i]) + 2;
    }
    for (Matrix matrix : samples.storages(a)) {
      Products products =
          symmetric ? Products.ofSymmetric(matrix, workspace) : Products.of(matrix, workspace);
      Vec t = Vec.allocate(samples.arena, a.rows());
      Vec out = Vec.allocate(samples.arena, a.columns());
      matrix.multiply(x, spoilt(t));
      matrix.multiplyTransposed(y, spoilt(out));
      assertExact(t, ax, out, aty);
      products.multiply(x, spoilt(t));
      products.multiplyTransposed(y, spoilt(out));
      assertExact(t, ax, out, aty);
      products.multiplyBoth(x, spoilt(t), y, spoilt(out));
      assertExact(t, ax, out, aty);
      // In place, so that a row shown twice or multiplied again would be wrong.
      Products.RowRange sign =
          (from, to) -> {
            for (long i = from; i < to; i++) {
              t.set(i, Math.signum(t.get(i)) + 2);
            }
          };
      products.sweep(x, spoilt(t), sign, t, spoilt(out));
      assertExact(t, signs, out, product(a, Form.TRANSPOSED, signs));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 3, 2", "3, 4, 0", "1, 1, 1", "5, 19, 7", "133, 41, 259", "9, 1031, 60"})
  void matrixProductsAreExactInEveryForm(int m, int n, int k) {
    MatrixProducts products = MatrixProducts.of(workspace);
    for (Form formA : Form.values()) {
      for (Form formB : Form.values()) {
        DenseMatrix a = shaped(m, k, formA);
        DenseMatrix b = shaped(k, n, formB);
        DenseMatrix before = samples.dense(m, n, samples.whole);
        for (Matrix matrix : samples.storages(a)) {
          DenseMatrix c = copy(before);
          products.update(2, matrix, formA, b, formB, -3, c);
          assertUpdate(c, 2, a, formA, b, formB, -3, before);
        }
      }
    }
    DenseMatrix a = shaped(m, k, Form.PLAIN);
    DenseMatrix b = shaped(k, n, Form.PLAIN);
    for (Matrix matrix : samples.storages(a)) {
      DenseMatrix c = samples.dense(m, n, () -> Double.NaN);
      products.multiply(matrix, b, c);
      assertUpdate(
          c, 1, a, Form.PLAIN, b, Form.PLAIN, 0, DenseMatrix.allocate(samples.arena, m, n));
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 0", "1, 4", "21, 9", "141, 260", "1030, 2"})
  void gramUpdatesAreExactAndReadTheUpperTriangle(int order, int terms) {
    MatrixProducts products = MatrixProducts.of(workspace);
    DenseMatrix before = samples.symmetric(order, samples.whole);
    for (Form form : Form.values()) {
      DenseMatrix a = shaped(order, terms, form);
      for (Matrix matrix : samples.storages(a)) {
        DenseMatrix c = copy(before);
        for (long i = 0; i < order; i++) {
          c.row(i).slice(0, i).fill(Double.NaN);
        }
        products.gram(2, matrix, form, -3, c);
        assertUpdate(
            c, 2, a, form, a, form == Form.PLAIN ? Form.TRANSPOSED : Form.PLAIN, -3, before);
      }
    }
  }

  @Test
  void misuseIsNamed() {
    DenseMatrix a = samples.dense(2, 3, samples.whole);
    DenseMatrix square = samples.dense(3, 3, samples.whole);
    MatrixProducts products = MatrixProducts.of(workspace);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> products.multiply(a, a, square))
        .withMessageContaining("2 by 3 cannot multiply");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> products.gram(1, a, Form.PLAIN, 0, square))
        .withMessageContaining("C is 3 by 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> products.multiply(a, square, a))
        .withMessageContaining("overlap");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Products.ofSymmetric(a, workspace))
        .withMessageContaining("square");
    Vec x = workspace.vector(3);
    Vec y = workspace.vector(2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Products.of(a, workspace).multiplyBoth(x, y, y, workspace.vector(3)))
        .withMessageContaining("overlap");
  }

  private DenseMatrix shaped(int rows, int columns, Form form) {
    DoubleSupplier entries = samples.thinned(samples.whole);
    return form == Form.PLAIN
        ? samples.dense(rows, columns, entries)
        : samples.dense(columns, rows, entries);
  }

  private DenseMatrix copy(DenseMatrix a) {
    DenseMatrix copy = DenseMatrix.allocate(samples.arena, a.rows(), a.columns());
    a.forEachNonzero(copy::set);
    return copy;
  }

  private static void assertUpdate(
      DenseMatrix c,
      double alpha,
      DenseMatrix a,
      Form formA,
      DenseMatrix b,
      Form formB,
      double beta,
      DenseMatrix before) {
    for (long i = 0; i < c.rows(); i++) {
      for (long j = 0; j < c.columns(); j++) {
        double expected = beta * before.get(i, j);
        for (long k = 0; k < formA.columns(a); k++) {
          expected += alpha * entry(a, formA, i, k) * entry(b, formB, k, j);
        }
        if (c.get(i, j) != expected) {
          assertThat(c.get(i, j)).as("C[%d][%d]", i, j).isEqualTo(expected);
        }
      }
    }
  }

  private static double[] product(DenseMatrix a, Form form, double[] x) {
    double[] product = new double[(int) form.rows(a)];
    for (int i = 0; i < product.length; i++) {
      for (int j = 0; j < x.length; j++) {
        product[i] += entry(a, form, i, j) * x[j];
      }
    }
    return product;
  }

  private static double entry(DenseMatrix a, Form form, long i, long j) {
    return form == Form.PLAIN ? a.get(i, j) : a.get(j, i);
  }

  private static Vec spoilt(Vec out) {
    out.fill(Double.NaN);
    return out;
  }

  private static void assertExact(
      Vec first, double[] expectedFirst, Vec second, double[] expectedSecond) {
    assertThat(unsignedZeros(first)).isEqualTo(expectedFirst);
    assertThat(unsignedZeros(second)).isEqualTo(expectedSecond);
  }

  private static double[] unsignedZeros(Vec v) {
    return Arrays.stream(v.toArray()).map(value -> value + 0.0).toArray();
  }
}
