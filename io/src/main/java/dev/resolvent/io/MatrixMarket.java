package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import java.util.List;
import java.util.Locale;

/**
 * Reads Matrix Market files: coordinate or array; real, integer or pattern; general, symmetric or
 * skew-symmetric. Coordinate entries at one place add up.
 */
final class MatrixMarket {
  static final String NO_DATA_SET =
      "this is a Matrix Market file; a data set is LIBSVM or delimited text";

  private static final String BANNER = "%matrixmarket";

  private final Lines lines;
  private final Cells cells;
  private final EntryRule rule;
  private final EntrySorter entries;
  private final boolean streaming;
  private final boolean coordinate;
  private final boolean pattern;

  /** What multiplies an entry's mirror image: 0 for a general matrix. */
  private final int mirror;

  private long rows;
  private long columns;

  /** The sign of row − column in the triangle that a symmetric file has used so far. */
  private int triangle;

  /** The sum of the entries' sizes. While it is finite, so is the sum at any place. */
  private double total;

  private MatrixMarket(Lines lines, EntryRule rule, Scratch scratch) throws InputException {
    this.lines = lines;
    this.rule = rule;
    cells = new Cells(lines, Cells.BLANKS, false);
    entries = new EntrySorter(scratch);
    streaming = scratch.streaming;
    lines.release();
    do {
      cells.next();
    } while (!isBanner(cells));
    if (cells.count() < 5) {
      throw cells.error(
          "the banner must read like '%%MatrixMarket matrix coordinate real general'");
    }
    word(1, "matrix");
    coordinate = word(2, "coordinate", "array") == 0;
    pattern =
        (coordinate
                ? word(3, "real", "double", "integer", "pattern")
                : word(3, "real", "double", "integer"))
            == 3;
    mirror =
        new int[] {0, 1, -1, 1}[word(4, "general", "symmetric", "skew-symmetric", "hermitian")];
  }

  /** Looks for the banner in the first lines. */
  static boolean recognises(Lines lines) throws InputException {
    lines.rewind();
    var cells = new Cells(lines, Cells.BLANKS, false);
    for (int seen = 0; seen < 5 && cells.next(); seen++) {
      if (isBanner(cells)) {
        return true;
      }
    }
    return false;
  }

  static Entries read(Lines lines, EntryRule rule, Scratch scratch) throws InputException {
    return new MatrixMarket(lines, rule, scratch).readBody();
  }

  private static boolean isBanner(Cells cells) {
    return cells.text(0).toLowerCase(Locale.ROOT).contains(BANNER);
  }

  private int word(int cell, String... choices) throws InputException {
    int choice = List.of(choices).indexOf(cells.text(cell).toLowerCase(Locale.ROOT));
    if (choice < 0) {
      throw cells.error(
          quote(cells.text(cell))
              + " is not supported here; expected "
              + String.join(", ", choices));
    }
    return choice;
  }

  private Entries readBody() throws InputException {
    long expected = readSizes();
    long sizeLine = cells.line();
    long row = mirror < 0 ? 1 : 0;
    long column = 0;
    for (long read = 0; read < expected; read++) {
      if (!nextLine()) {
        throw lines.error(
            "the file is cut off: it has "
                + read
                + " of the "
                + expected
                + " entries that line "
                + sizeLine
                + " announces");
      }
      requireCells(!coordinate ? 1 : pattern ? 2 : 3);
      if (coordinate) {
        row = whole(0, "the row", 1, (double) rows) - 1;
        column = whole(1, "the column", 1, (double) columns) - 1;
      }
      add((int) row, (int) column, value(row, column));
      if (!coordinate && ++row == rows) {
        row = firstRowOf(++column);
      }
    }
    if (nextLine()) {
      throw cells.error(
          "there are more than the " + expected + " entries that line " + sizeLine + " announces");
    }
    if (Double.isInfinite(total)) {
      requireFiniteSums();
    }
    return new Entries(rows, columns, entries::show);
  }

  private void requireFiniteSums() throws InputException {
    long[] place = {0, 0};
    entries.show(
        (i, j, sum) -> {
          if (!Double.isFinite(sum)) {
            place[0] = i + 1;
            place[1] = j + 1;
          }
        });
    if (place[0] > 0) {
      throw lines.error(
          "the sum of the entries in row %s and column %s overflows".formatted(place[0], place[1]));
    }
  }

  /** Reads the size line, and returns the number of entries to come. */
  private long readSizes() throws InputException {
    if (!nextLine()) {
      throw lines.error("the file is cut off before the line that gives the sizes");
    }
    requireCells(coordinate ? 3 : 2);
    rows = whole(0, "the number of rows", 1, Double.MAX_VALUE);
    columns = whole(1, "the number of columns", 1, Double.MAX_VALUE);
    if (mirror != 0 && rows != columns) {
      throw cells.error("a symmetric matrix must be square, but is " + rows + " by " + columns);
    }
    double count =
        coordinate
            ? (double) whole(2, "the number of entries", 0, Double.MAX_VALUE)
            : mirror == 0
                ? (double) rows * (double) columns
                : (double) rows * ((double) rows + mirror) / 2;
    String claim =
        cells.text(0)
            + " by "
            + cells.text(1)
            + (coordinate ? " with " + cells.text(2) + " entries" : "");
    MemoryLimit.requireVariables(rows, columns, lines, "a matrix of " + claim);
    if (Math.max(rows, columns) > Integer.MAX_VALUE) {
      throw cells.error("a matrix of " + claim + " has a side longer than 2^31 - 1");
    }
    if (!streaming) {
      MemoryLimit.requireOrConvert(count * (coordinate ? 12 : 8), lines, "a matrix of " + claim);
    }
    return (long) count;
  }

  private double value(long row, long column) throws InputException {
    int cell = cells.count() - 1;
    double value = pattern ? 1 : cells.number(cell, NumberStyle.PLAIN);
    if (Double.isNaN(value)) {
      throw cells.error(NumberStyle.complaint(cells.text(cell), value));
    }
    var objection = rule.objection(row + column, value);
    if (objection.isPresent()) {
      throw cells.error(objection.get());
    }
    int side = Long.signum(row - column);
    if (mirror != 0 && side * triangle < 0) {
      throw cells.error("a symmetric file lists one triangle, but this entry lies in the other");
    }
    if (mirror < 0 && side == 0 && value != 0) {
      throw cells.error("a skew-symmetric matrix has only zeros on its diagonal");
    }
    triangle = side == 0 ? triangle : side;
    return value;
  }

  private long whole(int cell, String name, long least, double most) throws InputException {
    double value = cells.number(cell, NumberStyle.PLAIN);
    if (!(value == Math.rint(value) && value >= least && value <= most)) {
      String range = most < Double.MAX_VALUE ? " to " + (long) most : " on";
      throw cells.error(
          name
              + " must be a whole number from "
              + least
              + range
              + ", but is "
              + quote(cells.text(cell)));
    }
    return (long) value;
  }

  private boolean nextLine() throws InputException {
    while (cells.next()) {
      if (!cells.startsWith(0, '%')) {
        return true;
      }
    }
    return false;
  }

  private void requireCells(int count) throws InputException {
    if (cells.count() != count) {
      throw cells.error(
          "the line should hold "
              + count
              + (count == 1 ? " number" : " numbers")
              + ", but holds "
              + cells.count());
    }
  }

  /** Arrays run down the columns, and a symmetric one lists its lower triangle. */
  private long firstRowOf(long column) {
    return mirror == 0 ? 0 : mirror > 0 ? column : column + 1;
  }

  private void add(int row, int column, double value) {
    if (value != 0) {
      total += Math.abs(value);
      entries.add(row, column, value);
      if (mirror != 0 && row != column) {
        entries.add(column, row, mirror * value);
      }
    }
  }
}
