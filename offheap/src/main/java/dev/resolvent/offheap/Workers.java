package dev.resolvent.offheap;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Threads that share the parts of a job with its caller, with no lock and no allocation. The caller
 * waits only for parts that a worker has begun, so a worker that is asleep delays nothing.
 */
final class Workers {
  /** One for each bit of {@link #unclaimed}. */
  static final int MOST_PARTS = Long.SIZE;

  /** How long an idle worker spins. A solver's next product is often nearer than a wake-up. */
  private static final long SPIN_NANOS = 200_000;

  /** Work in parts, which may run in any order and at once. */
  interface Job {
    void run(int part);
  }

  private final Thread[] threads;
  private final AtomicIntegerArray asleep;
  private final AtomicBoolean taken = new AtomicBoolean();
  private final AtomicLong unclaimed = new AtomicLong();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile @Nullable Job job;
  private volatile int parts;
  private volatile boolean closed;

  private Workers(int count) {
    threads = new Thread[count];
    asleep = new AtomicIntegerArray(count);
  }

  /** Starts so many daemon threads. */
  static Workers start(int count) {
    var workers = new Workers(count);
    for (int i = 0; i < count; i++) {
      int index = i;
      workers.threads[i] =
          Thread.ofPlatform()
              .daemon()
              .name("resolvent-worker-" + (i + 1))
              .unstarted(() -> workers.serve(index));
    }
    try {
      for (Thread thread : workers.threads) {
        thread.start();
      }
    } catch (OutOfMemoryError noMoreThreads) {
      workers.close();
      throw noMoreThreads;
    }
    return workers;
  }

  /** Returns one of the threads, to ask what they may access. */
  Thread sample() {
    return threads[0];
  }

  /**
   * Runs every part, and returns when all have ended. If one throws, so does this. While another
   * job has the workers, it runs nothing and returns false.
   */
  boolean tryRun(Job work, int count) {
    if (closed) {
      throw new IllegalStateException("the engine is closed");
    }
    if (!taken.compareAndSet(false, true)) {
      return false;
    }
    job = work;
    parts = count;
    unfinished.set(count);
    unclaimed.set(-1L >>> (MOST_PARTS - count));
    for (int i = 0; i < Math.min(threads.length, count - 1); i++) {
      if (asleep.get(i) == 1 && asleep.compareAndSet(i, 1, 0)) {
        LockSupport.unpark(threads[i]);
      }
    }
    help(0);
    for (int spins = 1; unfinished.get() != 0; spins++) {
      pause(spins);
    }
    Throwable thrown = failure.getAndSet(null);
    job = null;
    taken.set(false);
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw thrown instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(thrown);
    }
    return true;
  }

  /** Stops the threads once they have ended the parts they are on, and waits for that. */
  void close() {
    closed = true;
    boolean interrupted = false;
    for (Thread thread : threads) {
      LockSupport.unpark(thread);
      while (thread.isAlive() && !thread.equals(Thread.currentThread())) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void serve(int index) {
    long idleSince = System.nanoTime();
    for (int spins = 1; !closed; spins++) {
      if (unclaimed.get() != 0) {
        help(index + 1);
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        pause(spins);
      } else {
        asleep.set(index, 1);
        // An interrupt would keep park from sleeping.
        if (!Thread.interrupted() && unclaimed.get() == 0) {
          LockSupport.park();
        }
        asleep.set(index, 0);
        idleSince = System.nanoTime();
      }
    }
  }

  /** Each thread begins at its own share of the parts, which then stays in its cache. */
  private void help(int thread) {
    for (long open = unclaimed.get(); open != 0; open = unclaimed.get()) {
      int home = thread * parts / Math.min(parts, threads.length + 1);
      int part = (Long.numberOfTrailingZeros(Long.rotateRight(open, home)) + home) % MOST_PARTS;
      if (unclaimed.compareAndSet(open, open & ~(1L << part))) {
        try {
          // Read after the claim: the job cannot change while one of its parts is unfinished.
          Objects.requireNonNull(job).run(part);
        } catch (Throwable thrown) {
          failure.compareAndSet(null, thrown);
        } finally {
          unfinished.decrementAndGet();
        }
      }
    }
  }

  /** Now and then gives way, in case the thread awaited needs this core. */
  @SuppressWarnings("ThreadPriorityCheck")
  private static void pause(int spins) {
    if (spins % 1024 == 0) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
  }
}
