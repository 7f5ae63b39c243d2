package dev.resolvent.bench;

import dev.resolvent.offheap.Blas;
import dev.resolvent.offheap.Cholesky;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Engine;
import dev.resolvent.offheap.Svd;
import dev.resolvent.offheap.SymmetricEigen;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The three decompositions of one random positive definite matrix, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsPrepend = BackendGuard.SIMD,
    jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED"})
public class DecompositionBenchmark {
  @Param({"2", "8", "32", "128", "512"})
  int n;

  @Param({"java", "native"})
  String blas;

  private Arena arena;
  private DenseMatrix matrix;
  private SymmetricEigen eigen;
  private Svd svd;
  private Cholesky cholesky;

  /** Draws the matrix. Fails if native code was asked for and would not run. */
  @Setup(Level.Trial)
  public void setUp() {
    Blas library = blas.equals("native") ? Blas.requireNative().withThreads(1) : Blas.java();
    arena = Arena.ofShared();
    Workspace workspace = Workspace.of(arena, Engine.serial(library));
    eigen = SymmetricEigen.of(n, workspace);
    svd = Svd.of(n, n, workspace);
    cholesky = Cholesky.of(n, workspace);
    // A native library without LAPACK leaves the decompositions to Java.
    BackendGuard.requireKernelsAndBlas(blas, eigen.isNative() ? library.name() : "java");
    matrix = DenseMatrix.allocate(arena, n, n);
    var random = new SplittableRandom(1);
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        // The random part's eigenvalues lie within about 2·√(n/3) of zero.
        double entry = random.nextDouble(-1, 1) + (i == j ? 2 * Math.sqrt(n) : 0);
        matrix.set(i, j, entry);
        matrix.set(j, i, entry);
      }
    }
  }

  /** Frees it. */
  @TearDown
  public void close() {
    arena.close();
  }

  /** Finds all eigenvalues and eigenvectors. */
  @Benchmark
  public void eigen() {
    eigen.decompose(matrix);
  }

  /** Finds all singular values and vectors. */
  @Benchmark
  public void svd() {
    svd.decompose(matrix);
  }

  /** Factors, to the last row. */
  @Benchmark
  public void cholesky() {
    if (!cholesky.factor(matrix)) {
      throw new IllegalStateException("the matrix is not positive definite");
    }
  }
}
