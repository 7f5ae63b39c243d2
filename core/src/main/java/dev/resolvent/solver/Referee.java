package dev.resolvent.solver;

import dev.resolvent.internal.Rays;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the score of a solve: the counts, the best point so far, and the status. */
final class Referee implements Progress {
  /** A rehearsal puts a stand-in here. */
  Observer[] observers;

  /** Takes over the best point when a method is about to overwrite it. */
  final Slot shelter;

  private final Criterion criterion;
  private final @Nullable Rays rays;
  private final Budget budget;
  private final StallWatch stall = new StallWatch();
  private final DriftWatch drift;
  private @Nullable Status status;
  private Slot best;
  private double residual = Double.POSITIVE_INFINITY;
  private long iterations;
  private long evaluations;

  /** The number of the last step that had a candidate. */
  private long lastJudged;

  /** Whether the method looks for proof that there is no solution. */
  private boolean sawRay;

  private Slot violationFrom;
  private Slot violationTo;

  Referee(Criterion criterion, Budget budget, Observer[] observers, Slot start, Arena arena) {
    this.criterion = criterion;
    rays = criterion instanceof Rays judge ? judge : null;
    this.budget = budget;
    this.observers = observers;
    drift = new DriftWatch(arena, start.point.size());
    shelter = new Slot(arena, start.point.size());
    best = start;
    violationFrom = start;
    violationTo = start;
  }

  void forget(Slot start) {
    status = null;
    best = start;
    residual = Double.POSITIVE_INFINITY;
    iterations = 0;
    evaluations = 0;
    lastJudged = 0;
    stall.begin();
    drift.begin();
    sawRay = false;
    if (rays != null) {
      rays.forget();
    }
  }

  boolean isRunning() {
    return status == null;
  }

  /** Ends the solve with a status, unless that is null or the solve has one already. */
  void end(@Nullable Status outcome) {
    if (status == null) {
      status = outcome;
    }
  }

  /** Ends the solve with two points between which F is not monotone. */
  void endAsNotMonotone(Slot from, Slot to) {
    end(Status.NOT_MONOTONE);
    violationFrom = from;
    violationTo = to;
  }

  /** Returns the status, which becomes cancelled if there was none. */
  Status outcome() {
    status = status == null ? Status.CANCELLED : status;
    return status;
  }

  boolean isScoringCostly() {
    return criterion.isCostly();
  }

  /** Tells whether the criterion is the default, which scores no point without a certificate. */
  boolean scoresCertificates() {
    return criterion.equals(Criterion.CERTIFICATE);
  }

  /** Tells whether the solve goes on, and has an evaluation left. */
  boolean mayEvaluate() {
    return isRunning() && evaluations < budget.limits.evaluations();
  }

  Limits limits() {
    return budget.limits;
  }

  /** Returns the limit that forbids another evaluation, if one does. */
  @Nullable Status limit() {
    return budget.afterEvaluation(evaluations);
  }

  void countEvaluation() {
    evaluations++;
  }

  /** Counts an evaluation, and judges its trial, accepted or not. */
  void countTrial(Slot trial) {
    countEvaluation();
    watchTrial(trial.stepSize, trial.finite);
  }

  /** Judges a trial by its step size and by whether it was finite. */
  void watchTrial(double step, boolean finite) {
    end(stall.afterTrial(step, finite));
  }

  /** Ends the solve if a step size has all but vanished. */
  void watchStep(double step) {
    end(stall.atStep(step));
  }

  /** Counts a step, with its candidate and that one's score if it has one. */
  void countStep(@Nullable Slot candidate, double score) {
    iterations++;
    if (candidate != null) {
      long steps = iterations - lastJudged;
      lastJudged = iterations;
      if (candidate.finite) {
        for (Observer observer : observers) {
          observer.onStep(this, candidate);
        }
        end(!sawRay && drift.isRunningAway(candidate, steps) ? Status.DIVERGED : null);
      }
      end(stall.afterSteps(candidate, score, steps));
    }
    end(budget.afterStep(iterations));
  }

  /** Scores a point, keeps it if it is the best or decides the solve, and returns the score. */
  double consider(Slot candidate) {
    if (!candidate.finite || candidate.kind != Slot.Kind.CANDIDATE) {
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

  /** Tells whether a direction proves that there is no solution. */
  boolean examine(Vec direction) {
    sawRay = rays != null;
    if (rays == null || !rays.examine(direction)) {
      return false;
    }
    end(rays.provesInfeasible() ? Status.INFEASIBLE : null);
    return true;
  }

  /** Returns the ray behind the status, if it has one. */
  @Nullable Vec ray() {
    boolean proved = status == Status.INFEASIBLE || status == Status.UNBOUNDED;
    return proved && rays != null ? rays.ray() : null;
  }

  Slot best() {
    return best;
  }

  /** Moves the best point out of a slot that is about to be overwritten. */
  void vacate(Slot slot) {
    if (slot == best) {
      shelter.takeOver(slot);
      best = shelter;
    }
  }

  Optional<Counterexample> counterexample() {
    return status == Status.NOT_MONOTONE
        ? Optional.of(
            new Counterexample(violationFrom.point.toArray(), violationTo.point.toArray()))
        : Optional.empty();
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
