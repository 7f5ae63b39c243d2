package dev.resolvent.factor;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AnalysisTest {
  private static final Allowance ANY = new Allowance(1e300, Long.MAX_VALUE);

  @AutoClose private final Arena arena = Arena.ofConfined();

  private static @Nullable SparseLdl analyse(Arena arena, Sample s, double flops, long entries) {
    return SparseLdl.analyse(arena, s.order(), s.positive(), s.starts(), s.rows(), flops, entries);
  }

  private static Graph graph(Sample sample) {
    return new Graph(sample.order(), sample.starts(), sample.rows());
  }

  @Test
  void treesAndArrowsDoNotFill() {
    var random = new SplittableRandom(3);
    Sample tree =
        Sample.of(
            3000,
            0,
            links -> {
              for (int j = 1; j < 3000; j++) {
                links.add(j, random.nextInt(j));
              }
            });
    for (Sample sample : new Sample[] {tree, Sample.arrow(12, 1), Sample.arrow(50_000, 3)}) {
      assertThat(sample.load(arena).entries()).isEqualTo(sample.rows().length);
    }
  }

  @Test
  void aGridFillsLessThanByNestedDissection() {
    // George's bound is 31/4·k²·log₂k, which is 515,000 here. The band has a million entries.
    assertThat(Sample.grid(100).load(arena).entries()).isLessThan(230_000);
  }

  @Test
  void theCountsAreThoseOfPlainElimination() {
    for (int seed = 0; seed < 60; seed++) {
      Sample sample = Sample.random(seed);
      int order = sample.order();
      int[] ordering = requireNonNull(MinimumDegree.order(graph(sample), ANY));
      assertThat(ordering).hasSize(order).doesNotHaveDuplicates();
      var tree = requireNonNull(EliminationTree.of(graph(sample), ordering, ANY));
      BitSet[] columns = new BitSet[order];
      Arrays.setAll(columns, _ -> new BitSet());
      for (int j = 0; j < order; j++) {
        for (int at = sample.starts()[j]; at < sample.starts()[j + 1]; at++) {
          int row = tree.places[sample.rows()[at]];
          columns[Math.min(row, tree.places[j])].set(Math.max(row, tree.places[j]));
        }
      }
      for (int j = 0; j < order; j++) {
        BitSet column = columns[j];
        column.clear(0, j);
        assertThat(tree.counts[j]).isEqualTo(column.cardinality());
        column.stream().skip(1).forEach(row -> columns[row].or(column));
      }
    }
  }

  @Test
  void theLimitsAreExactAndARefusalTakesNoMemory() {
    Arena closed = Arena.ofConfined();
    closed.close();
    for (Sample sample : new Sample[] {Sample.grid(9), Sample.dense(150), Sample.arrow(400, 2)}) {
      SparseLdl ldl = sample.load(arena);
      assertThat(analyse(arena, sample, ldl.flops(), ldl.entries())).isNotNull();
      assertThat(analyse(closed, sample, ldl.flops() - 1, ldl.entries())).isNull();
      assertThat(analyse(closed, sample, ldl.flops(), ldl.entries() - 1)).isNull();
    }
  }

  @Test
  void noFactorWithinItsLimitsIsGivenUp() {
    for (int seed = 0; seed < 100; seed++) {
      Sample sample = Sample.random(seed);
      SparseLdl ldl = sample.load(arena);
      assertThat(analyse(arena, sample, ldl.flops(), ldl.entries())).isNotNull();
    }
  }

  @Test
  void paddingGivesWayToALimit() {
    Sample sample = Sample.band(300, 40);
    long padded = sample.load(arena).entries();
    SparseLdl tight = requireNonNull(analyse(arena, sample, 1e300, padded - 1));
    assertThat(tight.entries()).isLessThan(padded);
    tight.values().copyFrom(sample.values());
    tight.factor();
    assertThat(sample.backwardError(sample.solve(tight, arena))).isLessThan(1e-13);
  }

  @Test
  void theOrderingItselfGivesUp() {
    assertThat(MinimumDegree.order(graph(Sample.grid(100)), new Allowance(1e6, 1 << 30))).isNull();
    assertThat(MinimumDegree.order(graph(Sample.grid(100)), new Allowance(1e30, 90_000))).isNull();
  }

  @Test
  void longRowsAreSetAsideWhereTheyWouldMakeTheOrderingQuadratic() {
    // A transportation problem: each of side² variables is in two rows, of length side.
    int side = 400;
    int cells = side * side;
    Sample sample =
        Sample.of(
            cells + 2 * side,
            cells,
            links -> {
              for (int at = 0; at < cells; at++) {
                links.add(at, cells + at / side);
                links.add(at, cells + side + at % side);
              }
            });
    assertThat(Hubs.threshold(graph(sample))).isBetween(2, side - 1);
  }

  @Test
  void aPatternOfAnotherFormIsRefused() {
    int[] starts = {0, 1, 3};
    for (int[] rows : new int[][] {{0, 1, 0}, {0, 1, 1}, {0, -1, 1}, {0, 0, 2}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> SparseLdl.analyse(arena, 2, 1, starts, rows, 1e9, 100))
          .withMessageContaining("column 1");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparseLdl.analyse(arena, 2, 3, starts, new int[] {0, 0, 1}, 1e9, 100))
        .withMessageContaining("3 positive pivots");
  }
}
