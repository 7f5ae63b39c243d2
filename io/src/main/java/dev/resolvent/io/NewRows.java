package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import dev.resolvent.io.DataOptions.Header;
import dev.resolvent.io.DataOptions.IndexBase;
import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.io.Encoding.Column;
import dev.resolvent.io.Encoding.RowVisitor;
import java.util.ArrayList;
import java.util.List;

/** One reading of new rows by an {@link Encoding}: their format, gaps, targets and notes. */
final class NewRows implements Libsvm.Rows {
  final Encoding encoding;
  final DataOptions options;
  final List<String> notes = new ArrayList<>();

  private final Origin origin;
  private final RowVisitor visitor;
  private final double[] means;
  private final double[] labelNumbers;
  private long filled;
  private long beyond;
  private long unusable;
  private String firstUnusable = "";

  NewRows(Encoding encoding, DataOptions options, Origin origin, RowVisitor visitor) {
    this.encoding = encoding;
    this.options = options;
    this.origin = origin;
    this.visitor = visitor;
    means = encoding.means();
    labelNumbers = encoding.labels().stream().mapToDouble(NumberStyle.PLAIN::parse).toArray();
  }

  List<String> read(Lines lines) throws InputException {
    if (!lines.next()) {
      throw lines.error("the file is empty");
    }
    lines.rewind();
    if (MatrixMarket.recognises(lines)) {
      throw lines.error(MatrixMarket.NO_DATA_SET);
    }
    requireFormat(Libsvm.recognises(lines));
    var reading = new DataOptions().header(options.header);
    if (encoding.indexBase().isPresent()) {
      reading.indexBase(base() == 0 ? IndexBase.ZERO : IndexBase.ONE);
      new Libsvm(lines, reading, this, notes).read();
      return finish();
    }
    if (encoding.hasHeader() && options.header != Header.NO) {
      reading.header(Header.YES).ignore(encoding.columns().stream().map(Column::name).toList());
    }
    var table = new Table(lines, reading, notes);
    var columns = new MatchedColumns(table, table.firstLine(), this);
    while (table.next()) {
      columns.showRow();
    }
    return finish();
  }

  List<String> read(MappedData mapped) throws InputException {
    mapped.requireValidCodes();
    requireFormat(mapped.data().schema() instanceof Schema.Indexed);
    if (!mapped.data().whole()) {
      notes.add(origin.note(0, "its conversion left out or filled in rows, and that stays"));
    }
    switch (mapped.data().schema()) {
      case Schema.Indexed(int own) ->
          mapped.forEachRow(
              (j, value) -> {
                if (j + own < base()) {
                  throw origin.error("index 0 cannot occur, as the model counts from 1");
                }
                pair((int) j + own, value);
              },
              row -> endRow(mapped.target(row), mapped.targetCell(row), 1));
      case Schema.Columns schema -> {
        var table = new MappedTable(mapped, schema);
        table.forEachRow(new MatchedColumns(table, 0, this)::showRow);
      }
    }
    return finish();
  }

  @Override
  public boolean needsTargets() {
    return false;
  }

  @Override
  public void requireGap(double parsed, Cell cell) throws InputException {
    options.missing.requireGap(parsed, cell);
  }

  @Override
  public void add(double target, Cell cell, Pairs pairs, int gaps) {
    for (int k = 0; k < pairs.count(); k++) {
      pair(pairs.index(k), pairs.value(k));
    }
    endRow(target, cell, 1);
  }

  void feature(int index, double value) {
    visitor.feature(index, value);
  }

  /** Shows a gap in a cell that gives so many features. */
  void gap(int first, int count) {
    boolean fill = options.missing == Missing.MEAN;
    filled += fill ? 1 : 0;
    for (int j = first; j < first + count; j++) {
      visitor.feature(j, fill ? means[j] : Double.NaN);
    }
  }

  void endRowWithoutTarget() {
    visitor.endRow(Double.NaN, 1);
  }

  /** A target only serves to score its row, so a bad one is no error: test sets hold stand-ins. */
  void endRow(double number, Cell cell, double weight) {
    double target = encoding.labels().isEmpty() ? number : sign(number, cell);
    if (Double.isFinite(target) && weight >= 0 && Double.isFinite(weight)) {
      visitor.endRow(target, weight);
      return;
    }
    if (CellKind.of(cell.text()) != CellKind.MISSING && unusable++ == 0) {
      String fault =
          Double.isFinite(target)
              ? "its row has no usable weight"
              : encoding.labels().isEmpty()
                  ? NumberStyle.complaint(cell.text(), number)
                  : quote(cell.text()) + " is not one of the model's labels";
      firstUnusable = String.valueOf(cell.error(fault).getMessage());
    }
    endRowWithoutTarget();
  }

  private void pair(int index, double value) {
    int feature = index - base();
    if (feature >= means.length) {
      beyond++;
    } else if (Double.isNaN(value)) {
      gap(feature, 1);
    } else {
      visitor.feature(feature, value);
    }
  }

  private double sign(double number, Cell cell) {
    for (int k = 0; k < 2; k++) {
      boolean byText = Double.isNaN(number) || Double.isNaN(labelNumbers[k]);
      if (byText ? Words.same(cell.text(), encoding.labels().get(k)) : number == labelNumbers[k]) {
        return 2 * k - 1;
      }
    }
    return Double.NaN;
  }

  private int base() {
    return encoding.indexBase().orElseThrow();
  }

  private void requireFormat(boolean libsvm) throws InputException {
    if (libsvm != encoding.indexBase().isPresent()) {
      throw origin.error(
          0,
          libsvm
              ? "this is LIBSVM data, but the model was fitted to a table"
              : "this is not LIBSVM data, but the model was fitted to that");
    }
  }

  private List<String> finish() {
    if (filled > 0) {
      notes.add(origin.note(0, "missing cells filled with the model's means: " + filled));
    }
    if (beyond > 0) {
      long last = means.length - 1L + base();
      notes.add(
          origin.note(0, "entries ignored beyond the model's last index, " + last + ": " + beyond));
    }
    if (unusable > 0) {
      notes.add(firstUnusable + "; such rows are predicted but not scored: " + unusable);
    }
    return notes;
  }
}
