package dev.resolvent.solver;

import static dev.resolvent.internal.Steps.PROJECTING_STEP;

import dev.resolvent.method.Iteration;
import dev.resolvent.method.Method;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.prox.Resolvent;
import org.jspecify.annotations.Nullable;

/** The loop behind a {@link Solver}: it begins a solve, steps the method, and ends the solve. */
final class Run {
  /**
   * The steps that may move a point into dom B. The first only projects. The others serve a start
   * that must not touch the boundary, as with a barrier.
   */
  private static final double[] ENTRY_STEPS = {PROJECTING_STEP, 1e-12, 1e-6, 1};

  final Budget budget;
  final WorkMeter meter;
  final Referee referee;

  private final Stepper stepper;
  private final Offers offers;
  private final Slot start;
  private final Iteration method;

  /** Whether the last solve ended so that the next may build on it. */
  private boolean warm;

  /** Whether the method has run since the last cold solve. One that ends at its start skips it. */
  private boolean learnt;

  Run(Inclusion problem, Method method, Limits limits, Observer[] observers, Workspace workspace) {
    long dimension = problem.dimension();
    Operator operator = problem.operator().bind(workspace, dimension);
    Resolvent resolvent = problem.resolvent().bind(workspace, dimension);
    Criterion criterion = problem.criterion().bind(workspace, operator);
    stepper = new Stepper(operator, resolvent, workspace.arena(), dimension);
    start = new Slot(workspace.arena(), dimension);
    budget = new Budget(limits);
    meter = new WorkMeter(budget, start.point.segment());
    referee = new Referee(criterion, budget, observers, start, workspace.arena());
    offers = new Offers(problem.operator(), stepper, referee, meter, start);
    this.method = method.bind(new Trials(problem, workspace, stepper, referee, offers));
  }

  /** Returns a vector in this solver's arena. */
  Vec sample() {
    return start.point;
  }

  /** Begins a solve. The budget's clock is running. */
  void begin(Vec x, boolean mayPause) {
    boolean resume = warm;
    Slot last = resume && Double.isFinite(referee.best().certificateNorm) ? referee.best() : null;
    forget();
    meter.begin(mayPause);
    learnt &= resume;
    if (enterStart(x, last)) {
      method.start(start, learnt);
      learnt = true;
    }
    offers.beginSteps();
  }

  /** Takes a step unless the solve has ended, and tells whether it goes on. */
  boolean step() {
    if (referee.isRunning()) {
      long before = referee.evaluations();
      method.step();
      if (referee.isRunning() && referee.evaluations() == before) {
        throw new IllegalStateException("the method took a step without evaluating F");
      }
    }
    return referee.isRunning();
  }

  /** Ends the solve, as cancelled if it has no status yet, and writes the best point. */
  Status finish(Vec x) {
    offers.settle();
    Status outcome = referee.outcome();
    Vec best = referee.best().point;
    // The point is not finite only if the resolvent failed on the start itself.
    if (outcome != Status.NON_FINITE || Double.isFinite(best.norm())) {
      x.copyFrom(best);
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
    start.certificateNorm = Double.POSITIVE_INFINITY;
    referee.forget(start);
    offers.forget();
  }

  private boolean enterStart(Vec x, @Nullable Slot last) {
    for (double step : ENTRY_STEPS) {
      if (referee.evaluations() > 0 || last == null || !stepper.reenter(x, last, start)) {
        stepper.enter(x, step, start);
      }
      referee.countEvaluation();
      if (start.finite) {
        offers.begin();
        return referee.isRunning();
      }
      if (referee.limit() != null) {
        break;
      }
    }
    referee.end(Status.NON_FINITE);
    return false;
  }

  boolean certificate(Vec out) {
    boolean exists = Double.isFinite(referee.best().certificateNorm);
    if (exists) {
      referee.best().certificate(out);
    }
    return exists;
  }
}
