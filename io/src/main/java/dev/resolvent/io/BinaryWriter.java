package dev.resolvent.io;

import dev.resolvent.io.Conversion.Observations;
import dev.resolvent.io.Directory.Block;
import dev.resolvent.io.Directory.Data;
import dev.resolvent.io.Layout.Form;
import java.io.IOException;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** Writes a binary file: its arrays, then the directory, and last the header. */
final class BinaryWriter {
  private final Output.Sink sink;

  /** Where the next array goes. */
  private long end = BinaryHeader.BYTES;

  private BinaryWriter(FileChannel file) {
    sink = Output.Sink.of(file);
  }

  /** Fills an empty file. */
  static void write(Conversion text, FileChannel file) throws IOException {
    var writer = new BinaryWriter(file);
    Block matrix =
        text.matrix == null ? null : writer.block(text.matrix, Layout.suiting(text.matrix));
    Data data = text.data == null ? null : writer.data(text.data, matrix);
    new DirectoryWriter(new Output(writer.sink, writer.end))
        .write(new Directory(matrix, text.whyNoMatrix, data, text.whyNoData));
    BinaryHeader.write(file, writer.end);
  }

  private Data data(Observations observations, @Nullable Block matrix) {
    DataRows rows = observations.rows();
    Schema schema = observations.features().schema();
    Block features = features(observations.features().entries(), schema, matrix);
    long targets = column(rows.codes);
    long weights = schema.isWeighted() ? column(rows.weights) : 0;
    return new Data(
        features,
        targets,
        weights,
        rows.treatment(),
        rows.isWhole(),
        observations.spellings(),
        schema);
  }

  /** The features of a table of numbers are its matrix less the last column: dense, they share. */
  private Block features(Entries entries, Schema schema, @Nullable Block matrix) {
    Layout own = Layout.suiting(entries);
    boolean numbers = schema instanceof Schema.Columns columns && columns.words.isEmpty();
    if (matrix != null
        && numbers
        && own.form() == Form.DENSE
        && matrix.layout().form() == Form.DENSE) {
      long stride = matrix.layout().size();
      return new Block(
          new Layout(Form.DENSE, own.rows(), own.columns(), stride, own.finite()), matrix.offset());
    }
    return block(entries, own);
  }

  private Block block(Entries entries, Layout layout) {
    var block = new Block(layout, end);
    LayoutWriter.write(entries, layout, sink, end);
    pad(new Output(sink, end + layout.bytes()));
    return block;
  }

  private long column(Spool values) {
    long offset = end;
    var out = new Output(sink, offset);
    values.show((_, _, value) -> out.putDouble(value));
    pad(out);
    return offset;
  }

  private void pad(Output out) {
    end = Layout.aligned(out.position());
    out.endAt(end);
  }
}
