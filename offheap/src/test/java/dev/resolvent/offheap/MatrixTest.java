package dev.resolvent.offheap;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.resolvent.offheap.SparseMatrix.Values;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MatrixTest {
  private final Arena arena = Arena.ofAuto();

  @Test
  void valuesTakeTheNarrowestStorageThatLosesNothing() {
    assertThat(diagonal(0.1, 0.1).values()).isEqualTo(Values.SHARED);
    assertThat(diagonal(0.5, 3).values()).isEqualTo(Values.FLOATS);
    assertThat(diagonal(0.5, 0.1).values()).isEqualTo(Values.DOUBLES);
    assertThat(diagonal(1e300, 1).get(0, 0)).isEqualTo(1e300);
    Matrix repeated =
        SparseMatrix.of(
            arena,
            1,
            1,
            entry -> {
              entry.visit(0, 0, 0x1p30);
              entry.visit(0, 0, 1);
            });
    assertThat(repeated.get(0, 0)).isEqualTo(0x1p30 + 1);
  }

  private SparseMatrix diagonal(double first, double second) {
    return SparseMatrix.of(
        arena,
        2,
        2,
        DenseMatrix.of(arena, new double[][] {{first, 0}, {0, second}})::forEachNonzero);
  }

  @Test
  void compressedColumnsAreReadInPlaceAndChecked() {
    var starts = arena.allocateFrom(JAVA_LONG, 0, 2, 2, 3);
    var values = arena.allocateFrom(JAVA_DOUBLE, 4, 5, 6);
    Matrix a =
        SparseMatrix.wrapColumns(
            2, 3, starts, arena.allocateFrom(JAVA_INT, 0, 1, 1), values, Values.DOUBLES);
    assertThat(new double[] {a.get(1, 0), a.get(1, 2), a.get(0, 2)}).containsExactly(5, 6, 0);
    for (int[] indices : new int[][] {{1, 0, 1}, {0, 0, 1}, {0, 2, 1}, {-1, 1, 1}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(
              () ->
                  SparseMatrix.wrapColumns(
                      2, 3, starts, arena.allocateFrom(JAVA_INT, indices), values, Values.DOUBLES))
          .withMessageContaining("column 0");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DenseMatrix.wrap(values, 2, 2, 2))
        .withMessageContaining("too few");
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
        .isThrownBy(() -> SparseMatrix.of(arena, 1L << 31, 1L << 31, entry -> {}))
        .withMessageContaining("2^31");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DenseMatrix.allocate(arena, 1L << 40, 1L << 40));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparseMatrix.of(arena, 1, 1, entry -> entry.visit(0, 1, 1)))
        .withMessageContaining("[0][1]");
  }

  @Test
  void anEntryThatIsNotFiniteIsFoundInEveryLayout() {
    Vec entries = Vec.of(arena, 1, 2, Double.NaN, 4, 5, Double.POSITIVE_INFINITY);
    DenseMatrix.wrap(entries.segment(), 2, 2, 3).requireFinite("padding is not read");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DenseMatrix.wrap(entries.segment(), 2, 2, 4).requireFinite("A"))
        .withMessageContaining("A[1][1]");
    Matrix shared = SparseMatrix.of(arena, 3, 3, to -> to.visit(2, 1, Double.NEGATIVE_INFINITY));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> shared.requireFinite("A"))
        .withMessageContaining("A[2][1]");
  }
}
