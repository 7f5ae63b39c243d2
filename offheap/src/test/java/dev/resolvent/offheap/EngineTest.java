package dev.resolvent.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.resolvent.offheap.MatrixProducts.Form;
import dev.resolvent.offheap.blas.Garbage;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class EngineTest {
  private final Samples samples = new Samples();

  @Test
  void everyNumberOfThreadsGivesTheSameBits() {
    List<Matrix> matrices =
        new ArrayList<>(samples.storages(samples.dense(2100, 135, samples.real)));
    matrices.addAll(samples.storages(samples.dense(30, 9000, samples.real)));
    matrices.add(samples.storages(samples.indicators(40_000, 12)).get(1));
    matrices.add(samples.symmetric(600, samples.real));
    for (Matrix a : matrices) {
      Vec x = samples.vector(a.columns(), samples.real);
      Vec y = samples.vector(a.rows(), samples.real);
      double[][] expected = results(a, x, y, 1);
      assertThat(expected[5]).as("a sweep, as two products").isEqualTo(expected[6]);
      for (int threads : new int[] {2, 3, 7}) {
        assertThat(results(a, x, y, threads)).isDeepEqualTo(expected);
      }
    }
  }

  private double[][] results(Matrix a, Vec x, Vec y, int threads) {
    try (Engine engine = Engine.start(threads, Blas.java())) {
      Workspace workspace = Workspace.of(samples.arena, engine);
      Products products =
          a.rows() == a.columns() ? Products.ofSymmetric(a, workspace) : Products.of(a, workspace);
      List<Vec> out = new ArrayList<>();
      for (int k = 0; k < 7; k++) {
        out.add(workspace.vector(k % 2 == 0 && k < 6 ? a.rows() : a.columns()));
      }
      products.multiply(x, out.get(0));
      products.multiplyTransposed(y, out.get(1));
      products.multiplyBoth(x, out.get(2), y, out.get(3));
      products.sweep(x, out.get(4), (from, to) -> {}, out.get(4), out.get(5));
      products.multiplyTransposed(out.get(0), out.get(6));
      return out.stream().map(Vec::toArray).toArray(double[][]::new);
    }
  }

  @Test
  void matrixProductsGiveTheSameBitsToo() {
    DenseMatrix a = samples.dense(300, 101, samples.real);
    DenseMatrix b = samples.dense(101, 90, samples.real);
    List<double[][]> results = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      try (Engine engine = Engine.start(threads, Blas.java())) {
        MatrixProducts products = MatrixProducts.of(Workspace.of(samples.arena, engine));
        DenseMatrix c = DenseMatrix.allocate(samples.arena, 300, 90);
        DenseMatrix gram = DenseMatrix.allocate(samples.arena, 90, 90);
        products.multiply(a, b, c);
        products.gram(1, c, Form.TRANSPOSED, 0, gram);
        results.add(gram.toArrays());
      }
    }
    assertThat(results.get(1)).isDeepEqualTo(results.get(0));
  }

  @Test
  void workersShareLargeWorkAndEndWithTheEngine() {
    Set<Thread> seen = ConcurrentHashMap.newKeySet();
    Products products;
    Vec x = samples.vector(300, samples.real);
    try (Engine engine = Engine.start(2, Blas.java())) {
      Workspace workspace = Workspace.of(samples.arena, engine);
      Vec t = workspace.vector(100);
      Products.RowRange note = (from, to) -> seen.add(Thread.currentThread());
      Products.of(samples.dense(100, 300, samples.real), workspace)
          .sweep(x, t, note, t, workspace.vector(300));
      assertThat(seen).containsExactly(Thread.currentThread());

      products = Products.of(samples.dense(300, 300, samples.real), workspace);
      Vec u = workspace.vector(300);
      products.sweep(x, u, meeting(seen, () -> {}), u, workspace.vector(300));
      assertThat(seen).hasSize(2);
    }
    seen.remove(Thread.currentThread());
    assertThat(seen).noneMatch(Thread::isAlive);
    assertThatIllegalStateException()
        .isThrownBy(() -> products.multiply(x, samples.vector(300, samples.real)))
        .withMessageContaining("closed");
  }

  @Test
  void aWorkersExceptionReachesTheCallerAndLeavesTheEngineUsable() {
    try (Engine engine = Engine.start(2, Blas.java())) {
      Workspace workspace = Workspace.of(samples.arena, engine);
      DenseMatrix a = samples.dense(300, 300, samples.whole);
      Products products = Products.of(a, workspace);
      Vec t = workspace.vector(300);
      Vec out = workspace.vector(300);
      Thread caller = Thread.currentThread();
      Runnable failOnWorker =
          () -> {
            if (!Thread.currentThread().equals(caller)) {
              throw new ArithmeticException("on a worker");
            }
          };
      assertThatThrownBy(
              () ->
                  products.sweep(
                      a.row(0), t, meeting(ConcurrentHashMap.newKeySet(), failOnWorker), t, out))
          .hasMessage("on a worker");
      products.multiply(a.row(0), t);
      a.multiply(a.row(0), out);
      assertThat(t.toArray()).isEqualTo(out.toArray());
    }
  }

  /** Holds each thread until two have come, and then runs the action. */
  private static Products.RowRange meeting(Set<Thread> seen, Runnable action) {
    return (from, to) -> {
      seen.add(Thread.currentThread());
      while (seen.size() < 2 && !Thread.currentThread().isInterrupted()) {
        Thread.onSpinWait();
      }
      action.run();
    };
  }

  @Test
  void callersShareAnEngineAndEachPartRunsOnce() throws Exception {
    try (Engine engine = Engine.start(3, Blas.java());
        var callers = Executors.newFixedThreadPool(3)) {
      List<Future<?>> calls = new ArrayList<>();
      for (int parts : new int[] {2, 5, 64}) {
        calls.add(
            callers.submit(
                () -> {
                  int[] runs = new int[parts];
                  for (int round = 1; round <= 20_000; round++) {
                    engine.run(part -> runs[part]++, parts);
                    assertThat(runs[round % parts]).isEqualTo(round);
                  }
                }));
      }
      for (Future<?> call : calls) {
        call.get();
      }
    }
  }

  @Test
  void confinedMemoryIsRefusedBeforeAnyWork() {
    try (Engine engine = Engine.start(2, Blas.java());
        Arena confined = Arena.ofConfined()) {
      Workspace workspace = Workspace.of(samples.arena, engine);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Workspace.of(confined, engine))
          .withMessageContaining("Arena.ofShared()");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Products.of(DenseMatrix.allocate(confined, 2, 2), workspace))
          .withMessageContaining("the matrix");
      Products products = Products.of(samples.dense(2, 2, samples.whole), workspace);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> products.multiply(Vec.allocate(confined, 2), workspace.vector(2)))
          .withMessageContaining("confined");
    }
    assertThatIllegalArgumentException().isThrownBy(() -> Engine.start(0, Blas.java()));
  }

  @Test
  void noThreadAllocatesOnceCompiled(@TempDir Path folder) throws IOException {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Engine engine = Engine.start(2, Blas.java());
        Arena arena = Arena.ofShared()) {
      Workspace workspace = Workspace.of(arena, engine);
      DenseMatrix dense = samples.dense(261, 253, samples.real);
      List<Matrix> matrices = new ArrayList<>(samples.storages(dense));
      matrices.add(Samples.mapped(dense, folder, arena));
      matrices.add(samples.dense(9, 8000, samples.real));
      matrices.add(samples.dense(41, 37, samples.real));
      matrices.add(samples.storages(samples.indicators(20_000, 9)).get(1));
      long worker =
          Thread.getAllStackTraces().keySet().stream()
              .filter(t -> t.getName().startsWith("resolvent-worker"))
              .findFirst()
              .orElseThrow()
              .threadId();
      for (Matrix a : matrices) {
        Products products = Products.of(a, workspace);
        Vec x = samples.vector(a.columns(), samples.real);
        Vec y = samples.vector(a.rows(), samples.real);
        Vec t = workspace.vector(a.rows());
        Vec out = workspace.vector(a.columns());
        Runnable call =
            () -> {
              products.multiplyBoth(x, t, y, out);
              products.sweep(x, t, (from, to) -> {}, y, out);
            };
        assertThat(Garbage.onceCompiled(call)).isZero();
        long byWorker = -1;
        for (int round = 0; round < 100 && byWorker != 0; round++) {
          long before = threads.getThreadAllocatedBytes(worker);
          Garbage.onceCompiled(call);
          byWorker = threads.getThreadAllocatedBytes(worker) - before;
        }
        assertThat(byWorker).isZero();
      }
    }
  }
}
