package dev.resolvent.offheap;

import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What matrix arithmetic runs on: a number of threads, and a {@link Blas}. In Java, every number of
 * threads gives the same bits.
 *
 * <p>Any number of solvers and threads may share an engine. Its workers serve one product at a
 * time; meanwhile other callers compute on their own threads. A worker spins for 0.2 ms after its
 * last work, and then sleeps.
 */
public final class Engine implements AutoCloseable {
  private final int threads;
  private final Blas blas;
  private final @Nullable Workers workers;

  private Engine(int threads, Blas blas) {
    this.threads = threads;
    this.blas = Objects.requireNonNull(blas, "blas");
    this.workers = threads == 1 ? null : Workers.start(threads - 1);
  }

  /** Returns an engine that works on the caller's thread alone. It need not be closed. */
  public static Engine serial(Blas blas) {
    return new Engine(1, blas);
  }

  /**
   * Starts an engine in which so many threads, the caller's included, share each large product. It
   * uses at most 64. With more than one, all memory must come from an arena that is not confined.
   */
  public static Engine start(int threads, Blas blas) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, but is " + threads);
    }
    return new Engine(Math.min(threads, Workers.MOST_PARTS), blas);
  }

  /** Returns the number of threads that share a large product, the caller's included. */
  public int threads() {
    return threads;
  }

  /** Returns the choice of BLAS. */
  public Blas blas() {
    return blas;
  }

  /**
   * Throws an {@link IllegalArgumentException} with the name, if workers may not use the memory.
   */
  public void requireAccess(String name, MemorySegment memory) {
    if (workers != null && !memory.isAccessibleBy(workers.sample())) {
      throw new IllegalArgumentException(
          name
              + " is confined to one thread, but the engine has "
              + threads
              + "; use Arena.ofShared()");
    }
  }

  /**
   * Returns a job that calls a task with each number from 0 up to {@code count}, on all the
   * engine's threads, and ends when they have. One thread at a time may run it, and a run allocates
   * nothing.
   */
  public Runnable forEach(int count, IntConsumer task) {
    var next = new AtomicLong();
    Workers.Job share =
        _ -> {
          for (long i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            task.accept((int) i);
          }
        };
    return () -> {
      next.set(0);
      run(share, Math.min(threads, count));
    };
  }

  /** Runs up to {@link Workers#MOST_PARTS} parts of a job. */
  void run(Workers.Job job, int parts) {
    if (workers != null && parts > 1 && workers.tryRun(job, parts)) {
      return;
    }
    for (int part = 0; part < parts; part++) {
      job.run(part);
    }
  }

  /**
   * Stops the workers and waits for them to end. A product that is under way is finished; a later
   * one that would use them throws an {@link IllegalStateException}.
   */
  @Override
  public void close() {
    if (workers != null) {
      workers.close();
    }
  }
}
