package dev.resolvent.prox;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/** Counts what a task allocates once the JIT has compiled it. */
public final class Allocations {
  private Allocations() {}

  /**
   * Repeats a task until a run allocates nothing, or patience ends. Returns the last run's bytes.
   */
  public static long onceWarm(Runnable task) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long giveUp =
        System.nanoTime()
            + Duration.ofSeconds(Long.getLong("resolvent.test.patience", 240)).toNanos();
    long allocated = -1;
    while (allocated != 0 && System.nanoTime() - giveUp < 0) {
      long before = threads.getCurrentThreadAllocatedBytes();
      task.run();
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    return allocated;
  }
}
