package dev.resolvent.solver;

import dev.resolvent.simd.Warming;
import java.lang.foreign.MemorySegment;

/** Times a solver that was never warmed up, so that its work pays for warming the kernels. */
final class WorkMeter {
  /** A slice of warming can take a few tenths of a second, so it keeps well clear of a deadline. */
  private static final long CLEARANCE_NANOS = 5_000_000_000L;

  private static final long READING_NANOS = 200_000;

  private final Budget budget;
  private final MemorySegment sample;
  private boolean retired;
  private boolean first = true;
  private boolean running;
  private long lastReading;
  private int period;
  private int countdown;

  WorkMeter(Budget budget, MemorySegment sample) {
    this.budget = budget;
    this.sample = sample;
  }

  /** Ends all metering: a solver that has been warmed up never pauses. */
  void retire() {
    retired = true;
  }

  /** Begins a solve, which may be paused only if its caller has no clock of its own on it. */
  void begin(boolean mayPause) {
    // Before the first solve, its kernels are not yet known to be in use.
    running =
        mayPause
            && !retired
            && budget.limits.nanos() > CLEARANCE_NANOS
            && (first || Warming.isPending());
    if (running) {
      first = false;
      lastReading = System.nanoTime();
      period = 8;
      countdown = 1;
    }
  }

  void afterEvaluation() {
    if (running && --countdown == 0) {
      period = Math.clamp(read() < READING_NANOS ? 2L * period : period / 4, 1, 1 << 16);
      countdown = period;
    }
  }

  void end() {
    if (running) {
      read();
      running = false;
    }
  }

  private long read() {
    long now = System.nanoTime();
    long worked = now - lastReading;
    running = budget.nanosLeft(now) > CLEARANCE_NANOS;
    if (running) {
      Warming.credit(worked, sample);
    }
    lastReading = System.nanoTime();
    return worked;
  }
}
