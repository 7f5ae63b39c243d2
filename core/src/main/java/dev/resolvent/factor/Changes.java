package dev.resolvent.factor;

import static dev.resolvent.factor.Access.INT;
import static dev.resolvent.factor.Access.LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Compares the matrix with the one last factorised, and hands what differs to the nodes. */
final class Changes {
  /** After a difference, so many bytes are compared one by one before the next bulk search. */
  private static final int RUN = 256;

  /**
   * An int for each node, which is not zero if it is out of date, and one for the roots' parent.
   */
  final MemorySegment stale;

  private final Nodes nodes;
  private final MemorySegment last;
  private final MemorySegment destinations;
  private int firstStale;

  Changes(Arena arena, Nodes nodes, Layout layout) {
    this.nodes = nodes;
    last = Access.zeros(arena, layout.destinations.length / 2, 8);
    destinations = Access.copyOf(arena, layout.destinations);
    stale = arena.allocate((nodes.count + 1) * 4L, 4).fill((byte) 1);
  }

  /** Marks the nodes whose entries differ in any bit. Returns the first marked, or their count. */
  int scan(MemorySegment matrix) {
    long end = last.byteSize();
    for (long at = 0; at < end; at += RUN) {
      long skipped = MemorySegment.mismatch(matrix, at, end, last, at, end);
      if (skipped < 0) {
        break;
      }
      at += skipped & -8;
      compare(matrix, at, Math.min(end, at + RUN));
    }
    int first = firstStale;
    firstStale = nodes.count;
    return first;
  }

  private void compare(MemorySegment matrix, long from, long to) {
    for (long at = from, stride = 8L * Access.one(); at < to; at += stride) {
      long bits = matrix.get(LONG, at);
      if (bits != last.get(LONG, at)) {
        int node = destinations.get(INT, at);
        last.set(LONG, at, bits);
        nodes.matrix.setAtIndex(LONG, destinations.get(INT, at + 4), bits);
        stale.setAtIndex(INT, node, 1);
        firstStale = Math.min(firstStale, node);
      }
    }
  }
}
