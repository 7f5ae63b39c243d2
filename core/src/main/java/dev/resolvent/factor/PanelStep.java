package dev.resolvent.factor;

import static dev.resolvent.factor.Access.get;
import static dev.resolvent.factor.Access.one;
import static dev.resolvent.factor.Access.set;

import dev.resolvent.simd.Kernel;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Computes a node that is a panel, or has one among its sources. */
final class PanelStep {
  /** So many columns are finished one by one, after one product with all before them. */
  private static final int LEAF = 8;

  private final Nodes nodes;
  private final Pivots pivots;
  private final PanelUpdate update;

  PanelStep(Arena arena, Nodes nodes, Pivots pivots) {
    this.nodes = nodes;
    this.pivots = pivots;
    update = new PanelUpdate(arena, nodes);
  }

  void compute(int node, MemorySegment matrix) {
    int width = nodes.width(node);
    int height = nodes.height(node);
    long start = nodes.valueStart(node);
    clear(start, start + (long) width * height);
    nodes.load(node, matrix);
    update.aimAt(node);
    for (int u = nodes.updateStart(node), end = nodes.updateStart(node + 1); u < end; u++) {
      int source = nodes.source(u);
      update.subtract(source, nodes.width(source), nodes.offset(u), nodes.reach(u));
    }
    for (int from = 0; from < width; from += LEAF) {
      int to = Math.min(from + LEAF, width);
      if (from > 0) {
        update.subtract(node, from, from, to - from);
      }
      for (int c = from; c < to; c++) {
        finish(nodes.first(node), start, height, from, c);
      }
    }
  }

  private void clear(long from, long to) {
    MemorySegment values = nodes.values;
    for (long at = from; at < to; at++) {
      set(values, at, 0);
    }
  }

  /** Finishes a column, from which those before {@code from} are already taken away. */
  private void finish(int first, long start, long height, int from, int c) {
    MemorySegment values = nodes.values;
    long diagonal = start + c * height + c;
    long end = start + (c + 1) * height;
    double magnitude = update.magnitude(c);
    for (int k = from; k < c; k++) {
      double entry = get(values, start + k * height + c);
      double factor = entry * get(values, start + k * height + k);
      magnitude += Math.abs(entry * factor);
      Kernel.ADD_SHIFTED
          .active()
          .level1()
          .addShifted(-factor, values, (k - c) * height, values, diagonal, end);
    }
    double inverse = pivots.settle(first + c, diagonal, get(values, diagonal), magnitude);
    Kernel.SCALE.active().level1().scale(inverse, values, values, diagonal + 1, end);
    if (!(Kernel.DOT.active().level1().dot(values, values, diagonal + 1, end) < Pivots.HUGE)) {
      for (long at = diagonal + 1; at < end; at += one()) {
        set(values, at, pivots.tame(first + c, get(values, at)));
      }
    }
  }
}
