package dev.resolvent.factor;

import static dev.resolvent.factor.Access.DOUBLE;
import static dev.resolvent.factor.Access.INT;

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
  private static final long ENTRY = 16;

  private final Nodes nodes;

  /** For each entry, its value and then the ints of its row and column. */
  private final MemorySegment list;

  /** The place in the list of each entry of a single column, indexed like the nodes' rows. */
  private final MemorySegment slots;

  private final PanelSolve[] panels;

  Substitution(Arena arena, Nodes nodes, Layout layout) {
    this.nodes = nodes;
    var schedule = new Schedule(layout);
    list = Access.copyOf(arena, schedule.list);
    slots = Access.copyOf(arena, schedule.slots);
    panels = new PanelSolve[schedule.panels.length];
    MemorySegment work = Access.zeros(arena, nodes.tallest, 8);
    for (int p = 0; p < panels.length; p++) {
      panels[p] = new PanelSolve(nodes, schedule.panels[p], schedule.cuts[p], work);
    }
  }

  /** Takes a node's new values into the list, if it is a single column. */
  void refresh(long record) {
    long one = Access.one();
    MemorySegment table = nodes.table;
    long start = table.getAtIndex(INT, record + Nodes.VALUES);
    long end = table.getAtIndex(INT, record + Nodes.FIELDS + Nodes.VALUES);
    if (end - start > table.getAtIndex(INT, record + Nodes.HEIGHT)) {
      return;
    }
    long toRows = table.getAtIndex(INT, record + Nodes.ROWS) - start;
    for (long at = start + 1; at < end; at += one) {
      list.set(
          DOUBLE, slots.getAtIndex(INT, at + toRows) * ENTRY, nodes.values.getAtIndex(DOUBLE, at));
    }
  }

  void solve(MemorySegment x) {
    int at = 0;
    for (PanelSolve panel : panels) {
      forward(list, x, at, panel.cut);
      at = panel.cut;
      panel.forward(x);
    }
    int end = (int) (list.byteSize() / ENTRY);
    forward(list, x, at, end);
    Kernel.WEIGH.active().level1().weigh(nodes.inversePivots, x, x, 0, x.byteSize() / 8);
    for (int p = panels.length - 1; p >= 0; p--) {
      backward(list, x, panels[p].cut, end);
      end = panels[p].cut;
      panels[p].backward(x);
    }
    backward(list, x, 0, end);
  }

  private static void forward(MemorySegment list, MemorySegment x, int from, int to) {
    for (int i = from; i < to; i++) {
      long row = list.get(INT, i * ENTRY + 8) * 8L;
      double term = list.get(DOUBLE, i * ENTRY) * x.get(DOUBLE, list.get(INT, i * ENTRY + 12) * 8L);
      x.set(DOUBLE, row, x.get(DOUBLE, row) - term);
    }
  }

  private static void backward(MemorySegment list, MemorySegment x, int from, int to) {
    for (int i = to - 1; i >= from; i--) {
      long column = list.get(INT, i * ENTRY + 12) * 8L;
      double term = list.get(DOUBLE, i * ENTRY) * x.get(DOUBLE, list.get(INT, i * ENTRY + 8) * 8L);
      x.set(DOUBLE, column, x.get(DOUBLE, column) - term);
    }
  }
}
