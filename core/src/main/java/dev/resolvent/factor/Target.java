package dev.resolvent.factor;

import static dev.resolvent.factor.Access.DOUBLE;
import static dev.resolvent.factor.Access.INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** The node that a {@link PanelStep} is computing, and the ways to scatter an update into it. */
final class Target {
  /** For each row of the update at hand, its place among the target's rows. */
  final MemorySegment places;

  /** For each column, the sum of the absolute values of its pivot's terms so far. */
  final MemorySegment magnitudes;

  int node;
  int width;
  long start;
  long height;

  private final Nodes nodes;

  /** The same places, by the rows of the whole factor. */
  private final MemorySegment local;

  Target(Arena arena, Nodes nodes) {
    this.nodes = nodes;
    local = Access.zeros(arena, nodes.get(nodes.count, Nodes.FIRST), 4);
    places = Access.zeros(arena, nodes.tallest, 4);
    magnitudes = Access.zeros(arena, Shape.WIDEST, 8);
  }

  /** Turns to a node, and fills it with the matrix's entries. */
  void begin(int next) {
    int one = Access.one();
    node = next;
    width = nodes.width(node);
    start = nodes.get(node, Nodes.VALUES);
    height = nodes.get(node, Nodes.HEIGHT);
    long rowStart = nodes.get(node, Nodes.ROWS);
    MemorySegment.copy(nodes.matrix, start * 8, nodes.values, start * 8, width * height * 8);
    for (int i = 0; i < height; i += one) {
      local.setAtIndex(INT, nodes.rows.getAtIndex(INT, rowStart + i), i);
    }
    for (long c = 0; c < width; c += one) {
      double diagonal = nodes.values.getAtIndex(DOUBLE, start + c * height + c);
      magnitudes.setAtIndex(DOUBLE, c, Math.abs(diagonal));
    }
  }

  /** Sets {@link #places} for a range of the nodes' rows. */
  void locate(long from, int length) {
    for (long i = 0, one = Access.one(); i < length; i += one) {
      places.setAtIndex(INT, i, local.getAtIndex(INT, nodes.rows.getAtIndex(INT, from + i)));
    }
  }

  /** Subtracts the update of a single column, whose located entries begin at {@code from}. */
  void subtractColumn(long from, long pivotAt, int length) {
    long one = Access.one();
    MemorySegment values = nodes.values;
    double pivot = values.getAtIndex(DOUBLE, pivotAt);
    for (long k = 0; k < length; k += one) {
      int c = places.getAtIndex(INT, k);
      if (c >= width) {
        return;
      }
      double entry = values.getAtIndex(DOUBLE, from + k);
      double factor = entry * pivot;
      magnitudes.setAtIndex(DOUBLE, c, magnitudes.getAtIndex(DOUBLE, c) + Math.abs(entry * factor));
      long column = start + c * height;
      for (long i = k; i < length; i += one) {
        long at = column + places.getAtIndex(INT, i);
        double term = values.getAtIndex(DOUBLE, from + i) * factor;
        values.setAtIndex(DOUBLE, at, values.getAtIndex(DOUBLE, at) - term);
      }
    }
  }

  /** Subtracts the located sums from the column of the first of them. */
  void subtractSums(MemorySegment sums, int length) {
    MemorySegment values = nodes.values;
    long column = start + places.getAtIndex(INT, 0) * height;
    for (long i = 0, one = Access.one(); i < length; i += one) {
      long at = column + places.getAtIndex(INT, i);
      values.setAtIndex(DOUBLE, at, values.getAtIndex(DOUBLE, at) - sums.getAtIndex(DOUBLE, i));
      sums.setAtIndex(DOUBLE, i, 0);
    }
  }

  /** Subtracts a tile, which begins at the update's column c and row i. */
  void subtractTile(double[] tile, int tileWidth, int c, int columns, int i, int rows) {
    int one = Access.one();
    MemorySegment values = nodes.values;
    for (int k = 0; k < columns; k += one) {
      long column = start + places.getAtIndex(INT, c + k) * height;
      for (int r = 0; r < rows; r += one) {
        long at = column + places.getAtIndex(INT, i + r);
        values.setAtIndex(DOUBLE, at, values.getAtIndex(DOUBLE, at) - tile[k * tileWidth + r]);
      }
    }
  }
}
