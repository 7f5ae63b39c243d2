package dev.resolvent.solver;

import dev.resolvent.method.Driver;
import dev.resolvent.method.Iterate;
import dev.resolvent.method.Iteration;
import dev.resolvent.method.Method;
import dev.resolvent.method.Move;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.prox.Resolvent;
import java.lang.foreign.Arena;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The loop behind a {@link Solver}: counts, limits, the best point so far, and the status. */
final class Run implements Driver, Progress {
  /**
   * The steps that may move a point into dom B. The first only projects. The others serve a start
   * that must not touch the boundary, as with a barrier.
   */
  private static final double[] ENTRY_STEPS = {1e-100, 1e-12, 1e-6, 1};

  private static final Move PLAIN = new Move();

  final Budget budget;
  final WorkMeter meter;

  /** A rehearsal puts a stand-in here. */
  Observer[] observers;

  private final Inclusion problem;
  private final Workspace workspace;
  private final Resolvent resolvent;
  private final Arena arena;
  private final Criterion criterion;
  private final Stepper stepper;
  private final MonotonicityWatch monotonicity;
  private final StallWatch stall = new StallWatch();
  private final DriftWatch drift;
  private final Slot start;

  /** Takes over the best point when a method is about to overwrite it. */
  private final Slot shelter;

  private final Iteration method;
  private @Nullable Status status;
  private Slot best;
  private double residual = Double.POSITIVE_INFINITY;
  private long iterations;
  private long evaluations;
  private boolean stepping;
  private boolean glanced;

  /** Whether the last solve ended so that the next may build on it. */
  private boolean warm;

  private Slot violationFrom;
  private Slot violationTo;

  Run(Inclusion problem, Method method, Limits limits, Observer[] observers, Workspace workspace) {
    this.problem = problem;
    this.workspace = workspace;
    arena = workspace.arena();
    this.observers = observers;
    long dimension = problem.dimension();
    Operator operator = problem.operator().bind(workspace, dimension);
    resolvent = problem.resolvent().bind(workspace, dimension);
    stepper = new Stepper(operator, resolvent, arena, dimension);
    criterion = problem.criterion().bind(workspace, operator);
    monotonicity = new MonotonicityWatch(problem.operator());
    drift = new DriftWatch(arena, dimension);
    start = new Slot(arena, dimension);
    shelter = new Slot(arena, dimension);
    budget = new Budget(limits);
    meter = new WorkMeter(budget, start.point.segment());
    best = start;
    violationFrom = start;
    violationTo = start;
    forget();
    this.method = method.bind(this);
  }

  /** Returns a vector in this solver's arena. */
  Vec sample() {
    return start.point;
  }

  /** Begins a solve. The budget's clock is running. */
  void begin(Vec x, boolean mayPause) {
    boolean resume = warm;
    Slot last = resume && Double.isFinite(best.certificateNorm) ? best : null;
    forget();
    meter.begin(mayPause);
    if (enterStart(x, last)) {
      glanced = false;
      method.start(start, resume);
    }
    stepping = true;
  }

  /** Takes a step unless the solve has ended, and tells whether it goes on. */
  boolean step() {
    if (status == null) {
      long before = evaluations;
      method.step();
      if (status == null && evaluations == before) {
        throw new IllegalStateException("the method took a step without evaluating F");
      }
    }
    return status == null;
  }

  /** Ends the solve, as cancelled if it has no status yet, and writes the best point. */
  Status finish(Vec x) {
    Status outcome = status == null ? Status.CANCELLED : status;
    status = outcome;
    // The point is not finite only if the resolvent failed on the start itself.
    if (outcome != Status.NON_FINITE || Double.isFinite(best.point.norm())) {
      x.copyFrom(best.point);
    }
    warm =
        outcome == Status.SOLVED
            || outcome == Status.ITERATION_LIMIT
            || outcome == Status.TIME_LIMIT
            || outcome == Status.CANCELLED;
    meter.end();
    return outcome;
  }

  /** Clears all that the last solve left. */
  void forget() {
    warm = false;
    status = null;
    best = start;
    start.certificateNorm = Double.POSITIVE_INFINITY;
    residual = Double.POSITIVE_INFINITY;
    iterations = 0;
    evaluations = 0;
    stepping = false;
  }

  private boolean enterStart(Vec x, @Nullable Slot last) {
    for (double step : ENTRY_STEPS) {
      if (evaluations > 0 || last == null || !stepper.reenter(x, last, start)) {
        stepper.enter(x, step, start);
      }
      evaluations++;
      if (start.finite) {
        stall.begin();
        drift.begin();
        monotonicity.begin(start);
        consider(start);
        return status == null;
      }
      if (budget.afterEvaluation(evaluations) != null) {
        break;
      }
    }
    status = Status.NON_FINITE;
    return false;
  }

  @Override
  public boolean advance(Iterate from, double step, Move move, Iterate into) {
    if (status != null) {
      return false;
    }
    requireApart(move.previous(), into);
    requireApart(from, into);
    stepper.advance((Slot) from, step, move, writable(into));
    return afterTrial((Slot) from, (Slot) into);
  }

  @Override
  public boolean advanceTo(Iterate from, Vec forward, double step, Iterate into) {
    return land(from, forward, step, null, into);
  }

  @Override
  public boolean advanceTo(Iterate from, Vec forward, double step, Vec metric, Iterate into) {
    return land(from, forward, step, metric, into);
  }

  private boolean land(Iterate from, Vec forward, double step, @Nullable Vec metric, Iterate into) {
    if (status != null) {
      return false;
    }
    requireApart(from, into);
    stepper.advanceTo((Slot) from, forward, step, metric, writable(into));
    return afterTrial((Slot) from, (Slot) into);
  }

  private static void requireApart(@Nullable Iterate from, Iterate into) {
    if ((Slot) from == (Slot) into) {
      throw new IllegalArgumentException("a trial cannot overwrite an iterate that it starts from");
    }
  }

  private boolean afterTrial(Slot origin, Slot trial) {
    if (trial.finite && monotonicity.isViolatedBy(trial)) {
      status = Status.NOT_MONOTONE;
      violationFrom = origin;
      violationTo = trial;
    }
    return afterEvaluation(trial);
  }

  @Override
  public boolean enter(Vec point, Iterate into) {
    if (status != null) {
      return false;
    }
    Slot slot = writable(into);
    stepper.enter(point, ENTRY_STEPS[0], slot);
    return afterEvaluation(slot);
  }

  @Override
  public boolean hasTime() {
    Status limit = budget.afterEvaluation(evaluations);
    if (residual < Double.POSITIVE_INFINITY) {
      end(limit);
    }
    return limit == null && status == null;
  }

  @Override
  public boolean offer(Iterate candidate) {
    if (status != null) {
      return false;
    }
    Slot slot = (Slot) candidate;
    double score = consider(slot);
    if (stepping) {
      iterations++;
      for (Observer observer : observers) {
        observer.onStep(this, slot);
      }
      end(drift.isRunningAway(slot) ? Status.DIVERGED : stall.afterStep(slot, score));
      end(budget.afterStep(iterations));
    } else if (!glanced && slot == best && score <= 2 * budget.limits.tolerance()) {
      glance(slot.stepSize);
    }
    return status == null;
  }

  /**
   * An opening step has nearly solved the problem, so the start may be an answer. On a rotation a
   * full step raises the residual by a tenth, and a short one does not.
   */
  private void glance(double step) {
    glanced = true;
    if (best != start && advance(start, step / 64, PLAIN, shelter)) {
      consider(shelter);
    }
  }

  /** Polls after an evaluation, not before, so that even a limit of zero leaves a scored point. */
  private boolean afterEvaluation(Slot trial) {
    evaluations++;
    end(stall.afterTrial(trial));
    meter.afterEvaluation();
    Status limit = budget.afterEvaluation(evaluations);
    if (status != null || limit != null) {
      consider(trial);
      end(limit);
    }
    return status == null;
  }

  /** Scores a point, keeps it if it is the best or decides the solve, and returns the score. */
  private double consider(Slot candidate) {
    if (!candidate.finite) {
      return Double.POSITIVE_INFINITY;
    }
    double score = criterion.score(candidate);
    Status verdict = criterion.verdict(candidate, score, budget.limits.tolerance());
    if (score < residual || (verdict != null && !Double.isNaN(score))) {
      best = candidate;
      residual = score;
    }
    end(verdict);
    return score;
  }

  /** Ends the solve with a status, unless that is null or the solve has one already. */
  private void end(@Nullable Status outcome) {
    if (status == null) {
      status = outcome;
    }
  }

  private Slot writable(Iterate iterate) {
    Slot slot = (Slot) iterate;
    if (slot == best) {
      shelter.takeOver(slot);
      best = shelter;
    }
    return slot;
  }

  boolean certificate(Vec out) {
    boolean exists = Double.isFinite(best.certificateNorm);
    if (exists) {
      best.certificate(out);
    }
    return exists;
  }

  Optional<Counterexample> counterexample() {
    return status == Status.NOT_MONOTONE
        ? Optional.of(
            new Counterexample(violationFrom.point.toArray(), violationTo.point.toArray()))
        : Optional.empty();
  }

  @Override
  public Operator operator() {
    return problem.operator();
  }

  @Override
  public Resolvent resolvent() {
    return resolvent;
  }

  @Override
  public Workspace workspace() {
    return workspace;
  }

  @Override
  public double strongMonotonicity() {
    return problem.strongMonotonicity();
  }

  @Override
  public double tolerance() {
    return budget.limits.tolerance();
  }

  @Override
  public Vec newVector() {
    return Vec.allocate(arena, problem.dimension());
  }

  @Override
  public Iterate newIterate() {
    return new Slot(arena, problem.dimension());
  }

  @Override
  public long iterations() {
    return iterations;
  }

  @Override
  public long evaluations() {
    return evaluations;
  }

  @Override
  public double residual() {
    return residual;
  }
}
