package dev.resolvent.bench;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.solver.Backend;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.time.Duration;
import org.HdrHistogram.Histogram;

/** Times solves that miss their deadline, in a fresh JVM, for {@link DeadlineReport}. */
final class DeadlineRun {
  private static final long PERIOD = 1_000_000;
  private static final double UNREACHABLE = 1e-300;

  /** The calls of a part that are timed together, so that reading the clock adds little. */
  private static final int CALLS = 4;

  private final long deadline;
  private final Solver solver;
  private final Operator operator;
  private final Resolvent resolvent;
  private final Vec start;
  private final Vec x;
  private final Vec forward;
  private final Vec scratch;

  private DeadlineRun(Sequence sequence, long deadline, Arena arena) {
    this.deadline = deadline;
    Inclusion problem = pose(sequence, arena);
    long size = problem.dimension();
    solver =
        Solver.builder(problem)
            .tolerance(UNREACHABLE)
            .timeLimit(Duration.ofNanos(deadline))
            .build(arena);
    operator = problem.operator().bind(Workspace.of(arena), size);
    resolvent = problem.resolvent().bind(Workspace.of(arena), size);
    start =
        sequence instanceof Workload workload
            ? Vec.of(arena, workload.centre())
            : Vec.allocate(arena, size);
    x = Vec.of(arena, start.toArray());
    forward = Vec.allocate(arena, size);
    scratch = Vec.allocate(arena, size);
  }

  private static Inclusion pose(Sequence sequence, Arena arena) {
    return switch (sequence) {
      case Plans plans -> ResolventPlans.program(plans.in(true), arena).inclusion();
      case Workload workload ->
          Inclusion.of(
              workload.size(),
              ResolventTicks.gradient(workload, arena),
              ResolventTicks.feasibleSet(workload));
    };
  }

  /** Takes a {@link Scenario}, its size, the deadline in nanoseconds and a number of solves. */
  static void main(String[] args) {
    Sequence workload = Scenario.valueOf(args[0]).workload(Integer.parseInt(args[1]), 1, 1);
    try (Arena arena = Arena.ofConfined()) {
      new DeadlineRun(workload, Long.parseLong(args[2]), arena).report(Integer.parseInt(args[3]));
    }
  }

  private void report(int solves) {
    var overruns = new Histogram(3);
    var evaluation = new Histogram(3);
    var resolution = new Histogram(3);
    var check = new Histogram(3);
    solver.warmUp();
    long first = overrun();
    long due = System.nanoTime();
    for (int solve = 0; solve < solves; solve++) {
      due += PERIOD;
      // No onSpinWait: a hypervisor may answer it by leaving the guest, which cools the caches.
      while (System.nanoTime() - due < 0) {}
      overruns.recordValue(overrun());
      evaluation.recordValue(time(() -> operator.apply(x, scratch)));
      forward.setCombination(1, x, -1, scratch);
      resolution.recordValue(time(() -> resolvent.resolve(1, forward, scratch)));
      check.recordValue(time(this::check));
    }
    System.out.printf(
        "kernels=%s first=%d median=%d tail=%d worst=%d evaluation=%d resolvent=%d check=%d%n",
        Backend.kernels(),
        first,
        overruns.getValueAtPercentile(50),
        overruns.getValueAtPercentile(99),
        overruns.getMaxValue(),
        evaluation.getValueAtPercentile(50),
        resolution.getValueAtPercentile(50),
        check.getValueAtPercentile(50));
  }

  /** Returns by how many nanoseconds, as the caller sees it, a cold start returns late. */
  private long overrun() {
    x.copyFrom(start);
    long began = System.nanoTime();
    Status status = solver.solve(x);
    long late = System.nanoTime() - began - deadline;
    if (status != Status.TIME_LIMIT) {
      throw new IllegalStateException("the solve ended before its deadline, as " + status);
    }
    return late;
  }

  /** The work of a final check: a certificate, its norm, and a copy of the point. */
  private void check() {
    solver.certificate(scratch);
    forward.set(0, scratch.norm());
    scratch.copyFrom(x);
  }

  private static long time(Runnable part) {
    long began = System.nanoTime();
    for (int call = 0; call < CALLS; call++) {
      part.run();
    }
    return (System.nanoTime() - began) / CALLS;
  }
}
