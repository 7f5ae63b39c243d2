package dev.resolvent.solver;

import dev.resolvent.method.Iterate;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.Loss;
import dev.resolvent.problem.MatrixGame;
import dev.resolvent.problem.Regression;
import dev.resolvent.simd.Vm;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The programs of {@link ColdStartTest}. Each prints what it saw as name=value. */
final class ColdStarts {
  private static final int N = 21;

  private final Arena arena = Arena.ofConfined();
  private final BoxProblem problem = new BoxProblem(Arena.ofShared(), N, 4);
  private final Vec x = Vec.allocate(arena, N);
  private final int threads = Thread.activeCount();

  private ColdStarts() {}

  public static void main(String[] args) throws InterruptedException {
    switch (args[0]) {
      case "once" -> say("status", Solver.solve(new ColdStarts().problem.inclusion).status());
      case "unasked" -> new ColdStarts().unasked();
      case "warmUp" -> new ColdStarts().warmUp();
      case "batch" -> new ColdStarts().batch();
      default -> Thread.ofVirtual().start(() -> new ColdStarts().plain()).join();
    }
  }

  private void plain() {
    Solver.builder(problem.inclusion).build(arena).warmUp();
    say("warm", Backend.isWarm());
    say("kernels", Backend.kernels());
  }

  private void unasked() {
    double[] first = Solver.solve(problem.inclusion).x();
    Solver hurried =
        Solver.builder(problem.inclusion).timeLimit(Duration.ofSeconds(1)).build(arena);
    long bytes = 0;
    for (long start = System.nanoTime(); System.nanoTime() - start < 3_000_000_000L; ) {
      x.fill(0);
      bytes -= Vm.allocatedBytes();
      hurried.solve(x);
      bytes += Vm.allocatedBytes();
    }
    // The JVM allocates a few strings as it compiles a class; one drill makes megabytes.
    say("underDeadline", bytes < 100_000 && !Backend.isWarm() ? "cold" : bytes);
    Solver solver = Solver.builder(problem.inclusion).build(arena);
    boolean sameBits = true;
    for (long start = System.nanoTime();
        !Backend.isWarm() && System.nanoTime() - start < 240_000_000_000L; ) {
      x.fill(0);
      solver.reset();
      solver.solve(x);
      sameBits &= Arrays.equals(x.toArray(), first);
    }
    say("later", Backend.isWarm() ? "warm" : "cold");
    say("sameBits", sameBits);
    say("newThreads", Thread.activeCount() - threads);
  }

  private void warmUp() {
    double[] first = Solver.solve(problem.inclusion).x();
    var counter = new Counter();
    Solver solver = Solver.builder(problem.inclusion).observer(counter).build(arena);
    Solver late = Solver.builder(problem.inclusion).timeLimit(Duration.ZERO).build(arena);
    Vec q = Vec.of(arena, problem.q.toArray());
    double[] answer = new double[N];
    // The first use of a class from this one allocates in the class loader.
    problem.f.updateOffset(q);
    problem.box.update(problem.lower, problem.upper);
    var _ = Vm.allocatedBytes();
    late.warmUp();
    solver.warmUp();
    say("warm", Backend.isWarm());
    say("observed", counter.steps);

    long bytes = -Vm.allocatedBytes();
    solver.solve(x);
    x.copyTo(answer);
    for (int tick = 0; tick < 200; tick++) {
      q.set(tick % N, q.get(tick % N) + (tick % 50 == 0 ? 1 : 1e-3));
      problem.f.updateOffset(q);
      problem.box.update(problem.lower, problem.upper);
      late.solve(x);
      solver.solve(x);
    }
    bytes += Vm.allocatedBytes();
    say("bytes", bytes);
    say("sameBits", Arrays.equals(answer, first));
    say("newThreads", Thread.activeCount() - threads);
  }

  private void batch() {
    Vec labels =
        Vec.of(arena, new SplittableRandom(1).doubles(N).map(u -> u < 0.5 ? -1 : 1).toArray());
    Regression regression =
        Regression.builder(problem.m, labels, Loss.logistic()).l2(1).build(arena);
    MatrixGame game = MatrixGame.of(DenseMatrix.of(arena, new double[][] {{2, -1}, {-1, 1}}));
    List<Inclusion> all = List.of(problem.inclusion, regression.inclusion(), game.inclusion());
    Batch batch =
        Batch.of(
            all.stream().map(each -> Solver.builder(each).build(arena)).toList(),
            all.stream().map(each -> Vec.allocate(arena, each.dimension())).toList());
    var _ = Vm.allocatedBytes();
    batch.warmUp();
    long bytes = -Vm.allocatedBytes();
    int solved = batch.solve();
    bytes += Vm.allocatedBytes();
    say("warm", Backend.isWarm());
    say("solved", solved);
    say("bytes", bytes);
  }

  private static void say(String name, Object value) {
    System.out.print(name + "=" + value + " ");
  }

  /** A class with no strings, which the JVM would allocate when C2 comes to it. */
  private static final class Counter implements Observer {
    long steps;

    @Override
    public void onStep(Progress progress, Iterate latest) {
      steps++;
    }
  }
}
