package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import dev.resolvent.io.DataRows.Features;
import dev.resolvent.offheap.Matrix.EntryVisitor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes a data set of a table's rows, and turns columns of words into indicators. */
final class DelimitedData {
  private final Grid grid;
  private final Roles roles;
  private final DataRows rows;
  private final Scratch scratch;

  /** The columns that give features. The fields below are indexed like this one. */
  private final int[] sources;

  /** Null for a column of numbers. */
  private final @Nullable WordColumn[] words;

  /** The columns that have shown nothing but gaps. */
  private final boolean[] untyped;

  /** The gaps in the rows that were kept. */
  private final long[] gaps;

  private final double[] row;

  /** A number other than zero, a word's code, or NaN for a gap. */
  private final Spool values;

  DelimitedData(Grid grid, Roles roles, DataRows rows, Scratch scratch) {
    this.grid = grid;
    this.roles = roles;
    this.rows = rows;
    this.scratch = scratch;
    sources = roles.features().stream().toArray();
    words = new WordColumn[sources.length];
    untyped = new boolean[sources.length];
    gaps = new long[sources.length];
    row = new double[sources.length];
    values = new Spool(scratch);
    for (int k = 0; k < sources.length; k++) {
      words[k] = hasTarget() && grid.holdsWords(sources[k]) ? new WordColumn(scratch) : null;
      untyped[k] = words[k] == null && !grid.holdsNumbers(sources[k]);
    }
  }

  /** Takes the grid's current row. */
  void addRow() throws InputException {
    int lacking = 0;
    for (int k = 0; k < row.length; k++) {
      row[k] = read(k);
      lacking += Double.isNaN(row[k]) ? 1 : 0;
    }
    long index = rows.count();
    double target = hasTarget() ? grid.number(roles.target()) : 0;
    if (!rows.add(
        target, grid.cell(hasTarget() ? roles.target() : sources[0]), weight(), lacking)) {
      return;
    }
    for (int k = 0; k < row.length; k++) {
      WordColumn column = words[k];
      if (column != null && !Double.isNaN(row[k])) {
        values.add(index, k, column.code(grid.cell(sources[k])));
      } else if (row[k] != 0) {
        values.add(index, k, row[k]);
        gaps[k] += Double.isNaN(row[k]) ? 1 : 0;
      }
    }
  }

  Features finish() throws InputException {
    Map<Integer, List<String>> sorted = new TreeMap<>();
    int[][] ranks = new int[sources.length][];
    for (int k = 0; k < sources.length; k++) {
      WordColumn column = words[k];
      if (column == null) {
        continue;
      }
      column.requireWords();
      String name = grid.names().name(sources[k]);
      // A gap takes a share of every word, so a short file can call for a vast matrix.
      double bytes = (double) gaps[k] * column.words().size() * Double.BYTES;
      MemoryLimit.require(
          bytes, grid.origin(), grid.origin().line(), "filling the gaps in " + name);
      if (column.hadMixedCase()) {
        rows.notes.add(
            grid.origin().note(0, name + ": words that differ only in case count as one"));
      }
      int[] codes = column.sortedCodes();
      sorted.put(sources[k], Arrays.stream(codes).mapToObj(column.words()::get).toList());
      ranks[k] = inverse(codes);
    }
    var schema = new Schema.Columns(grid.names(), roles, sorted);
    return rows.finish(
        new Entries(
            rows.count(),
            schema.featureCount(),
            sorted.isEmpty() ? values::show : visitor -> show(visitor, schema, ranks)),
        schema);
  }

  /** Returns a cell's number, NaN for a gap, or 0 for a word, which is coded if the row is kept. */
  private double read(int k) throws InputException {
    double number = words[k] == null ? grid.number(sources[k]) : Double.NaN;
    if (Double.isFinite(number)) {
      untyped[k] = false;
      return number;
    }
    Cell cell = grid.cell(sources[k]);
    CellKind kind = CellKind.of(cell.text());
    if (kind == CellKind.WORD && !hasTarget() && (untyped[k] || grid.holdsWords(sources[k]))) {
      throw cell.error(
          quote(cell.text())
              + " is a word, and a variable must hold numbers; leave the column out with --ignore "
              + (sources[k] + 1));
    }
    if (kind == CellKind.WORD && untyped[k]) {
      words[k] = new WordColumn(scratch);
      untyped[k] = false;
    }
    if (words[k] != null && kind != CellKind.MISSING) {
      return 0;
    }
    rows.requireGap(number, cell);
    return Double.NaN;
  }

  private boolean hasTarget() {
    return roles.target() != Roles.NONE;
  }

  private double weight() throws InputException {
    if (roles.weights() == Roles.NONE) {
      return 1;
    }
    double weight = grid.number(roles.weights());
    Cell cell = grid.cell(roles.weights());
    if (!Double.isFinite(weight)) {
      rows.requireGap(weight, cell);
    } else if (weight < 0) {
      throw cell.error("the weight " + quote(cell.text()) + " is negative");
    }
    return weight;
  }

  private void show(EntryVisitor visitor, Schema.Columns schema, int[][] ranks) {
    for (Spool.Cursor entry = values.cursor(); entry.next(); ) {
      int first = schema.firstFeature(entry.column);
      if (words[entry.column] != null && !Double.isNaN(entry.value)) {
        visitor.visit(entry.row, first + ranks[entry.column][(int) entry.value], 1);
      } else {
        for (int j = first; j < schema.firstFeature(entry.column + 1); j++) {
          visitor.visit(entry.row, j, entry.value);
        }
      }
    }
  }

  private static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int k = 0; k < permutation.length; k++) {
      inverse[permutation[k]] = k;
    }
    return inverse;
  }
}
