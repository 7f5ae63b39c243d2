package dev.resolvent.problem;

import static java.math.MathContext.DECIMAL128;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Means and deviations against decimal arithmetic, in every storage, with and without weights. */
class MomentsTest {
  private static final int ROWS = 150;

  private final Arena arena = Arena.ofAuto();
  private final SplittableRandom random = new SplittableRandom(5);

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-200, 1e200})
  void ofColumnsInAnyUnits(double unit) {
    check(
        _ -> unit * random.nextDouble(-1, 1),
        _ -> unit * (1e9 + random.nextDouble()),
        i -> i % 7 == 0 ? unit * random.nextDouble() : 0,
        _ -> unit * 0.1,
        _ -> 0);
  }

  @Test
  void ofIndicators() {
    check(i -> i % 2 * 0.3, _ -> 0.3, _ -> 0, i -> i == 9 ? 0 : 0.3, i -> i == 0 ? 0.3 : 0);
  }

  @Test
  void ofAColumnThatVariesOnlyInARowWithoutWeight() {
    check(i -> i == 0 ? 1e300 : 0.1, i -> i == 0 ? 0 : 0.1);
  }

  private void check(IntToDoubleFunction... columns) {
    DenseMatrix dense = DenseMatrix.allocate(arena, ROWS, columns.length);
    for (int i = 0; i < ROWS; i++) {
      for (int j = 0; j < columns.length; j++) {
        dense.set(i, j, columns[j].applyAsDouble(i));
      }
    }
    SparseMatrix sparse = SparseMatrix.of(arena, ROWS, columns.length, dense::forEachNonzero);
    Vec roots = Vec.of(arena, random.doubles(ROWS).toArray());
    roots.set(0, 0);
    for (Matrix matrix : List.of(dense, sparse, sparse.byColumns(arena))) {
      check(matrix, null);
      check(matrix, roots);
    }
  }

  private void check(Matrix matrix, @Nullable Vec roots) {
    var data = new Observations(matrix, Vec.allocate(arena, ROWS), roots, Loss.squared());
    Moments moments = Moments.ofFeatures(data, arena);
    // The second time must not see what the first left.
    moments.measure();
    moments.measure();
    for (int j = 0; j < matrix.columns(); j++) {
      BigDecimal total = BigDecimal.ZERO;
      BigDecimal sum = BigDecimal.ZERO;
      BigDecimal squares = BigDecimal.ZERO;
      for (int i = 0; i < ROWS; i++) {
        var weight = new BigDecimal(data.weight(i));
        var value = new BigDecimal(matrix.get(i, j));
        total = total.add(weight);
        sum = sum.add(weight.multiply(value));
        squares = squares.add(weight.multiply(value.pow(2)));
      }
      double mean = sum.divide(total, DECIMAL128).doubleValue();
      BigDecimal spread = squares.multiply(total).subtract(sum.pow(2)).round(DECIMAL128);
      double deviation = spread.sqrt(DECIMAL128).divide(total, DECIMAL128).doubleValue();
      // Zero for a constant column, which must be exact.
      double slack = deviation == 0 ? 0 : 1e-11 * deviation + 8 * Math.ulp(mean);
      assertThat(moments.means.get(j)).as("mean %d", j).isCloseTo(mean, within(slack));
      assertThat(moments.deviations.get(j)).as("column %d", j).isCloseTo(deviation, within(slack));
    }
  }
}
