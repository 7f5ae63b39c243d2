package dev.resolvent.bench;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One warm re-solve of min ½xᵀQx + cᵀx on a box or the simplex, after c has drifted. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 3,
    jvmArgsPrepend = BackendGuard.SIMD,
    jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class ResolveBenchmark {
  private static final int TICKS = 16;
  private static final double DRIFT = 0.1;
  private static final double TOLERANCE = 1e-6;

  /** The set, and the number of variables. */
  @Param({"box-10", "box-50", "box-200", "simplex-50"})
  String problem;

  private final Vec[] ticks = new Vec[TICKS];
  private Arena arena;
  private Vec c;
  private Vec x;
  private Solver solver;

  /** Draws the problem. The ticks go round an ellipse, so that the last leads back to the first. */
  @Setup
  public void setUp() {
    BackendGuard.requireKernels();
    int dash = problem.indexOf('-');
    Prox set =
        switch (problem.substring(0, Math.max(dash, 0))) {
          case "box" -> Prox.box(-0.5, 0.5);
          case "simplex" -> Prox.simplex(1);
          default ->
              throw new IllegalArgumentException(
                  "problem must be box-N or simplex-N, but is " + problem);
        };
    int n = Integer.parseInt(problem.substring(dash + 1));
    var random = new SplittableRandom(1);
    arena = Arena.ofShared();
    c = Vec.allocate(arena, n);
    x = Vec.allocate(arena, n);
    double[] centre = random.doubles(n, -1, 1).toArray();
    double[] phase = random.doubles(n, 0, 2 * Math.PI).toArray();
    for (int t = 0; t < TICKS; t++) {
      ticks[t] = Vec.allocate(arena, n);
      for (int i = 0; i < n; i++) {
        ticks[t].set(i, centre[i] + DRIFT * Math.sin(phase[i] + 2 * Math.PI * t / TICKS));
      }
    }
    Inclusion inclusion = Inclusion.of(n, Operators.quadratic(hessian(n, random), c), set);
    solver = Solver.builder(inclusion).tolerance(TOLERANCE).build(arena);
  }

  /** Frees it. */
  @TearDown
  public void close() {
    arena.close();
  }

  /** Goes round once, so that every call does the same ticks. */
  @Benchmark
  @OperationsPerInvocation(TICKS)
  public void resolve() {
    for (Vec tick : ticks) {
      c.copyFrom(tick);
      Status status = solver.solve(x);
      if (status != Status.SOLVED) {
        throw new IllegalStateException("a re-solve ended as " + status);
      }
    }
  }

  /** The random part's eigenvalues lie within about 2/√3 of zero. */
  private DenseMatrix hessian(int n, SplittableRandom random) {
    DenseMatrix q = DenseMatrix.allocate(arena, n, n);
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        double entry = random.nextDouble(-1, 1) / Math.sqrt(n) + (i == j ? 1.5 : 0);
        q.set(i, j, entry);
        q.set(j, i, entry);
      }
    }
    return q;
  }
}
