package dev.resolvent.factor;

import static dev.resolvent.factor.Access.DOUBLE;
import static dev.resolvent.factor.Access.INT;

import dev.resolvent.simd.Kernel;
import java.lang.foreign.MemorySegment;

/** A panel's share of a solve, on a contiguous copy of the unknowns of its rows. */
final class PanelSolve {
  /** How many entries of the {@link Substitution}'s list come before this panel. */
  final int cut;

  private final MemorySegment rows;
  private final MemorySegment ordering;
  private final MemorySegment[] columns;
  private final MemorySegment work;
  private final int height;

  PanelSolve(Nodes nodes, int node, int cut, MemorySegment work) {
    this.cut = cut;
    this.work = work;
    height = nodes.get(node, Nodes.HEIGHT);
    ordering = nodes.ordering;
    rows = nodes.rows.asSlice(nodes.get(node, Nodes.ROWS) * 4L, height * 4L);
    columns = new MemorySegment[nodes.width(node)];
    for (int c = 0; c < columns.length; c++) {
      columns[c] = nodes.values.asSlice((nodes.get(node, Nodes.VALUES) + (long) c * height) * 8);
    }
  }

  void forward(MemorySegment x) {
    gather(x);
    for (int c = 0; c < columns.length; c++) {
      double factor = -work.getAtIndex(DOUBLE, c);
      Kernel.ADD_SHIFTED.active().level1().addShifted(factor, columns[c], 0, work, c + 1, height);
    }
    scatter(x, height);
  }

  void backward(MemorySegment x) {
    gather(x);
    for (int c = columns.length - 1; c >= 0; c--) {
      double sum = Kernel.DOT.active().level1().dot(columns[c], work, c + 1, height);
      work.setAtIndex(DOUBLE, c, work.getAtIndex(DOUBLE, c) - sum);
    }
    scatter(x, columns.length);
  }

  private void gather(MemorySegment x) {
    for (long i = 0, one = Access.one(); i < height; i += one) {
      int index = ordering.getAtIndex(INT, rows.getAtIndex(INT, i));
      work.setAtIndex(DOUBLE, i, x.getAtIndex(DOUBLE, index));
    }
  }

  private void scatter(MemorySegment x, int count) {
    for (long i = 0, one = Access.one(); i < count; i += one) {
      int index = ordering.getAtIndex(INT, rows.getAtIndex(INT, i));
      x.setAtIndex(DOUBLE, index, work.getAtIndex(DOUBLE, i));
    }
  }
}
