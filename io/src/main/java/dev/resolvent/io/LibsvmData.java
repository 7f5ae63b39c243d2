package dev.resolvent.io;

import dev.resolvent.io.DataRows.Features;
import dev.resolvent.offheap.Matrix.EntryVisitor;

/** Makes a data set of the rows of LIBSVM text. */
final class LibsvmData implements Libsvm.Rows {
  private final DataRows rows;
  private final Spool entries;

  private LibsvmData(DataRows rows, Scratch scratch) {
    this.rows = rows;
    entries = new Spool(scratch);
  }

  static Features read(Lines lines, DataOptions options, DataRows rows, Scratch scratch)
      throws InputException {
    var data = new LibsvmData(rows, scratch);
    var text = new Libsvm(lines, options, data, rows.notes);
    text.read();
    int base = text.base();
    var features = new Entries(rows.count(), text.columns(), visitor -> data.show(visitor, base));
    return rows.finish(features, new Schema.Indexed(base));
  }

  @Override
  public boolean needsTargets() {
    return true;
  }

  @Override
  public void requireGap(double parsed, Cell cell) throws InputException {
    rows.requireGap(parsed, cell);
  }

  @Override
  public void add(double target, Cell cell, Pairs pairs, int gaps) throws InputException {
    long row = rows.count();
    if (rows.add(target, cell, 1, gaps)) {
      pairs.addTo(entries, row);
    }
  }

  private void show(EntryVisitor visitor, int base) {
    for (Spool.Cursor entry = entries.cursor(); entry.next(); ) {
      visitor.visit(entry.row, entry.column - base, entry.value);
    }
  }
}
