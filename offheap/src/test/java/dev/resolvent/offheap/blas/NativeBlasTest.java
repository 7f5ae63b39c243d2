package dev.resolvent.offheap.blas;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntBinaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Products of small whole numbers, which are exact in any order of summation. */
class NativeBlasTest {
  @AutoClose private final Arena arena = Arena.ofConfined();
  private final SplittableRandom random = new SplittableRandom(1);
  private NativeBlas blas;

  /** A matrix whose gaps between rows hold NaN. */
  private final class Block {
    final int stride;
    final MemorySegment entries;

    Block(int rows, int columns) {
      stride = columns == 0 ? 0 : columns + random.nextInt(4);
      entries = arena.allocate(JAVA_DOUBLE, (long) rows * stride);
      for (int i = 0; i < rows * stride; i++) {
        entries.setAtIndex(
            JAVA_DOUBLE, i, i % stride < columns ? random.nextInt(-9, 10) : Double.NaN);
      }
    }

    int get(boolean transposed, int i, int j) {
      return (int) entries.getAtIndex(JAVA_DOUBLE, transposed ? j * stride + i : i * stride + j);
    }

    /** Returns the contents with the entries of a corner replaced. */
    double[] with(int rows, int columns, IntBinaryOperator entry) {
      double[] all = entries.toArray(JAVA_DOUBLE);
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < columns; j++) {
          all[i * stride + j] = entry.applyAsInt(i, j);
        }
      }
      return all;
    }

    void assertHolds(double[] expected) {
      double[] actual = entries.toArray(JAVA_DOUBLE);
      for (int i = 0; i < actual.length; i++) {
        actual[i] += 0.0; // a zero may have either sign
      }
      assertThat(actual).isEqualTo(expected);
    }
  }

  @BeforeEach
  void load() {
    blas = Libraries.real();
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,1",
    "2,3,4",
    "33,17,65",
    "130,70,90",
    "0,3,2",
    "3,0,2",
    "3,2,0",
    "1,40,1",
    "40,1,9"
  })
  void productsAreExactAndTouchNothingElse(int m, int n, int k) {
    for (boolean first : new boolean[] {false, true}) {
      Block a = first ? new Block(k, m) : new Block(m, k);
      gemv(first, m, k, a);
      for (int beta : new int[] {0, -3}) {
        syrk(first, m, k, a, beta);
        gemm(first, false, m, n, k, a, beta);
        gemm(first, true, m, n, k, a, beta);
      }
    }
  }

  private void gemv(boolean transposed, int m, int k, Block a) {
    Block x = new Block(1, k);
    Block out = new Block(1, m);
    double[] expected = out.with(1, m, (_, i) -> dot(a, transposed, i, x, true, 0, k));
    out.entries.asSlice(0, 8L * m).fill((byte) -1);
    blas.gemv(
        transposed,
        transposed ? k : m,
        transposed ? m : k,
        a.entries,
        a.stride,
        x.entries,
        out.entries);
    out.assertHolds(expected);
  }

  private void gemm(boolean turnA, boolean turnB, int m, int n, int k, Block a, int beta) {
    Block b = turnB ? new Block(n, k) : new Block(k, n);
    Block c = new Block(m, n);
    double[] expected =
        c.with(m, n, (i, j) -> 2 * dot(a, turnA, i, b, turnB, j, k) + beta * c.get(false, i, j));
    if (beta == 0) {
      c.entries.fill((byte) -1); // NaN
    }
    blas.gemm(
        turnA, turnB, m, n, k, 2, a.entries, a.stride, b.entries, b.stride, beta, c.entries,
        c.stride);
    c.assertHolds(expected);
  }

  private void syrk(boolean turn, int n, int k, Block a, int beta) {
    Block c = new Block(n, n);
    double[] expected =
        c.with(
            n,
            n,
            (i, j) ->
                j < i
                    ? c.get(false, i, j)
                    : 2 * dot(a, turn, i, a, !turn, j, k) + beta * c.get(false, i, j));
    blas.syrk(turn, n, k, 2, a.entries, a.stride, beta, c.entries, c.stride);
    c.assertHolds(expected);
  }

  private static int dot(Block a, boolean turnA, int i, Block b, boolean turnB, int j, int k) {
    int sum = 0;
    for (int p = 0; p < k; p++) {
      sum += a.get(turnA, i, p) * b.get(turnB, p, j);
    }
    return sum;
  }

  @Test
  void badArgumentsNeverReachTheLibrary() {
    MemorySegment a = doubles(6);
    MemorySegment x = doubles(3);
    MemorySegment c = doubles(4);
    refuses("A cannot be -1 by 3", () -> blas.gemv(false, -1, 3, a, 3, x, c));
    refuses("stride of 2", () -> blas.gemv(false, 2, 3, a, 2, x, c));
    refuses("2^31", () -> blas.gemv(false, 1, 3, a, 1L << 31, x, c));
    refuses("2^31", () -> blas.gemm(false, false, 0, 0, 1L << 32, 1, a, 1L << 32, x, 0, 0, c, 0));
    refuses("A has 6 doubles", () -> blas.gemv(false, 2, 3, a, 4, x, c));
    refuses("x has 2 doubles", () -> blas.gemv(false, 2, 3, a, 3, doubles(2), c));
    refuses("out has 2 doubles", () -> blas.gemv(true, 2, 3, a, 3, x, doubles(2)));
    refuses("out is read-only", () -> blas.gemv(false, 2, 3, a, 3, x, c.asReadOnly()));
    refuses(
        "x must be off-heap",
        () -> blas.gemv(false, 2, 3, a, 3, MemorySegment.ofArray(new double[3]), c));
    refuses("aligned", () -> blas.gemv(false, 2, 3, a, 3, x, c.asSlice(4)));
    refuses("x and out", () -> blas.gemv(false, 2, 3, a, 3, x, x.asSlice(8)));
    refuses("A and out", () -> blas.gemv(false, 2, 3, a, 3, x, a.asSlice(32)));
    refuses("B has 3 doubles", () -> blas.gemm(false, true, 2, 2, 3, 1, a, 3, x, 3, 0, c, 2));
    refuses("C has 4 doubles", () -> blas.gemm(true, false, 3, 3, 2, 1, a, 3, a, 3, 0, c, 3));
    refuses("A and C", () -> blas.gemm(false, false, 2, 2, 2, 1, c, 2, a, 2, 0, c, 2));
    refuses("B and C", () -> blas.gemm(false, false, 2, 2, 2, 1, a, 2, c, 2, 0, c, 2));
    refuses("A cannot be 2 by 3", () -> blas.syrk(true, 3, 2, 1, a, 2, 0, doubles(9), 3));
    refuses("C is read-only", () -> blas.syrk(false, 2, 3, 1, a, 3, 0, c.asReadOnly(), 2));
    refuses("A and C", () -> blas.syrk(false, 2, 3, 1, a, 3, 0, a, 2));
  }

  @Test
  void memoryThatIsFreedOrAnotherThreadsIsAnException() {
    MemorySegment freed;
    try (Arena brief = Arena.ofConfined()) {
      freed = brief.allocate(JAVA_DOUBLE, 4);
    }
    MemorySegment a = doubles(4);
    MemorySegment c = doubles(4);
    assertThatIllegalStateException().isThrownBy(() -> blas.gemv(false, 2, 2, a, 2, freed, c));
    assertThatThrownBy(
            CompletableFuture.runAsync(
                    () -> blas.syrk(false, 2, 2, 1, a, 2, 0, c, 2),
                    task -> new Thread(task).start())
                ::join)
        .hasCauseInstanceOf(WrongThreadException.class);
  }

  @Test
  void compiledCallsAllocateNothing() {
    MemorySegment a = doubles(16);
    MemorySegment b = doubles(16).asReadOnly();
    MemorySegment c = doubles(16);
    Runnable calls =
        () -> {
          blas.gemv(true, 4, 4, a, 4, b, c);
          blas.gemm(false, true, 4, 4, 4, 1, a, 4, b, 4, 0, c, 4);
          blas.syrk(true, 4, 4, 1, a, 4, 0, c, 4);
        };
    assertThat(Garbage.onceCompiled(calls)).isZero();
  }

  private MemorySegment doubles(int count) {
    return arena.allocate(JAVA_DOUBLE, count);
  }

  private static void refuses(String words, ThrowingCallable call) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(words);
  }
}
