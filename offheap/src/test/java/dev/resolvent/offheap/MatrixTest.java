package dev.resolvent.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixTest {
  private final Arena arena = Arena.ofAuto();

  @Property(tries = 100, seed = "5")
  void productsAreExactOnWholeNumbers(
      @ForAll @IntRange(min = 1, max = 70) int rows,
      @ForAll @IntRange(min = 1, max = 70) int columns,
      @ForAll long seed) {
    checkProducts(rows, columns, seed);
  }

  @ParameterizedTest
  @CsvSource({"2503, 3", "75, 1100", "14, 9001"})
  void sweepsOfSeveralBlocksAreExactToo(int rows, int columns) {
    checkProducts(rows, columns, rows);
  }

  private void checkProducts(int rows, int columns, long seed) {
    var random = new SplittableRandom(seed);
    double[][] a = new double[rows][columns];
    double[] x = random.ints(columns, -3, 4).asDoubleStream().toArray();
    double[] products = new double[rows];
    double[] cubes = new double[rows];
    double[] gradient = new double[columns];
    for (int i = 0; i < rows; i++) {
      boolean empty = random.nextInt(4) == 0;
      for (int j = 0; j < columns; j++) {
        a[i][j] = empty || random.nextBoolean() ? 0 : random.nextInt(-3, 4);
        products[i] += a[i][j] * x[j];
      }
      cubes[i] = Math.pow(products[i], 3);
      for (int j = 0; j < columns; j++) {
        gradient[j] += a[i][j] * cubes[i];
      }
    }
    DenseMatrix dense = DenseMatrix.of(arena, a);
    assertThat(dense.toArrays()).isDeepEqualTo(a);
    for (Matrix matrix :
        List.of(dense, SparseMatrix.of(arena, rows, columns, dense::forEachNonzero))) {
      Vec t = Vec.of(arena, random.doubles(rows).toArray());
      Vec y = Vec.allocate(arena, rows);
      Vec out = Vec.of(arena, x);
      matrix.multiply(Vec.of(arena, x), t);
      matrix.multiplyTransposed(Vec.of(arena, cubes), out);
      assertThat(t.toArray()).containsExactly(products);
      assertThat(out.toArray()).containsExactly(gradient);
      t.fill(Double.NaN);
      Matrix.RowRange addCubes =
          (from, to) -> {
            for (long i = from; i < to; i++) {
              y.set(i, y.get(i) + Math.pow(t.get(i), 3));
            }
          };
      matrix.sweep(Vec.of(arena, x), t, addCubes, y, out);
      assertThat(out.toArray()).containsExactly(gradient);
    }
  }

  @Test
  void aSweepGivesTheBitsOfTwoProducts() {
    var random = new SplittableRandom(6);
    DenseMatrix a = DenseMatrix.allocate(arena, 203, 601);
    for (long i = 0; i < a.rows(); i++) {
      a.row(i).copyFrom(random.doubles(601, -1, 1).toArray());
      assertThat(a.row(i).segment().address() % 64).isZero();
    }
    Vec x = Vec.of(arena, random.doubles(601).toArray());
    Vec products = Vec.allocate(arena, 203);
    Vec together = Vec.allocate(arena, 601);
    a.sweep(x, products, Matrix.RowRange.NONE, products, together);
    a.multiply(x, products);
    a.multiplyTransposed(products, x);
    assertThat(together.toArray()).containsExactly(x.toArray());
  }

  @Test
  void sparseEntriesAreSortedAndAddedUp() {
    Matrix a =
        SparseMatrix.of(
            arena,
            3,
            4,
            entry -> {
              entry.visit(2, 3, 1);
              entry.visit(2, 0, 2);
              entry.visit(0, 1, 5);
              entry.visit(2, 3, 6);
            });
    List<String> seen = new ArrayList<>();
    a.forEachNonzero((i, j, value) -> seen.add(i + " " + j + " " + value));
    assertThat(seen).containsExactly("0 1 5.0", "2 0 2.0", "2 3 7.0");
    assertThat(new double[] {a.get(2, 3), a.get(2, 1), a.get(1, 1)}).containsExactly(7, 0, 0);
  }

  @Test
  void misuseIsNamed() {
    DenseMatrix a = DenseMatrix.of(arena, new double[][] {{1, 2}, {Double.NaN, 4}});
    Vec v = Vec.allocate(arena, 2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> a.multiply(v, v))
        .withMessageContaining("overlap");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> a.multiply(Vec.allocate(arena, 3), v))
        .withMessageContaining("3 entries");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> a.requireFinite("A"))
        .withMessageContaining("A[1][0]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DenseMatrix.of(arena, new double[][] {{1}, {2, 3}}))
        .withMessageContaining("row 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DenseMatrix.allocate(arena, 1L << 40, 1L << 40));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparseMatrix.of(arena, 1, 1, entry -> entry.visit(0, 1, 1)))
        .withMessageContaining("[0][1]");
  }
}
