package dev.resolvent.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.resolvent.method.Methods;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.ArrayOperator;
import dev.resolvent.problem.Loss;
import dev.resolvent.problem.MatrixGame;
import dev.resolvent.problem.QuarticSaddle;
import dev.resolvent.problem.Regression;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Once warm, a whole solve of many iterations allocates nothing. */
@ParameterizedClass
@MethodSource("dev.resolvent.method.Methods#names")
class AllocationTest {
  private static final int ITERATIONS = 50;

  @Parameter String method;

  private final Arena arena = Arena.ofAuto();
  private final QuarticSaddle quartic = QuarticSaddle.generate(1, 1, arena);

  @Test
  void onTheQuarticBenchmark() {
    assertNoAllocation(quartic.inclusion());
  }

  @Test
  void onAGame() {
    assertNoAllocation(MatrixGame.of(quartic.coupling()).inclusion());
  }

  @Test
  void onAWeightedSparseRegression() {
    Matrix features = SparseMatrix.of(arena, 100, 10, quartic.c()::forEachNonzero);
    Vec counts = Vec.of(arena, new SplittableRandom(1).doubles(100, 0, 5).toArray());
    assertNoAllocation(
        Regression.builder(features, counts, Loss.poisson())
            .rowWeights(counts)
            .l1(1e-4)
            .build(arena)
            .inclusion());
  }

  @Test
  void withAUsersOwnArraysAndResolvent() {
    ArrayOperator f =
        (x, out) -> {
          out[0] = x[1] - 1;
          out[1] = 2 - x[0];
        };
    assertNoAllocation(Inclusion.ofArrays(2, f, (_, in, out) -> out.copyFrom(in)));
  }

  private void assertNoAllocation(Inclusion problem) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Solver solver =
        Solver.builder(problem)
            .method(Methods.named(method))
            .tolerance(1e-300)
            .maxIterations(ITERATIONS)
            .timeLimit(Duration.ofHours(1))
            .observer((_, _) -> {})
            .build(arena);
    Vec x = Vec.allocate(arena, problem.dimension());
    long allocated = -1;
    long giveUp =
        System.nanoTime()
            + Duration.ofSeconds(Long.getLong("resolvent.test.patience", 240)).toNanos();
    while (allocated != 0 && System.nanoTime() - giveUp < 0) {
      x.fill(0);
      solver.reset();
      long before = threads.getCurrentThreadAllocatedBytes();
      solver.solve(x);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(solver.iterations()).isEqualTo(ITERATIONS);
    assertThat(allocated).isZero();
  }
}
