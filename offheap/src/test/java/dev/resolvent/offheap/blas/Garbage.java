package dev.resolvent.offheap.blas;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;

/** Counts what a call leaves on the heap. */
public final class Garbage {
  private Garbage() {}

  /**
   * Repeats a call until a batch allocates nothing, or for long; returns the last batch's bytes.
   */
  public static long onceCompiled(Runnable call) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = -1;
    long giveUp =
        System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.getLong("resolvent.test.patience", 60));
    while (allocated != 0 && System.nanoTime() - giveUp < 0) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 50; i++) {
        call.run();
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    return allocated;
  }
}
