package dev.resolvent.solver;

import dev.resolvent.method.Driver;
import dev.resolvent.method.Held;
import dev.resolvent.method.Iterate;
import dev.resolvent.method.Move;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.prox.Resolvent;
import org.jspecify.annotations.Nullable;

/** The {@link Driver}: has the stepper make a method's trials, and shows each to the referee. */
final class Trials implements Driver {
  private final Inclusion problem;
  private final Workspace workspace;
  private final Stepper stepper;
  private final Referee referee;
  private final WorkMeter meter;
  private final Slot start;
  private final MonotonicityWatch monotonicity;
  private final CheckSchedule schedule = new CheckSchedule();

  /** The point of the last step, while F has not been evaluated there. */
  private @Nullable Slot unchecked;

  private final Pace pace = new Pace();

  /** The point of the last step, while a costly criterion has not scored it. */
  private @Nullable Slot unscored;

  private @Nullable HeldPoints held;
  private boolean stepping;
  private boolean glanced;

  Trials(
      Inclusion problem,
      Workspace workspace,
      Stepper stepper,
      Referee referee,
      WorkMeter meter,
      Slot start) {
    this.problem = problem;
    this.workspace = workspace;
    this.stepper = stepper;
    this.referee = referee;
    this.meter = meter;
    this.start = start;
    monotonicity = new MonotonicityWatch(problem.operator());
  }

  void forget() {
    unchecked = null;
    stepping = false;
    glanced = false;
    schedule.begin();
    unscored = null;
    pace.begin();
    if (held != null) {
      held.waiting = null;
    }
  }

  /** Begins at the start, which is finite. */
  void begin() {
    monotonicity.begin(start);
    referee.consider(start);
  }

  /** Ends the method's opening: from now on an offer is a step. */
  void beginSteps() {
    stepping = true;
  }

  @Override
  public boolean advance(Iterate from, double step, Move move, Iterate into) {
    if (!referee.isRunning()) {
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
    if (!referee.isRunning()) {
      return false;
    }
    requireApart(from, into);
    stepper.advanceTo((Slot) from, forward, step, metric, writable(into));
    return afterTrial((Slot) from, (Slot) into);
  }

  @Override
  public boolean enter(Vec point, Iterate into) {
    if (!referee.isRunning()) {
      return false;
    }
    stepper.enter(point, Stepper.PROJECTING_STEP, writable(into));
    return afterTrial((Slot) into, (Slot) into);
  }

  @Override
  public boolean explore(Iterate from, Vec x, double t, Vec to, Vec away, Iterate into) {
    if (unchecked != null && referee.evaluations() + 1 >= referee.limits().evaluations()) {
      // The last evaluation is better spent on a point that can be returned.
      settle();
      referee.end(Status.ITERATION_LIMIT);
    }
    if (!referee.isRunning()) {
      return false;
    }
    requireApart(from, into);
    stepper.explore((Slot) from, x, t, to, away, writable(into));
    return afterTrial((Slot) from, (Slot) into);
  }

  @Override
  public boolean resolve(Vec x, double step, Vec direction, Iterate into) {
    referee.watchStep(step);
    if (referee.isRunning()) {
      // If this replaces the unchecked point, it is as good a one to check.
      referee.vacate((Slot) into);
      stepper.descend(x, step, direction, (Slot) into);
    }
    return referee.isRunning();
  }

  @Override
  public boolean complete(Iterate from, Iterate resolved) {
    return completeWith(from, null, resolved);
  }

  @Override
  public boolean complete(Iterate from, Vec value, Iterate resolved) {
    return completeWith(from, value, resolved);
  }

  private boolean completeWith(Iterate from, @Nullable Vec value, Iterate resolved) {
    if (!referee.isRunning()) {
      return false;
    }
    requireApart(from, resolved);
    Slot slot = (Slot) resolved;
    if (slot.kind != Slot.Kind.UNEVALUATED) {
      return true;
    }
    stepper.complete((Slot) from, value, slot);
    if (slot == unchecked) {
      unchecked = null;
      referee.consider(slot);
    }
    return afterTrial((Slot) from, slot);
  }

  @Override
  public boolean estimate(Iterate from, Vec value, Iterate resolved) {
    if (!referee.isRunning()) {
      return false;
    }
    requireApart(from, resolved);
    Slot slot = (Slot) resolved;
    stepper.complete((Slot) from, value, slot);
    slot.kind = Slot.Kind.EXPLORED;
    slot.dropCertificate();
    return afterTrial((Slot) from, slot);
  }

  @Override
  public boolean hasTime() {
    Status limit = referee.limit();
    if (limit != null && referee.residual() < Double.POSITIVE_INFINITY) {
      settle();
      referee.end(limit);
    }
    return limit == null && referee.isRunning();
  }

  @Override
  public boolean offer(Iterate candidate) {
    if (!referee.isRunning()) {
      return false;
    }
    Slot slot = (Slot) candidate;
    if (stepping && slot.kind == Slot.Kind.CANDIDATE && referee.isScoringCostly()) {
      return offerAtPace(slot);
    }
    double score = referee.consider(slot);
    if (stepping) {
      referee.countStep(slot.kind == Slot.Kind.CANDIDATE ? slot : null, score);
    } else {
      schedule.learn(slot, score);
      if (!glanced && slot == referee.best() && score <= 2 * tolerance()) {
        glance(slot.stepSize);
      }
    }
    return referee.isRunning();
  }

  private boolean offerAtPace(Slot slot) {
    double score = Double.NaN;
    unscored = slot;
    if (pace.isDue(slot.certificateNorm, referee)) {
      unscored = null;
      score = referee.consider(slot);
      pace.checked(slot.certificateNorm, score, referee);
    }
    referee.countStep(slot, score);
    return referee.isRunning();
  }

  @Override
  public void expectHeldPoints() {
    if (held == null) {
      held =
          new HeldPoints(stepper, referee, (Slot) newIterate(), (Slot) newIterate(), this::count);
    }
  }

  @Override
  public boolean countEvaluation() {
    referee.countEvaluation();
    meter.afterEvaluation();
    Status limit = referee.limit();
    if (limit != null) {
      settle();
      referee.end(limit);
    }
    return referee.isRunning();
  }

  @Override
  public boolean offerHeld(Held point, double estimate) {
    if (held == null) {
      throw new IllegalStateException("the method did not call expectHeldPoints");
    }
    if (!referee.isRunning()) {
      return false;
    }
    held.waiting = point;
    if (pace.isDue(estimate, referee)) {
      Slot scored = held.score(point);
      pace.checked(estimate, held.lastScore, referee);
      referee.countStep(scored, held.lastScore);
      referee.end(referee.limit());
    } else {
      referee.countStep(null, Double.NaN);
    }
    return referee.isRunning();
  }

  @Override
  public boolean offerAside(Iterate candidate) {
    if (referee.isRunning()) {
      referee.consider((Slot) candidate);
    }
    return referee.isRunning();
  }

  @Override
  public boolean offerUnchecked(Iterate resolved, double estimate) {
    if (!referee.isRunning()) {
      return false;
    }
    Slot slot = (Slot) resolved;
    unchecked = slot;
    if (schedule.isDue(estimate, referee)) {
      double score = check(slot);
      schedule.checked(estimate, referee.evaluations());
      referee.countStep(slot, score);
      referee.end(referee.limit());
    } else {
      referee.countStep(null, Double.NaN);
    }
    return referee.isRunning();
  }

  /** Scores the last step's point, if that is still to do and an evaluation is left. */
  void settle() {
    if (unscored != null && referee.isRunning()) {
      referee.consider(unscored);
      unscored = null;
    }
    if (held != null && held.waiting != null && referee.isRunning()) {
      held.score(held.waiting);
    }
    if (unchecked != null
        && referee.isRunning()
        && referee.evaluations() < referee.limits().evaluations()) {
      check(unchecked);
    }
  }

  private double check(Slot slot) {
    unchecked = null;
    Slot from = referee.best();
    stepper.complete(from, null, slot);
    count(from, slot);
    double score = referee.consider(slot);
    schedule.learn(slot, score);
    return score;
  }

  /**
   * An opening step has nearly solved the problem, so the start may be an answer. On a rotation a
   * full step raises the residual by a tenth, and a short one does not.
   */
  private void glance(double step) {
    glanced = true;
    Slot spare = referee.shelter;
    if (referee.best() != start
        && resolve(start.point, step / 64, start.value, spare)
        && complete(start, spare)) {
      referee.consider(spare);
    }
  }

  /** Polls after an evaluation, not before, so that even a limit of zero leaves a scored point. */
  private boolean afterTrial(Slot from, Slot trial) {
    count(from, trial);
    Status limit = referee.limit();
    if (!referee.isRunning() || limit != null) {
      referee.consider(trial);
      settle();
      referee.end(limit);
    }
    return referee.isRunning();
  }

  private void count(Slot from, Slot trial) {
    // F need not be monotone outside dom B, and a method that goes there may well come back.
    if (trial.finite
        && monotonicity.isViolatedBy(trial)
        && stepper.isInDomain(from)
        && stepper.isInDomain(trial)) {
      referee.endAsNotMonotone(from, trial);
    }
    referee.countTrial(trial);
    meter.afterEvaluation();
  }

  private static void requireApart(@Nullable Iterate from, Iterate into) {
    if ((Slot) from == (Slot) into) {
      throw new IllegalArgumentException("a trial cannot overwrite an iterate that it starts from");
    }
  }

  private Slot writable(Iterate iterate) {
    Slot slot = (Slot) iterate;
    referee.vacate(slot);
    if (slot == unchecked) {
      unchecked = null;
    }
    if (slot == unscored) {
      unscored = null;
    }
    return slot;
  }

  @Override
  public Operator operator() {
    return problem.operator();
  }

  @Override
  public Resolvent resolvent() {
    return stepper.resolvent;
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
    return referee.limits().tolerance();
  }

  @Override
  public double residual() {
    return referee.residual();
  }

  @Override
  public void trackFunction() {
    stepper.trackFunction();
  }

  @Override
  public Vec newVector() {
    return workspace.vector(problem.dimension());
  }

  @Override
  public Iterate newIterate() {
    return new Slot(workspace.arena(), problem.dimension());
  }
}
