package dev.resolvent.solver;

import dev.resolvent.offheap.Engine;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Vm;
import dev.resolvent.simd.Warming;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The work of {@link Solver#warmUp}. One solve finds out which kernels a problem uses, and those
 * are drilled. Then short solves compile the rest, until the JVM has been quiet for a while.
 */
final class Rehearsal {
  private static final long MILLISECOND = 1_000_000;

  /**
   * C2 takes a method that runs once a solve after up to 15,000 solves. The first time that it
   * takes one of a class, the JVM allocates that class's strings on the calling thread.
   */
  private static final int ENOUGH_SOLVES = 30_000;

  private static final long ENOUGH_NANOS = 4000 * MILLISECOND;

  /** So long without garbage, and without a compiler finishing a method, ends the rehearsal. */
  private static final long QUIET_NANOS = 300 * MILLISECOND;

  /** Garbage that lasts so long while no compiler works is the user's own. */
  private static final long SETTLED_NANOS = 2000 * MILLISECOND;

  /** The end of the solves, drills apart, in a process whose compilers are never quiet. */
  private static final long MOST_NANOS = 8000 * MILLISECOND;

  private static final long MOST_NANOS_IN_ALL = 120_000 * MILLISECOND;

  /** So much garbage suggests cold vector code, and outweighs what a look at the kernels makes. */
  private static final long COLD_BYTES = 512 * 1024;

  private final List<Understudy> cast;
  private final @Nullable Batch batch;
  private final MemorySegment sample;
  private final long heapToLeave = Warming.heapToLeave();
  private int solves;
  private boolean cancelled;

  private Rehearsal(List<Understudy> cast, @Nullable Batch batch, MemorySegment sample) {
    this.cast = cast;
    this.batch = batch;
    this.sample = sample;
  }

  /** Rehearses solvers and, if they have an engine, a batch of them on it. */
  static void perform(List<Solver> solvers, @Nullable Engine engine) {
    MemorySegment sample = solvers.getFirst().idleRun().sample().segment();
    List<Understudy> cast = new ArrayList<>();
    List<Vec> points = new ArrayList<>();
    try (Arena confined = Arena.ofConfined()) {
      Arena arena = Warming.arenaLike(sample, confined);
      for (Solver solver : solvers) {
        cast.add(new Understudy(solver, arena));
        points.add(cast.getLast().x);
      }
      new Rehearsal(cast, engine == null ? null : Batch.of(solvers, points, engine), sample).run();
    } finally {
      for (Understudy understudy : cast) {
        understudy.leave();
      }
    }
  }

  private void run() {
    for (Understudy understudy : cast) {
      cancelled |= understudy.play(0);
    }
    long hardEnd = System.nanoTime() + MOST_NANOS_IN_ALL;
    if (mayGoOn()) {
      Warming.warm(sample, heapToLeave);
      playUntilQuiet(hardEnd);
    }
    // A rare path may have used a new kernel, and the plays have run out of time since.
    if (mayGoOn() && !Warming.isDone()) {
      Warming.warm(sample, heapToLeave);
    }
  }

  private void playUntilQuiet(long hardEnd) {
    long start = System.nanoTime();
    long lastGarbage = start;
    long lastCompiled = start;
    long unexplained = 0;
    long compilation = Vm.compilationMillis();
    for (long now = start; now - start < MOST_NANOS && now - hardEnd < 0 && mayGoOn(); ) {
      long before = Vm.allocatedBytes();
      playNext();
      long garbage = Vm.allocatedBytes() - before;
      now = System.nanoTime();
      unexplained += garbage;
      lastGarbage = garbage > 0 ? now : lastGarbage;
      if (compilation != Vm.compilationMillis()) {
        compilation = Vm.compilationMillis();
        lastCompiled = now;
      }
      boolean enough =
          solves > ENOUGH_SOLVES || (solves > Understudy.PLAYS && now - start > ENOUGH_NANOS);
      long quietFor = now - lastGarbage > QUIET_NANOS ? QUIET_NANOS : SETTLED_NANOS;
      boolean over = enough && now - lastCompiled > quietFor;
      if (unexplained > COLD_BYTES && Vm.freeHeap() < heapToLeave * 2 / 3) {
        unexplained = 0;
        Warming.retreat();
      } else if (over || unexplained > COLD_BYTES) {
        unexplained = 0;
        // A kernel may be new, or C2 may have thrown its code away on meeting the real operands.
        boolean changed = Warming.warm(sample, heapToLeave);
        if (changed) {
          lastCompiled = System.nanoTime();
          start += lastCompiled - now;
        } else if (over) {
          return;
        }
      }
    }
  }

  private void playNext() {
    solves++;
    cancelled |= cast.get(solves % cast.size()).play(solves);
    if (batch != null && solves % (2 * cast.size() + 1) == 0) {
      batch.solve();
    }
  }

  private boolean mayGoOn() {
    return !cancelled
        && !Thread.currentThread().isInterrupted()
        && Vm.freeHeap() >= heapToLeave / 4;
  }
}
