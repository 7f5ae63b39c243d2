package dev.resolvent.factor;

import static dev.resolvent.factor.Access.get;
import static dev.resolvent.factor.Access.intAt;
import static dev.resolvent.factor.Access.one;
import static dev.resolvent.factor.Access.set;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.resolvent.simd.Kernel;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Solves with the factor, in place and by the matrix's own indices.
 *
 * <p>A loop over a column of three entries is mostly overhead. So the entries of single columns are
 * copied to one flat list, which is run forwards for L and backwards for Lᵀ, with the panels in
 * between. It is sorted by the earliest time at which an entry's row and column are both free, so
 * that neighbours in it seldom wait for each other.
 */
final class Substitution {
  private final Nodes nodes;

  /** For each entry of the list, its row in the low half and its column in the high one. */
  private final MemorySegment pairs;

  private final MemorySegment entries;

  /** The place in the list of each entry of a single column, indexed like the nodes' rows. */
  private final MemorySegment slots;

  private final PanelSolve[] panels;

  /** The entries of the list that come before each panel. */
  private final MemorySegment cuts;

  Substitution(Arena arena, Nodes nodes, Layout layout) {
    this.nodes = nodes;
    var schedule = new Schedule(layout);
    pairs = arena.allocateFrom(JAVA_LONG_UNALIGNED, schedule.pairs);
    entries = Access.zeros(arena, schedule.pairs.length, 8);
    slots = Access.copyOf(arena, schedule.slots);
    cuts = Access.copyOf(arena, schedule.cuts);
    panels = new PanelSolve[schedule.panels.length];
    MemorySegment work = Access.zeros(arena, nodes.tallest, 8);
    for (int p = 0; p < panels.length; p++) {
      panels[p] = new PanelSolve(nodes, schedule.panels[p], work);
    }
  }

  /** Takes the new values of a single column into the list. */
  void refresh(int node) {
    long rowStart = nodes.rowStart(node);
    long start = nodes.valueStart(node);
    for (long i = 1, height = nodes.height(node); i < height; i += one()) {
      set(entries, intAt(slots, rowStart + i), get(nodes.values, start + i));
    }
  }

  void solve(MemorySegment x) {
    int at = 0;
    for (int p = 0; p < panels.length; p++) {
      forward(x, at, intAt(cuts, p));
      at = intAt(cuts, p);
      panels[p].forward(x);
    }
    int end = (int) (entries.byteSize() / 8);
    forward(x, at, end);
    Kernel.WEIGH.active().level1().weigh(nodes.inversePivots, x, x, 0, x.byteSize() / 8);
    for (int p = panels.length - 1; p >= 0; p--) {
      backward(x, intAt(cuts, p), end);
      end = intAt(cuts, p);
      panels[p].backward(x);
    }
    backward(x, 0, end);
  }

  private void forward(MemorySegment x, int from, int to) {
    for (int at = from; at < to; at++) {
      long pair = pairs.getAtIndex(JAVA_LONG_UNALIGNED, at);
      Access.subtract(x, (int) pair, get(entries, at) * get(x, pair >>> 32));
    }
  }

  private void backward(MemorySegment x, int from, int to) {
    for (int at = to - 1; at >= from; at--) {
      long pair = pairs.getAtIndex(JAVA_LONG_UNALIGNED, at);
      Access.subtract(x, pair >>> 32, get(entries, at) * get(x, (int) pair));
    }
  }
}
