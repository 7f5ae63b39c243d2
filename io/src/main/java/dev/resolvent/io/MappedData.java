package dev.resolvent.io;

import dev.resolvent.io.DataOptions.Header;
import dev.resolvent.io.DataOptions.IndexBase;
import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.io.Directory.Data;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The data set in a binary file, before a loss and a reader's options are applied to it.
 *
 * @param codes the targets, as {@link Spellings} has them
 */
record MappedData(Origin origin, Data data, Matrix features, Vec codes, @Nullable Vec weights) {

  /** Receives a feature of the current row. */
  interface Entry {
    void take(long feature, double value) throws InputException;
  }

  /** Ends a row. */
  interface RowEnd {
    void take(long row) throws InputException;
  }

  DataSet dataSet(DataOptions options, Arena arena) throws InputException {
    List<String> notes = new ArrayList<>();
    requireValidCodes();
    if (options.missing != Missing.ERROR && data.treatment() != Missing.ERROR) {
      String used = "--missing " + data.treatment().name().toLowerCase(Locale.ROOT);
      requireAsConverted(options.missing == data.treatment(), used);
    }
    switch (data.schema()) {
      case Schema.Indexed(int base) -> {
        options.checkForLibsvm(origin, notes);
        IndexBase other = base == 0 ? IndexBase.ONE : IndexBase.ZERO;
        requireAsConverted(options.indexBase != other, "--index-base " + base);
      }
      case Schema.Columns columns -> {
        options.checkForTable(origin, notes);
        boolean headed = !columns.names.header().isEmpty();
        Header other = headed ? Header.NO : Header.YES;
        requireAsConverted(options.header != other, headed ? "--header yes" : "--header no");
        var table = new MappedTable(this, columns);
        Roles roles = columns.roles.amend(table, options);
        if (!roles.sameColumnsAs(columns.roles)) {
          return table.copy(roles, options, notes, arena);
        }
      }
    }
    return inPlace(Targets.of(options.targetKind), notes, arena);
  }

  /** Returns a target's number, or NaN for a word. */
  double target(long row) {
    return Double.isNaN(codes.get(row)) ? Double.NaN : codes.get(row);
  }

  Cell targetCell(long row) {
    return new Cell(
        () -> data.spellings().text(codes.get(row)),
        cause -> {
          String place =
              data.schema() instanceof Schema.Columns columns
                  ? columns.names.place(columns.roles.target())
                  : "the target";
          return origin.error("row " + (row + 1) + ": " + place + ": " + cause);
        });
  }

  /** Shows each row's features that are not zero, and then its end. */
  void forEachRow(Entry entry, RowEnd end) throws InputException {
    long[] row = {0};
    features.forEachNonzero(
        (i, j, value) -> {
          try {
            while (row[0] < i) {
              end.take(row[0]++);
            }
            entry.take(j, value);
          } catch (InputException e) {
            throw new UncheckedIOException(e);
          }
        });
    while (row[0] < features.rows()) {
      end.take(row[0]++);
    }
  }

  private DataSet inPlace(Targets targets, List<String> notes, Arena arena) throws InputException {
    MemoryLimit.requireFit(features.rows(), features.columns(), origin);
    Vec values = Vec.allocate(arena, codes.size());
    for (long row = 0; row < values.size(); row++) {
      Cell cell = targetCell(row);
      double number = target(row);
      if (!Double.isNaN(number)) {
        targets.check(number, cell);
      } else if (!targets.takesWords()) {
        throw cell.error(NumberStyle.complaint(cell.text(), number));
      }
      values.set(row, targets.code(number, cell));
    }
    List<String> labels = targets.finish(values, origin);
    return new DataSet(
        features, values, Optional.ofNullable(weights), data.schema(), labels, notes);
  }

  void requireValidCodes() throws InputException {
    for (long row = 0; row < codes.size(); row++) {
      if (!data.spellings().isValid(codes.get(row))) {
        throw BinaryHeader.damaged(
            origin, "target " + (row + 1) + " is neither a number nor a word");
      }
    }
  }

  private void requireAsConverted(boolean same, String option) throws InputException {
    if (!same) {
      throw origin.error(
          "the text was read as with " + option + "; to change that, convert it again");
    }
  }
}
