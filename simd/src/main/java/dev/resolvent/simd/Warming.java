package dev.resolvent.simd;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Gets the vector versions of the kernels in use compiled, and changes over to them. It works on
 * its caller's thread: all at once, or in slices that finished work has paid for.
 */
public final class Warming {
  /** The first slice starts the Vector API up, which takes about a fifth of this. */
  private static final long FIRST_WORK_NANOS = 1_000_000_000;

  /** Slices take at most one part in so many of the work done. */
  private static final int SHARE = 5;

  private static final long PAUSE_NANOS = 10_000_000;

  private static final ReentrantLock LOCK = new ReentrantLock();
  private static final AtomicLong WORK = new AtomicLong();
  private static volatile boolean pending;
  private static volatile long nextSliceAt = FIRST_WORK_NANOS;

  // The lock guards these.
  private static final Set<Kernel> GIVEN_UP = EnumSet.noneOf(Kernel.class);
  private static @Nullable Course course;
  private static long spent;

  private Warming() {}

  static void noteNewKernel() {
    pending = KernelChoice.GRADUAL;
  }

  /** Tells whether some kernel in use may still be waiting to be warmed. */
  public static boolean isPending() {
    return pending;
  }

  /** Tells whether every kernel used so far runs on the back end that was chosen. */
  public static boolean isDone() {
    Kernels chosen = KernelChoice.get().kernels();
    for (Kernel kernel : Kernel.values()) {
      if (kernel.isUsed() && !kernel.runsOn(chosen)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns the free heap that warming must leave. Where garbage is collected there is no such
   * limit; elsewhere it may use two thirds of what is free now.
   */
  public static long heapToLeave() {
    return Vm.neverCollects() ? Vm.freeHeap() / 3 : 0;
  }

  /**
   * Warms every kernel used so far. It ends early if the thread is interrupted. A kernel that is
   * not compiled by then stays on its twin, or goes back to it, unless {@code simd} was asked for.
   *
   * @param sample memory like that which the kernels will be given
   * @param heapToLeave from {@link #heapToLeave}
   * @return whether any kernel was cold
   */
  public static boolean warm(MemorySegment sample, long heapToLeave) {
    return warm(EnumSet.allOf(Kernel.class), sample, heapToLeave);
  }

  /** Puts every kernel back on what it began with, for good: the heap has no room to warm it. */
  public static void retreat() {
    LOCK.lock();
    try {
      for (Kernel kernel : Kernel.values()) {
        settle(kernel, Course.State.GIVEN_UP);
      }
    } finally {
      LOCK.unlock();
    }
  }

  /** Warms one kernel that is still on its twin, before a call that is long enough to repay it. */
  public static void warmIfCold(Kernel kernel, MemorySegment sample) {
    if (KernelChoice.GRADUAL && kernel.runsOn(Kernels.scalar()) && !Vm.neverCollects()) {
      warm(EnumSet.of(kernel), sample, 0);
    }
  }

  private static boolean warm(Set<Kernel> kernels, MemorySegment sample, long heapToLeave) {
    if (!KernelChoice.get().vector()) {
      return false;
    }
    LOCK.lock();
    try (Arena confined = Arena.ofConfined()) {
      var drill = new Drill(arenaLike(sample, confined));
      boolean cold = false;
      for (Kernel kernel : kernels) {
        if (kernel.isUsed() && !GIVEN_UP.contains(kernel)) {
          cold |= finish(new Course(kernel), drill, heapToLeave);
        }
      }
      course = null;
      return cold;
    } finally {
      LOCK.unlock();
    }
  }

  /**
   * Counts work done on scalar twins, and warms for a few milliseconds if that has been paid for.
   * It never waits for another thread, and does nothing where garbage is never collected.
   */
  public static void credit(long nanos, MemorySegment sample) {
    long work = WORK.addAndGet(nanos);
    if (!pending || work < nextSliceAt || !LOCK.tryLock()) {
      return;
    }
    try {
      long start = System.nanoTime();
      slice(sample);
      spent += System.nanoTime() - start;
      nextSliceAt = Math.max(spent * SHARE, work + 2 * PAUSE_NANOS);
    } finally {
      LOCK.unlock();
    }
  }

  private static boolean finish(Course course, Drill drill, long heapToLeave) {
    boolean cold = course.kernel.runsOn(Kernels.scalar());
    Course.State state =
        drill.isCompiled(course.kernel) ? Course.State.COMPILED : Course.State.DRILLING;
    while ((state == Course.State.DRILLING || state == Course.State.WAITING)
        && !Thread.currentThread().isInterrupted()) {
      cold = true;
      if (state == Course.State.WAITING) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
      state = Vm.freeHeap() < heapToLeave ? Course.State.GIVEN_UP : course.advance(drill);
    }
    settle(course.kernel, state);
    return cold;
  }

  private static void slice(MemorySegment sample) {
    Course current = course == null ? nextCourse() : course;
    course = current;
    if (current == null) {
      return;
    }
    try (Arena confined = Arena.ofConfined()) {
      Course.State state = current.advance(new Drill(arenaLike(sample, confined)));
      if (state == Course.State.COMPILED || state == Course.State.GIVEN_UP) {
        settle(current.kernel, state);
        course = null;
      }
    }
  }

  private static @Nullable Course nextCourse() {
    // Cleared before the search, so that a kernel first used during it sets it again.
    pending = false;
    if (KernelChoice.get().vector() && !Vm.neverCollects()) {
      for (Kernel kernel : Kernel.values()) {
        if (kernel.isUsed() && kernel.runsOn(Kernels.scalar()) && !GIVEN_UP.contains(kernel)) {
          pending = true;
          return new Course(kernel);
        }
      }
    }
    return null;
  }

  private static void settle(Kernel kernel, Course.State state) {
    kernel.switchTo(state == Course.State.COMPILED ? Kernels.vector() : KernelChoice.FIRST);
    if (state == Course.State.GIVEN_UP) {
      GIVEN_UP.add(kernel);
    }
  }

  /**
   * Returns the confined arena if the sample is confined, and otherwise one that is not. Code that
   * has met only one kind is faster, so warming brings in no other.
   */
  public static Arena arenaLike(MemorySegment sample, Arena confined) {
    Thread stranger = new Thread(null, null, "never started", 0, false);
    return sample.isAccessibleBy(stranger) ? Arena.ofAuto() : confined;
  }
}
