package dev.resolvent.examples;

import com.sun.management.ThreadMXBean;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;

/** A program that warms an example up, and counts what its ticks allocate from the very first. */
final class CountedTicks {
  private CountedTicks() {}

  /**
   * Takes the name of an {@link Example} and a number of ticks. Prints three lines: the ticks
   * solved, the bytes allocated in solves, and those allocated between them.
   */
  static void main(String[] args) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int ticks = Integer.parseInt(args[1]);
    try (Arena arena = Arena.ofConfined()) {
      Example.Loop loop = Example.valueOf(args[0]).start(arena);
      loop.solver().warmUp();
      int solved = 0;
      long inSolves = 0;
      long start = threads.getCurrentThreadAllocatedBytes();
      for (int tick = 0; tick < ticks; tick++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        Status status = loop.solver().solve(loop.x());
        inSolves += threads.getCurrentThreadAllocatedBytes() - before;
        solved += status == Status.SOLVED ? 1 : 0;
        loop.next().run();
      }
      long between = threads.getCurrentThreadAllocatedBytes() - start - inSolves;
      System.out.println(solved);
      System.out.println(inSolves);
      System.out.println(between);
    }
  }
}
