package dev.resolvent.operator;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * The forward differences of a picture. A filter runs over the rows as if they were one, and the
 * pixels at the edges are then put right.
 */
final class Differences extends ScratchMap {
  private final Grid grid;
  private final int columns;
  private final long size;
  private final Filter down;
  private final Filter right;
  private final Filter inflow;

  Differences(Grid grid) {
    super(grid.size(), 2 * grid.size());
    this.grid = grid;
    columns = grid.columns();
    size = grid.size();
    down = new Filter(new long[] {columns, 0}, 1, -1);
    right = new Filter(new long[] {1, 0}, 1, -1);
    inflow = new Filter(new long[] {-columns, 0, size - 1, size}, 1, -1, 1, -1);
  }

  @Override
  public double normBound() {
    return Math.sqrt((grid.rows() > 1 ? 4 : 0) + (columns > 1 ? 4 : 0));
  }

  @Override
  public LinearMap bind(Workspace workspace) {
    return bound(this::forward, this::backward);
  }

  private void forward(Vec u, Vec out) {
    long lastRow = size - columns;
    down.run(u, 0, false, out, 0, lastRow);
    for (long j = 0; j < columns; j++) {
      out.set(lastRow + j, grid.wraps() ? u.get(j) - u.get(lastRow + j) : 0);
    }
    right.run(u, 0, false, out, size, size - 1);
    for (long last = columns - 1L; last < size; last += columns) {
      out.set(size + last, grid.wraps() ? u.get(last + 1 - columns) - u.get(last) : 0);
    }
  }

  private void backward(Vec y, Vec out) {
    int rows = grid.rows();
    inflow.run(y, columns, false, out, columns, size - columns);
    for (int j = 0; j < columns; j++) {
      atEdge(y, 0, j, out);
      atEdge(y, rows - 1, j, out);
    }
    for (int i = 1; i < rows - 1; i++) {
      atEdge(y, i, 0, out);
      atEdge(y, i, columns - 1, out);
    }
  }

  private void atEdge(Vec y, int i, int j, Vec out) {
    long at = (long) i * columns + j;
    out.set(at, net(y, at, i, grid.rows(), columns) + net(y, size + at, j, columns, 1));
  }

  /** Returns the entry before this one along an axis, less this one. */
  private double net(Vec y, long at, int index, int length, long stride) {
    double wrapped = grid.wraps() && index == 0 ? y.get(at + (length - 1) * stride) : 0;
    double before = index > 0 ? y.get(at - stride) : wrapped;
    return grid.wraps() || index < length - 1 ? before - y.get(at) : before;
  }
}
