package dev.resolvent.io;

import dev.resolvent.io.Layout.Form;
import dev.resolvent.offheap.Matrix.EntryVisitor;

/** Writes entries in a layout, each of its arrays from front to back. */
final class LayoutWriter implements EntryVisitor {
  private final Form form;
  private final Output starts;
  private final Output indices;
  private final Output values;
  private long rowsStarted;
  private long count;

  private LayoutWriter(Layout layout, Output.Sink sink, long offset) {
    form = layout.form();
    starts = new Output(sink, offset);
    indices = new Output(sink, offset + layout.indicesOffset());
    values = new Output(sink, offset + layout.valuesOffset());
  }

  static void write(Entries entries, Layout layout, Output.Sink sink, long offset) {
    if (layout.form() == Form.DENSE) {
      writeDense(entries, layout, new Output(sink, offset));
      return;
    }
    var writer = new LayoutWriter(layout, sink, offset);
    entries.source().accept(writer);
    writer.startRowsTo(layout.rows());
    writer.starts.endAt(offset + layout.indicesOffset());
    writer.indices.endAt(offset + layout.valuesOffset());
    writer.values.endAt(offset + layout.bytes());
  }

  private static void writeDense(Entries entries, Layout layout, Output out) {
    long offset = out.position();
    long stride = layout.size();
    entries
        .source()
        .accept(
            (i, j, value) -> {
              if (value != 0) {
                out.padTo(offset + (i * stride + j) * Double.BYTES);
                out.putDouble(value);
              }
            });
    out.endAt(offset + layout.bytes());
  }

  @Override
  public void visit(long row, long column, double value) {
    if (value == 0) {
      return;
    }
    if (row >= rowsStarted) {
      startRowsTo(row);
    }
    indices.putInt((int) column);
    if (form == Form.FLOATS) {
      values.putInt(Float.floatToRawIntBits((float) value));
    } else if (form == Form.DOUBLES || count == 0) {
      values.putDouble(value);
    }
    count++;
  }

  private void startRowsTo(long row) {
    for (; rowsStarted <= row; rowsStarted++) {
      starts.putLong(count);
    }
  }
}
