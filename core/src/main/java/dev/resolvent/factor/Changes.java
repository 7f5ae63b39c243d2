package dev.resolvent.factor;

import static dev.resolvent.factor.Access.intAt;
import static dev.resolvent.factor.Access.setInt;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Compares the matrix with the one last factorised, and marks the nodes that are out of date. */
final class Changes {
  /** After a difference, so many entries are compared one by one before the next bulk search. */
  private static final int RUN = 32;

  private final MemorySegment last;
  private final MemorySegment owners;
  private final MemorySegment stale;
  private final int nodes;
  private int firstStale;

  Changes(Arena arena, Layout layout) {
    nodes = layout.shape.nodes;
    last = Access.zeros(arena, layout.owners.length, 8);
    owners = Access.copyOf(arena, layout.owners);
    stale = arena.allocate(nodes * 4L, 4).fill((byte) 1);
  }

  /** Marks the nodes whose entries differ in any bit. Returns the first marked, or their count. */
  int scan(MemorySegment matrix) {
    int first = firstStale;
    long end = last.byteSize();
    for (long at = 0; at < end; ) {
      long skipped = MemorySegment.mismatch(matrix, at, end, last, at, end);
      if (skipped < 0) {
        break;
      }
      at += skipped & -8;
      for (long stop = Math.min(end, at + RUN * 8); at < stop; at += 8) {
        long bits = matrix.get(JAVA_LONG_UNALIGNED, at);
        if (bits != last.get(JAVA_LONG_UNALIGNED, at)) {
          last.set(JAVA_LONG_UNALIGNED, at, bits);
          int node = intAt(owners, at >> 3);
          mark(node);
          first = Math.min(first, node);
        }
      }
    }
    firstStale = nodes;
    return first;
  }

  void mark(int node) {
    setInt(stale, node, 1);
  }

  /** Tells whether a node is marked, and clears the mark. */
  boolean take(int node) {
    if (intAt(stale, node) == 0) {
      return false;
    }
    setInt(stale, node, 0);
    return true;
  }
}
