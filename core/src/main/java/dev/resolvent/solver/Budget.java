package dev.resolvent.solver;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A solve's limits, its deadline, and the signals that cancel it. */
final class Budget {
  private static final AtomicBoolean NEVER = new AtomicBoolean();

  Limits limits;

  /** Set from any thread, and cleared by the solve that it ends. */
  volatile boolean cancelled;

  private AtomicBoolean batchCancelled = NEVER;
  private long startedAt;

  Budget(Limits limits) {
    this.limits = limits;
  }

  /** Reads the clock, unless there is no deadline. */
  long now() {
    return limits.nanos() == Limits.NONE ? 0 : System.nanoTime();
  }

  void startAt(long reading) {
    startedAt = reading;
  }

  /** Lets a batch's signal cancel too; null ends that. */
  void heed(@Nullable AtomicBoolean signal) {
    batchCancelled = signal == null ? NEVER : signal;
  }

  /** Returns the time from a reading of the clock to the deadline. */
  long nanosLeft(long now) {
    return limits.nanos() == Limits.NONE ? Limits.NONE : limits.nanos() - (now - startedAt);
  }

  @Nullable Status afterEvaluation(long evaluations) {
    if (isCancelled()) {
      return Status.CANCELLED;
    }
    if (evaluations >= limits.evaluations()) {
      return Status.ITERATION_LIMIT;
    }
    return nanosLeft(now()) <= 0 ? Status.TIME_LIMIT : null;
  }

  @Nullable Status afterStep(long iterations) {
    if (iterations >= limits.iterations()) {
      return Status.ITERATION_LIMIT;
    }
    return isCancelled() ? Status.CANCELLED : null;
  }

  private boolean isCancelled() {
    return cancelled || batchCancelled.get();
  }
}
