package dev.resolvent.factor;

import static dev.resolvent.factor.Access.get;
import static dev.resolvent.factor.Access.intAt;
import static dev.resolvent.factor.Access.one;
import static dev.resolvent.factor.Access.set;

import dev.resolvent.simd.Kernel;
import java.lang.foreign.MemorySegment;

/** A panel's share of a solve, on a contiguous copy of the unknowns of its rows. */
final class PanelSolve {
  private final MemorySegment rows;
  private final MemorySegment ordering;
  private final MemorySegment[] columns;
  private final MemorySegment work;
  private final int height;

  PanelSolve(Nodes nodes, int node, MemorySegment work) {
    this.work = work;
    height = nodes.height(node);
    ordering = nodes.ordering;
    rows = nodes.rows.asSlice(nodes.rowStart(node) * 4L, height * 4L);
    columns = new MemorySegment[nodes.width(node)];
    for (int c = 0; c < columns.length; c++) {
      columns[c] = nodes.values.asSlice((nodes.valueStart(node) + (long) c * height) * 8);
    }
  }

  void forward(MemorySegment x) {
    gather(x);
    for (int c = 0; c < columns.length; c++) {
      double factor = -get(work, c);
      Kernel.ADD_SHIFTED.active().level1().addShifted(factor, columns[c], 0, work, c + 1, height);
    }
    scatter(x, height);
  }

  void backward(MemorySegment x) {
    gather(x);
    for (int c = columns.length - 1; c >= 0; c--) {
      Access.subtract(work, c, Kernel.DOT.active().level1().dot(columns[c], work, c + 1, height));
    }
    scatter(x, columns.length);
  }

  private void gather(MemorySegment x) {
    for (long i = 0; i < height; i += one()) {
      set(work, i, get(x, intAt(ordering, intAt(rows, i))));
    }
  }

  private void scatter(MemorySegment x, int count) {
    for (long i = 0; i < count; i += one()) {
      set(x, intAt(ordering, intAt(rows, i)), get(work, i));
    }
  }
}
