package dev.resolvent.solver;

import dev.resolvent.method.Method;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Warming;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The work of a {@link Comparison}. For fair times it has three stages. A glimpse of every method
 * shows which kernels to warm, and shows the JIT all the methods before it favours one. Then each
 * runs in full. Last, the short runs, in which compilation weighs most, are repeated in turns.
 */
final class Contest {
  private static final long GLIMPSE_NANOS = 30_000_000;
  private static final int TURNS = 5;
  private static final long TURN_NANOS = 40_000_000;

  /** A method that has run for so long is not repeated. */
  private static final double ENOUGH_SECONDS = 1;

  private final Comparison.Builder settings;
  private final Vec start;

  private Contest(Comparison.Builder settings, Arena arena) {
    this.settings = settings;
    Inclusion problem = settings.problem;
    long n = problem.dimension();
    if (settings.start == null) {
      start = Vec.allocate(arena, n);
      problem.start(start);
    } else {
      start = Vec.of(arena, settings.start);
    }
    start.requireSize("the start", n);
    start.requireFinite("the start");
    // A fault of the problem must throw here, or it would pass for every method's refusal.
    try (Arena brief = arena(settings)) {
      Workspace workspace = Workspace.of(brief, settings.engine);
      problem.resolvent().bind(workspace, n);
      problem.criterion().bind(workspace, problem.operator().bind(workspace, n));
    }
  }

  static Comparison hold(Comparison.Builder settings, List<Method> methods) {
    try (Arena arena = arena(settings)) {
      return new Contest(settings, arena).run(methods);
    }
  }

  private Comparison run(List<Method> methods) {
    List<Entrant> entrants = methods.stream().map(Entrant::new).toList();
    if (settings.warmUp) {
      entrants.forEach(entrant -> entrant.attempt(GLIMPSE_NANOS));
      warmKernels();
    }
    entrants.forEach(Entrant::runInFull);
    for (int turn = 0; settings.warmUp && turn < TURNS; turn++) {
      entrants.forEach(Entrant::repeat);
    }
    List<Trace> traces = new ArrayList<>();
    List<Comparison.Refusal> refusals = new ArrayList<>();
    for (Entrant entrant : entrants) {
      if (entrant.best != null) {
        traces.add(entrant.best);
      } else if (entrant.refusal != null) {
        refusals.add(new Comparison.Refusal(entrant.method, entrant.refusal));
      }
    }
    return new Comparison(traces, refusals);
  }

  /** Tells whether any kernel had been cold. */
  private boolean warmKernels() {
    return !settings.cancelled.get()
        && !Warming.isDone()
        && Warming.warm(start.segment(), Warming.heapToLeave());
  }

  private static Arena arena(Comparison.Builder settings) {
    return settings.engine.threads() == 1 ? Arena.ofConfined() : Arena.ofShared();
  }

  private final class Entrant {
    final Method method;
    @Nullable Trace best;
    @Nullable String refusal;
    private double spent;

    Entrant(Method method) {
      this.method = method;
    }

    void runInFull() {
      if (mayRun()) {
        settings.beforeEach.accept(method);
        best = attempt(Limits.NONE);
        spent = best == null ? 0 : best.seconds();
        if (settings.warmUp && warmKernels()) {
          // It came to a kernel that the glimpse did not.
          runAgain();
        }
      }
    }

    void repeat() {
      long began = System.nanoTime();
      while (mayRun() && spent < ENOUGH_SECONDS && System.nanoTime() - began < TURN_NANOS) {
        runAgain();
      }
    }

    /** Runs differ only in their times, and in how far a time limit lets them come. */
    private void runAgain() {
      Trace next = attempt(Limits.NONE);
      if (best != null && next != null && next.solution().status() != Status.CANCELLED) {
        spent += next.seconds();
        long further = next.solution().evaluations() - best.solution().evaluations();
        if (further > 0 || (further == 0 && next.seconds() < best.seconds())) {
          best = next;
        }
      }
    }

    private boolean mayRun() {
      return refusal == null && !settings.cancelled.get();
    }

    /** Builds a solver and solves, within the budget and this time. Null if it did not run. */
    @Nullable Trace attempt(long mostNanos) {
      if (!mayRun()) {
        return null;
      }
      try (Arena arena = arena(settings)) {
        Vec x = Vec.allocate(arena, start.size());
        x.copyFrom(start);
        Tracer tracer = settings.tracer;
        tracer.begin();
        Solver solver;
        try {
          solver = settings.solver.method(method).build(arena);
        } catch (IllegalArgumentException unfit) {
          refusal = Objects.toString(unfit.getMessage(), "it does not fit the problem");
          return null;
        }
        long setup = tracer.elapsedNanos();
        limit(solver.idleRun(), mostNanos, setup);
        Status status = solver.solve(x, settings.cancelled);
        List<Trace.Point> points = tracer.end(solver);
        return new Trace(method, new Solution(status, x, solver), setup / 1e9, points);
      }
    }

    private void limit(Run run, long mostNanos, long setupNanos) {
      Limits own = run.budget.limits;
      long left = own.nanos() == Limits.NONE ? Limits.NONE : Math.max(0, own.nanos() - setupNanos);
      run.budget.limits =
          new Limits(
              own.tolerance(), own.iterations(), own.evaluations(), Math.min(left, mostNanos));
      if (settings.warmUp) {
        // Otherwise a long solve pauses to warm kernels, on its own time.
        run.meter.retire();
      }
    }
  }
}
