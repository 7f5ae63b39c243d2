package dev.resolvent.problem;

import dev.resolvent.method.Iterate;
import dev.resolvent.offheap.Vec;
import dev.resolvent.solver.Observer;
import dev.resolvent.solver.Progress;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one solver of a path, with limits and counts that run over all of its solves. */
final class PathSolver implements Observer {
  private final Solver solver;
  private final long nanos;
  private final long maxIterations;
  private volatile boolean cancelled;
  private long startedAt;
  private long iterations;
  private long evaluations;
  private double residual;
  private Status status = Status.SOLVED;
  private boolean cutShort;

  PathSolver(Solver.Builder settings, long nanos, long maxIterations, Arena arena) {
    this.nanos = nanos;
    this.maxIterations = maxIterations;
    solver = settings.observer(this).build(arena);
  }

  /** Starts the clock and the counts. */
  void begin() {
    startedAt = System.nanoTime();
    iterations = 0;
    evaluations = 0;
    residual = 0;
    status = Status.SOLVED;
    cutShort = false;
  }

  /** Forgets what the method has learnt. */
  void reset() {
    solver.reset();
  }

  void cancel() {
    cancelled = true;
  }

  /** Tells whether another solve may start. If not, the path has been cut short. */
  boolean mayGoOn() {
    Status limit = cutShort ? status : limit(0);
    if (limit != null) {
      status = limit;
      cutShort = true;
    }
    return limit == null;
  }

  boolean isCutShort() {
    return cutShort;
  }

  /** Solves from x, unless the path has been cut short. */
  Status solve(Vec x) {
    if (cutShort) {
      return status;
    }
    Status outcome = solver.solve(x);
    iterations += solver.iterations();
    evaluations += solver.evaluations();
    residual = Math.max(residual, solver.residual());
    if (outcome == Status.CANCELLED && !mayGoOn()) {
      return status;
    }
    status = status == Status.SOLVED ? outcome : status;
    return outcome;
  }

  /** Ends the path. A cancellation lapses with it. */
  PathResult end(List<PathResult.Fit> fits, int folds) {
    cancelled = false;
    return new PathResult(status, fits, folds, residual, iterations, evaluations);
  }

  @Override
  public void onStep(Progress progress, Iterate latest) {
    if (limit(progress.iterations()) != null) {
      solver.cancel();
    }
  }

  private @Nullable Status limit(long running) {
    if (cancelled) {
      return Status.CANCELLED;
    }
    if (iterations + running >= maxIterations) {
      return Status.ITERATION_LIMIT;
    }
    return System.nanoTime() - startedAt >= nanos ? Status.TIME_LIMIT : null;
  }
}
