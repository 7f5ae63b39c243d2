package dev.resolvent.io;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.io.Directory.Block;
import dev.resolvent.io.Directory.Data;
import dev.resolvent.io.Layout.Form;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads a directory. The checksum shows only that these are the bytes that some program wrote, so
 * each field is checked as well.
 */
final class DirectoryReader {
  private final MemorySegment file;
  private final Origin origin;
  private final long start;
  private long at;

  DirectoryReader(MemorySegment file, long start, Origin origin) {
    this.file = file;
    this.origin = origin;
    this.start = start;
    at = start;
  }

  Directory read() throws InputException {
    Block matrix = flag() ? block() : null;
    String whyNoMatrix = matrix == null ? text() : "";
    Data data = flag() ? data() : null;
    String whyNoData = data == null ? text() : "";
    require(at == file.byteSize());
    return new Directory(matrix, whyNoMatrix, data, whyNoData);
  }

  private Block block() throws InputException {
    Form form = choice(Directory.FORMS);
    long rows = number(1, start / Long.BYTES);
    long columns = number(0, Integer.MAX_VALUE);
    long size =
        form == Form.DENSE ? number(columns, start / Double.BYTES / rows) : number(0, start);
    var layout = new Layout(form, rows, columns, size, flag());
    return new Block(layout, offset(layout.bytes()));
  }

  private Data data() throws InputException {
    Block features = block();
    long columnBytes = features.layout().rows() * Double.BYTES;
    long targets = offset(columnBytes);
    long weights = number(0, start - columnBytes);
    Missing treatment = choice(Directory.TREATMENTS);
    boolean whole = flag();
    List<String> words = texts();
    Map<Double, String> numbers = new HashMap<>();
    for (int left = count(); left > 0; left--) {
      numbers.put(Double.longBitsToDouble(number(Long.MIN_VALUE, Long.MAX_VALUE)), text());
    }
    Schema schema =
        flag() ? columns(features.layout().columns()) : new Schema.Indexed((int) number(0, 1));
    require(features.layout().finite() && weights % Layout.ALIGNMENT == 0);
    require((weights != 0) == schema.isWeighted());
    return new Data(
        features, targets, weights, treatment, whole, new Spellings(words, numbers), schema);
  }

  private Schema columns(long featureCount) throws InputException {
    // A column gives a feature, has a role or is listed here, which bounds the width.
    int width = (int) number(2, Math.min(Integer.MAX_VALUE, featureCount + file.byteSize() - at));
    List<String> header = texts();
    require(header.isEmpty() || header.size() == width);
    var features = new BitSet();
    features.set(0, width);
    int target = take(features, number(0, width - 1));
    boolean named = flag();
    long weights = number(Roles.NONE, width - 1);
    var roles =
        new Roles(target, named, weights < 0 ? Roles.NONE : take(features, weights), features);
    for (int left = count(); left > 0; left--) {
      take(features, number(0, width - 1));
    }
    Map<Integer, List<String>> words = new HashMap<>();
    for (int left = count(); left > 0; left--) {
      int column = (int) number(0, width - 1);
      List<String> indicators = texts();
      require(features.get(column) && !indicators.isEmpty());
      words.put(column, indicators);
    }
    var schema = new Schema.Columns(new ColumnNames(width, header), roles, words);
    require(schema.featureCount() == featureCount);
    return schema;
  }

  private int take(BitSet free, long column) throws InputException {
    require(free.get((int) column));
    free.clear((int) column);
    return (int) column;
  }

  /** Reads the offset of so many bytes between the header and the directory. */
  private long offset(long bytes) throws InputException {
    long offset = number(BinaryHeader.BYTES, start - bytes);
    require(offset % Layout.ALIGNMENT == 0);
    return offset;
  }

  private List<String> texts() throws InputException {
    List<String> texts = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      texts.add(text());
    }
    return texts;
  }

  private String text() throws InputException {
    int length = count();
    byte[] bytes = file.asSlice(at, length).toArray(JAVA_BYTE);
    at += (length + 7L) & -8;
    return new String(bytes, UTF_8);
  }

  /** Reads a number of things that follow, each of a byte or more. */
  private int count() throws InputException {
    return (int) number(0, Math.min(Integer.MAX_VALUE, file.byteSize() - at - Long.BYTES));
  }

  private <T> T choice(List<T> choices) throws InputException {
    return choices.get((int) number(0, choices.size() - 1));
  }

  private boolean flag() throws InputException {
    return number(0, 1) == 1;
  }

  private long number(long least, long most) throws InputException {
    require(at >= BinaryHeader.BYTES && at <= file.byteSize() - Long.BYTES);
    long number = file.get(JAVA_LONG_UNALIGNED, at);
    require(number >= least && number <= most);
    at += Long.BYTES;
    return number;
  }

  private void require(boolean holds) throws InputException {
    if (!holds) {
      throw BinaryHeader.damaged(origin, "its directory is wrong near byte " + at);
    }
  }
}
