package dev.resolvent.io;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resolvent.io.Directory.Block;
import dev.resolvent.io.Directory.Data;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a directory, in the order in which {@link DirectoryReader} reads it. */
final class DirectoryWriter {
  private final Output out;

  DirectoryWriter(Output out) {
    this.out = out;
  }

  void write(Directory directory) {
    Block matrix = directory.matrix();
    flag(matrix != null);
    if (matrix != null) {
      block(matrix);
    } else {
      text(directory.whyNoMatrix());
    }
    Data data = directory.data();
    flag(data != null);
    if (data != null) {
      data(data);
    } else {
      text(directory.whyNoData());
    }
    out.endAt(out.position());
  }

  private void block(Block block) {
    Layout layout = block.layout();
    out.putLong(Directory.FORMS.indexOf(layout.form()));
    out.putLong(layout.rows());
    out.putLong(layout.columns());
    out.putLong(layout.size());
    flag(layout.finite());
    out.putLong(block.offset());
  }

  private void data(Data data) {
    block(data.features());
    out.putLong(data.targets());
    out.putLong(data.weights());
    out.putLong(Directory.TREATMENTS.indexOf(data.treatment()));
    flag(data.whole());
    texts(data.spellings().words());
    out.putLong(data.spellings().numbers().size());
    for (var number : data.spellings().numbers().entrySet()) {
      out.putDouble(number.getKey());
      text(number.getValue());
    }
    flag(data.schema() instanceof Schema.Columns);
    switch (data.schema()) {
      case Schema.Indexed indexed -> out.putLong(indexed.base());
      case Schema.Columns columns -> columns(columns);
    }
  }

  private void columns(Schema.Columns columns) {
    Roles roles = columns.roles;
    out.putLong(columns.names.width());
    texts(columns.names.header());
    out.putLong(roles.target());
    flag(roles.named());
    out.putLong(roles.weights());
    int[] unused = IntStream.range(0, columns.names.width()).filter(c -> !roles.uses(c)).toArray();
    out.putLong(unused.length);
    for (int column : unused) {
      out.putLong(column);
    }
    out.putLong(columns.words.size());
    for (var column : columns.words.entrySet()) {
      out.putLong(column.getKey());
      texts(column.getValue());
    }
  }

  private void flag(boolean set) {
    out.putLong(set ? 1 : 0);
  }

  private void texts(List<String> texts) {
    out.putLong(texts.size());
    texts.forEach(this::text);
  }

  private void text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    out.putLong(bytes.length);
    // Padded with zeros to a whole number of words.
    var words = ByteBuffer.wrap(Arrays.copyOf(bytes, (bytes.length + 7) & -8)).order(LITTLE_ENDIAN);
    while (words.hasRemaining()) {
      out.putLong(words.getLong());
    }
  }
}
