package dev.resolvent.operator;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * One row of a picture between the two passes of a separable filter, so that the picture is read
 * and written only once. It belongs to one bound map.
 */
final class Line {
  private final Grid grid;
  private final long margin;
  private final Vec pixels;

  /** The offsets of a vertical filter's rows, which change near the edges. */
  private final long[] rowStarts;

  /** Makes room for vertical filters of so many taps, and horizontal ones of this reach. */
  Line(Grid grid, int taps, long reach, Workspace workspace) {
    this.grid = grid;
    margin = (reach + 7) & -8;
    pixels = workspace.vector(grid.columns() + 2 * margin);
    rowStarts = new long[taps];
  }

  /** Takes, or adds, one row of the picture that begins at {@code first}, filtered vertically. */
  void gather(Filter filter, Vec picture, long first, int row, boolean add) {
    for (int k = 0; k < filter.offsets.length; k++) {
      rowStarts[k] = grid.fold(row + filter.offsets[k], grid.rows()) * grid.columns();
    }
    filter.run(rowStarts, picture, first, add, pixels, margin, grid.columns());
  }

  /** Continues the row into both margins. Call it between gathering and emitting. */
  void extend() {
    int columns = grid.columns();
    for (long j = 0; j < margin; j++) {
      pixels.set(margin - 1 - j, pixels.get(margin + grid.fold(-1 - j, columns)));
      pixels.set(margin + columns + j, pixels.get(margin + grid.fold(columns + j, columns)));
    }
  }

  /** Filters the row horizontally, and writes or adds it to the picture at {@code first}. */
  void emit(Filter filter, Vec picture, long first, int row, boolean add) {
    filter.run(pixels, margin, add, picture, first + (long) row * grid.columns(), grid.columns());
  }
}
