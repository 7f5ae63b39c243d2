package dev.resolvent.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Makes a matrix of a table's rows. A first column of words holds labels, and is left out. */
final class DelimitedMatrix {
  private final Table table;
  private final EntryRule rule;
  private final int[] columns;
  private final Spool values;
  private final int labelColumn;
  private final List<String> labels = new ArrayList<>();
  private long rows;

  DelimitedMatrix(Table table, EntryRule rule, Scratch scratch) {
    this.table = table;
    this.rule = rule;
    BitSet all = table.columns();
    int first = all.nextSetBit(0);
    boolean labelled =
        all.cardinality() > 1 && table.holdsWords(first) && !table.holdsNumbers(first);
    columns = all.stream().skip(labelled ? 1 : 0).toArray();
    labelColumn = labelled ? first : -1;
    values = new Spool(scratch);
  }

  /** Takes the table's current row. */
  void addRow() throws InputException {
    for (int k = 0; k < columns.length; k++) {
      double value = table.number(columns[k]);
      if (Double.isNaN(value)) {
        String text = table.cell(columns[k]).text();
        throw table.error(
            columns[k], text.isEmpty() ? "the cell is empty" : NumberStyle.complaint(text, value));
      }
      var objection = rule.objection(rows * columns.length + k, value);
      if (objection.isPresent()) {
        throw table.error(columns[k], objection.get());
      }
      if (value != 0) {
        values.add(rows, k, value);
      }
    }
    if (labelColumn >= 0 && rows < columns.length) {
      labels.add(table.cell(labelColumn).text());
    }
    rows++;
  }

  /** Returns the names of a square matrix's columns: the header's, or else the rows' labels. */
  List<String> names() {
    return table.names().header().isEmpty()
        ? labels
        : Arrays.stream(columns).mapToObj(table.names()::name).toList();
  }

  Entries finish() throws InputException {
    if (columns.length == 0) {
      throw table.origin().error("every column is empty");
    }
    return new Entries(rows, columns.length, values::show);
  }
}
