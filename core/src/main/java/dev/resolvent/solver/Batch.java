package dev.resolvent.solver;

import dev.resolvent.offheap.Blas;
import dev.resolvent.offheap.Engine;
import dev.resolvent.offheap.Vec;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Many independent solves in one call, as often as asked. Each keeps its own solver, and so its own
 * limits and warm start, and gives the bits that it would alone. A call allocates nothing.
 *
 * <p>One thread at a time may use a batch; only {@link #cancel} may be called from another.
 */
public final class Batch {
  private final Solver[] solvers;
  private final Vec[] points;
  private final @Nullable Status[] statuses;
  private final @Nullable RuntimeException[] failures;
  private final Engine engine;
  private final Runnable job;
  private final AtomicBoolean cancelled = new AtomicBoolean();
  private final AtomicBoolean busy = new AtomicBoolean();

  private Batch(List<Solver> solvers, List<Vec> points, Engine engine) {
    if (solvers.size() != points.size()) {
      throw new IllegalArgumentException(
          "there are " + solvers.size() + " solvers, but " + points.size() + " points");
    }
    this.solvers = List.copyOf(solvers).toArray(new Solver[0]);
    this.points = List.copyOf(points).toArray(new Vec[0]);
    statuses = new Status[size()];
    failures = new RuntimeException[size()];
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int i = 0; i < size(); i++) {
      if (!seen.add(this.solvers[i]) || !seen.add(this.points[i])) {
        throw new IllegalArgumentException("problem " + i + " repeats a solver or a point");
      }
      engine.requireAccess("solver " + i, this.solvers[i].idleRun().sample().segment());
      engine.requireAccess("point " + i, this.points[i].segment());
    }
    this.engine = engine;
    job = engine.forEach(size(), this::solveOne);
  }

  /** Pairs each solver with the point that it starts from and writes to, on the caller's thread. */
  public static Batch of(List<Solver> solvers, List<Vec> points) {
    return of(solvers, points, Engine.serial(Blas.java()));
  }

  /**
   * Like {@link #of(List, List)}, with the solves dealt out to an engine's threads, which must be
   * able to use every problem's memory. The engine stays the caller's to close.
   */
  public static Batch of(List<Solver> solvers, List<Vec> points, Engine engine) {
    return new Batch(solvers, points, engine);
  }

  /** Returns the number of problems. */
  public int size() {
    return solvers.length;
  }

  /**
   * Solves every problem, and returns how many ended as {@link Status#SOLVED}. A problem that
   * throws does not stop the others: the first one's exception passes through when they have ended.
   *
   * @throws IllegalArgumentException naming the problem, before any work, if a point is no start
   */
  public int solve() {
    if (!busy.compareAndSet(false, true)) {
      throw new IllegalStateException("this batch is in the middle of a solve");
    }
    try {
      requireStarts();
      try {
        job.run();
      } finally {
        cancelled.set(false);
      }
      return countSolved();
    } finally {
      busy.set(false);
    }
  }

  /**
   * Returns how a problem's last solve ended.
   *
   * @throws IllegalStateException if it has had none, or with the exception that ended it as cause
   */
  public Status status(int index) {
    Status status = statuses[index];
    if (status == null) {
      throw new IllegalStateException("problem " + index + " has no status", failures[index]);
    }
    return status;
  }

  /** Ends the running call or, if none is running, the next. Each problem left takes one step. */
  public void cancel() {
    cancelled.set(true);
  }

  /**
   * Does {@link Solver#warmUp} for the whole batch, in about the time of one. It resets every
   * solver, and leaves the points as they are.
   */
  public void warmUp() {
    if (size() > 0) {
      Rehearsal.perform(List.of(solvers), engine);
    }
  }

  private void requireStarts() {
    for (int i = 0; i < size(); i++) {
      try {
        solvers[i].requireStart(points[i]);
      } catch (IllegalArgumentException refused) {
        throw new IllegalArgumentException("problem " + i + ": " + refused.getMessage(), refused);
      }
    }
  }

  private void solveOne(int index) {
    statuses[index] = null;
    failures[index] = null;
    try {
      statuses[index] = solvers[index].solve(points[index], cancelled);
    } catch (RuntimeException thrown) {
      failures[index] = thrown;
    }
  }

  private int countSolved() {
    int solved = 0;
    for (int i = 0; i < size(); i++) {
      RuntimeException failure = failures[i];
      if (failure != null) {
        throw failure;
      }
      solved += statuses[i] == Status.SOLVED ? 1 : 0;
    }
    return solved;
  }
}
