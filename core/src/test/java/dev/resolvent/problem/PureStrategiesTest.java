package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PureStrategiesTest {
  /** Small whole payoffs make ties, zeros and saddle points common. */
  @Test
  void thePrunedSearchOfADenseGameEqualsTheFullOneOfASparseGame() {
    var random = new SplittableRandom(8);
    Arena arena = Arena.ofAuto();
    for (int game = 0; game < 300; game++) {
      int rows = random.nextInt(1, 7);
      int columns = random.nextInt(1, 7);
      Vec entries =
          Vec.of(arena, random.ints((long) rows * columns, -3, 4).asDoubleStream().toArray());
      DenseMatrix a = DenseMatrix.wrap(entries.segment(), rows, columns, columns);
      PureStrategies dense = PureStrategies.of(a);
      PureStrategies sparse =
          PureStrategies.of(SparseMatrix.of(arena, rows, columns, a::forEachNonzero));
      assertThat(dense.row()).isEqualTo(sparse.row());
      assertThat(dense.column()).isEqualTo(sparse.column());
      assertThat(dense.maximin() - sparse.maximin()).isZero();
      assertThat(dense.minimax() - sparse.minimax()).isZero();
    }
  }
}
