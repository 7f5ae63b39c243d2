package dev.resolvent.solver;

import dev.resolvent.internal.Checks;
import dev.resolvent.method.Iteration;
import dev.resolvent.method.Method;
import dev.resolvent.method.Methods;
import dev.resolvent.offheap.Blas;
import dev.resolvent.offheap.Engine;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Runs a method on an inclusion, as often as asked.
 *
 * <p>A solver takes all its memory when it is built, from the caller's arena, and allocates nothing
 * while it iterates once the JIT has compiled it. One thread at a time may use it; only {@link
 * #cancel} may be called from another. The same calls give the same bits on every run.
 *
 * <p>The {@link Progress} methods describe the last solve.
 */
public final class Solver implements Progress {
  private final long dimension;
  private final Run run;
  private final Iteration method;
  private boolean warm;
  private boolean solving;

  private Solver(Builder settings, Arena arena) {
    dimension = settings.problem.dimension();
    run =
        new Run(
            settings.problem,
            settings.tolerance,
            new Limits(settings.maxIterations, settings.maxEvaluations, settings.nanos),
            settings.observers.toArray(Observer[]::new),
            Workspace.of(arena, settings.engine));
    method = settings.method.bind(run);
  }

  /** Begins to set a solver up. */
  public static Builder builder(Inclusion problem) {
    return new Builder(problem);
  }

  /** Solves a problem once, with default settings. */
  public static Solution solve(Inclusion problem) {
    return builder(problem).solve();
  }

  /**
   * Solves from x, and leaves the best point in x. The start need not lie in the domain of B.
   *
   * <p>After a solve that succeeded or reached a limit, the next begins with its step size. An
   * exception from the operator, the resolvent or an observer passes through, and leaves x as it
   * was and the solver usable.
   *
   * @throws IllegalArgumentException if x has the wrong size or an entry that is not finite
   */
  public Status solve(Vec x) {
    requireIdle();
    x.requireSize("x", dimension);
    x.requireFinite("x");
    boolean wasWarm = warm;
    warm = false;
    solving = true;
    try {
      Status status = run.solve(method, x, wasWarm);
      warm =
          status == Status.SOLVED
              || status == Status.ITERATION_LIMIT
              || status == Status.TIME_LIMIT
              || status == Status.CANCELLED;
      return status;
    } finally {
      solving = false;
      run.setCancelled(false);
    }
  }

  /** Ends the running solve after its current evaluation or, if none is running, the next one. */
  public void cancel() {
    run.setCancelled(true);
  }

  /** Forgets all earlier solves and any pending cancellation: the solver is then as new. */
  public void reset() {
    requireIdle();
    warm = false;
    run.setCancelled(false);
    run.forget();
  }

  /**
   * Writes the certificate of the point x last returned: a vector r in (F + B)(x). To check it,
   * confirm that r − F(x) lies in B(x) and that ‖r‖ is small.
   *
   * @return false, with nothing written, if x is the start itself, which has no certificate
   */
  public boolean certificate(Vec out) {
    out.requireSize("out", dimension);
    return run.certificate(out);
  }

  /** Returns the proof, if the last solve ended as {@link Status#NOT_MONOTONE}. It allocates. */
  public Optional<Counterexample> counterexample() {
    return run.counterexample();
  }

  @Override
  public long iterations() {
    return run.iterations();
  }

  @Override
  public long evaluations() {
    return run.evaluations();
  }

  @Override
  public double residual() {
    return run.residual();
  }

  private void requireIdle() {
    if (solving) {
      throw new IllegalStateException("this solver is in the middle of a solve");
    }
  }

  /** A solver's settings. Each is checked as it is given. Not thread-safe. */
  public static final class Builder {
    private final Inclusion problem;
    private final List<Observer> observers = new ArrayList<>();
    private Method method = Methods.auto();
    private Engine engine = Engine.serial(Blas.java());
    private double tolerance;
    private long maxIterations = 1_000_000;
    private long maxEvaluations = Limits.NONE;
    private long nanos = Limits.NONE;

    private Builder(Inclusion problem) {
      this.problem = problem;
      tolerance = problem.tolerance();
    }

    /** Sets the method; the default is {@link Methods#auto}. */
    public Builder method(Method method) {
      this.method = Objects.requireNonNull(method, "method");
      return this;
    }

    /** Sets the residual at which a problem counts as solved; the default is the problem's own. */
    public Builder tolerance(double tolerance) {
      this.tolerance = Checks.positive("tolerance", tolerance);
      return this;
    }

    /** Limits the accepted steps of a solve; the default is a million. */
    public Builder maxIterations(long maxIterations) {
      this.maxIterations = Checks.atLeastOne("maxIterations", maxIterations);
      return this;
    }

    /** Limits the evaluations of F in a solve. Two are the least: the start, and one step. */
    public Builder maxEvaluations(long maxEvaluations) {
      if (maxEvaluations < 2) {
        throw new IllegalArgumentException(
            "maxEvaluations must be at least 2, but is " + maxEvaluations);
      }
      this.maxEvaluations = maxEvaluations;
      return this;
    }

    /** Gives each solve a deadline, which is checked after every evaluation but the start's. */
    public Builder timeLimit(Duration limit) {
      if (limit.isNegative()) {
        throw new IllegalArgumentException("timeLimit must not be negative, but is " + limit);
      }
      nanos = limit.compareTo(Duration.ofNanos(Limits.NONE)) < 0 ? limit.toNanos() : Limits.NONE;
      return this;
    }

    /**
     * Sets the threads and the BLAS for matrix products; the default is the caller's thread, in
     * Java. The engine stays the caller's to close.
     */
    public Builder engine(Engine engine) {
      this.engine = Objects.requireNonNull(engine, "engine");
      return this;
    }

    /** Adds an observer. */
    public Builder observer(Observer observer) {
      observers.add(Objects.requireNonNull(observer, "observer"));
      return this;
    }

    /** Builds a solver that lasts as long as the arena, on the threads that may use the arena. */
    public Solver build(Arena arena) {
      return new Solver(this, arena);
    }

    /** Solves once from the problem's default start, and frees the solver's memory. */
    public Solution solve() {
      try (Arena arena = briefArena()) {
        Vec x = Vec.allocate(arena, problem.dimension());
        problem.start(x);
        return solveOnce(x, arena);
      }
    }

    /** Solves once from the given start, which is left as it is, and frees the solver's memory. */
    public Solution solve(double[] start) {
      try (Arena arena = briefArena()) {
        return solveOnce(Vec.of(arena, start), arena);
      }
    }

    private Arena briefArena() {
      return engine.threads() == 1 ? Arena.ofConfined() : Arena.ofShared();
    }

    private Solution solveOnce(Vec x, Arena arena) {
      Solver solver = build(arena);
      Status status = solver.solve(x);
      double[] point = x.toArray();
      return new Solution(
          status, point, solver.certificate(x) ? x.toArray() : new double[0], solver);
    }
  }
}
