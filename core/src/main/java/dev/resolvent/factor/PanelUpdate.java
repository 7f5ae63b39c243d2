package dev.resolvent.factor;

import static dev.resolvent.factor.Access.get;
import static dev.resolvent.factor.Access.intAt;
import static dev.resolvent.factor.Access.one;
import static dev.resolvent.factor.Access.set;
import static dev.resolvent.factor.Access.setInt;
import static dev.resolvent.simd.TileKernels.LEFT_STRIDE;
import static dev.resolvent.simd.TileKernels.ROWS;

import dev.resolvent.simd.DenseRows;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.TileKernels;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Subtracts L·D·Lᵀ of a source's columns from a target node. The way depends on the shapes alone,
 * and a tile's width changes no bit, so all kernels give the same result.
 */
final class PanelUpdate {
  /** The source's rows that are packed at a time: a multiple of every tile's width. */
  private static final int STRETCH = 64;

  private static final int WIDEST_TILE = 16;

  private final Nodes nodes;

  /** Each panel as a matrix whose rows are its columns, over all the factor's values. */
  private final DenseRows[] views;

  /** For each row of the target, its place there. */
  private final MemorySegment local;

  /** The same for the rows of the update at hand. */
  private final MemorySegment places;

  /** For each column of the target, the sum of the absolute values of its pivot's terms. */
  private final MemorySegment magnitudes;

  private final MemorySegment sums;

  // The tile kernel takes its packed operands as arrays.
  private final double[] left;
  private final double[] right;
  private final double[] tile = new double[ROWS * WIDEST_TILE];

  private int target;
  private long targetStart;
  private long targetHeight;

  PanelUpdate(Arena arena, Nodes nodes) {
    this.nodes = nodes;
    views = new DenseRows[nodes.count];
    int widest = 0;
    for (int node = 0; node < nodes.count; node++) {
      if (nodes.involvesPanels(node)) {
        int height = nodes.height(node);
        views[node] = new DenseRows(nodes.values, nodes.width(node), height, height * 8L);
        widest = Math.max(widest, nodes.width(node));
      }
    }
    local = Access.zeros(arena, nodes.first(nodes.count), 4);
    places = Access.zeros(arena, nodes.tallest, 4);
    magnitudes = Access.zeros(arena, widest, 8);
    sums = Access.zeros(arena, nodes.tallest, 8);
    left = new double[Math.ceilDiv(widest, ROWS) * ROWS * LEFT_STRIDE];
    right = new double[widest * STRETCH];
  }

  /** Turns to a node that holds the matrix's entries. */
  void aimAt(int node) {
    target = node;
    targetStart = nodes.valueStart(node);
    targetHeight = nodes.height(node);
    long rowStart = nodes.rowStart(node);
    for (int i = 0; i < targetHeight; i += one()) {
      setInt(local, intAt(nodes.rows, rowStart + i), i);
    }
    for (int c = 0, width = nodes.width(node); c < width; c++) {
      set(magnitudes, c, Math.abs(get(nodes.values, targetStart + c * targetHeight + c)));
    }
  }

  double magnitude(int column) {
    return get(magnitudes, column);
  }

  /**
   * Subtracts the first {@code depth} columns of a source, from row {@code offset} on. Of these
   * rows, {@code reach} are columns of the target.
   */
  void subtract(int source, int depth, int offset, int reach) {
    long start = nodes.valueStart(source);
    int height = nodes.height(source);
    int length = height - offset;
    locate(nodes.rowStart(source) + (long) offset, length);
    if (depth > 1 && reach > 1) {
      packLeft(start, height, depth, offset, reach);
      subtractTiles(views[source], start + offset, depth, length, reach);
      return;
    }
    for (int c = 0; c < reach; c++) {
      if (depth == 1) {
        double factor = factor(start, start + offset + c, c);
        scatter(factor, nodes.values, start + offset, c, length);
      } else {
        combine(start, height, depth, offset);
        scatter(1, sums, 0, 0, length);
      }
    }
  }

  private void locate(long rowStart, int length) {
    for (long i = 0; i < length; i += one()) {
      setInt(places, i, intAt(local, intAt(nodes.rows, rowStart + i)));
    }
  }

  /** Returns an entry of L times its pivot, and notes the term that it adds to another pivot. */
  private double factor(long pivotAt, long entryAt, int c) {
    double entry = get(nodes.values, entryAt);
    double factor = entry * get(nodes.values, pivotAt);
    Access.subtract(magnitudes, intAt(places, c), -Math.abs(entry * factor));
    return factor;
  }

  /** Sums a panel's update of one column. */
  private void combine(long start, long height, int depth, int offset) {
    for (long i = 0; i < height - offset; i++) {
      set(sums, i, 0);
    }
    for (int k = 0; k < depth; k++) {
      long column = start + k * height;
      double factor = factor(column + k, column + offset, 0);
      Kernel.ADD_SHIFTED
          .active()
          .level1()
          .addShifted(factor, nodes.values, column + offset, sums, 0, height - offset);
    }
  }

  /** Subtracts a multiple of the terms from the update's column c, from the diagonal down. */
  private void scatter(double factor, MemorySegment terms, long from, int c, int length) {
    MemorySegment values = nodes.values;
    long column = targetStart + intAt(places, c) * targetHeight;
    for (long i = c; i < length; i += one()) {
      Access.subtract(values, column + intAt(places, i), get(terms, from + i) * factor);
    }
  }

  private void packLeft(long start, long height, int depth, int offset, int reach) {
    for (int k = 0; k < depth; k++) {
      long column = start + k * height;
      for (int c = 0; c < reach; c += one()) {
        left[c * LEFT_STRIDE + k] = factor(column + k, column + offset + c, c);
      }
    }
  }

  /** Tiles reach across the diagonal, into a corner of the target that is never read. */
  private void subtractTiles(DenseRows source, long start, int depth, int length, int reach) {
    TileKernels kernels = Kernel.TILE.active().tile();
    int width = kernels.width();
    for (int from = 0; from < length; from += STRETCH) {
      int stretch = Math.min(STRETCH, length - from);
      kernels.packRight(source, (start + from) * 8, depth, stretch, right);
      for (int i = 0; i < stretch; i += width) {
        int rows = Math.min(width, stretch - i);
        for (int c = 0, end = Math.min(reach, from + i + rows); c < end; c += ROWS) {
          kernels.multiply(left, c * LEFT_STRIDE, right, i * depth, depth, tile);
          subtractTile(kernels, c, Math.min(ROWS, reach - c), from + i, rows);
        }
      }
    }
  }

  private void subtractTile(TileKernels kernels, int c, int columns, int i, int rows) {
    int column = intAt(places, c);
    int row = intAt(places, i);
    if (intAt(places, c + columns - 1) - column == columns - 1
        && intAt(places, i + rows - 1) - row == rows - 1) {
      long corner = targetStart + column * targetHeight + row;
      kernels.merge(tile, columns, rows, -1, 1, views[target], corner * 8);
      return;
    }
    MemorySegment values = nodes.values;
    int width = kernels.width();
    for (int k = 0; k < columns; k++) {
      long start = targetStart + intAt(places, c + k) * targetHeight;
      for (int r = 0; r < rows; r += one()) {
        Access.subtract(values, start + intAt(places, i + r), tile[k * width + r]);
      }
    }
  }
}
