package dev.resolvent.io;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Observations for a regression, one a row, in the arena they were read into. */
public final class DataSet {
  private final Matrix features;
  private final Vec targets;
  private final Optional<Vec> weights;
  private final Schema schema;
  private final List<String> labels;
  private final List<String> notes;

  DataSet(
      Matrix features,
      Vec targets,
      Optional<Vec> weights,
      Schema schema,
      List<String> labels,
      List<String> notes) {
    this.features = features;
    this.targets = targets;
    this.weights = weights;
    this.schema = schema;
    this.labels = List.copyOf(labels);
    this.notes = List.copyOf(notes);
  }

  /**
   * Reads a LIBSVM file or delimited text, or maps a {@linkplain BinaryFiles binary file}. What is
   * mapped is read-only, and stays valid until the arena is closed.
   */
  public static DataSet read(Path file, DataOptions options, Arena arena) throws InputException {
    try {
      if (!BinaryHeader.recognises(file)) {
        return readText(file, options, arena);
      }
      MappedFile mapped = MappedFile.open(file, arena);
      return options.targetKind == DataOptions.Target.NONE && !mapped.holdsData()
          ? ofMatrix(mapped.matrix(true), options, new Origin.Binary(file), arena)
          : mapped.data().dataSet(options, arena);
    } catch (UncheckedIOException e) {
      throw InputException.of(file, e);
    }
  }

  private static DataSet readText(Path file, DataOptions options, Arena arena)
      throws InputException {
    try (Lines lines = new Lines(file);
        Scratch scratch = Scratch.forReading(lines)) {
      if (MatrixMarket.recognises(lines)) {
        if (options.targetKind != DataOptions.Target.NONE) {
          throw lines.error(MatrixMarket.NO_DATA_SET);
        }
        Entries entries = MatrixMarket.read(lines, EntryRule.FINITE, scratch);
        return ofMatrix(entries.store(arena, lines), options, lines, arena);
      }
      List<String> notes = new ArrayList<>();
      var rows =
          new DataRows(lines, options.missing, Targets.of(options.targetKind), scratch, notes);
      if (Libsvm.recognises(lines)) {
        return rows.store(LibsvmData.read(lines, options, rows, scratch), arena);
      }
      options.checkForTable(lines, notes);
      var table = new Table(lines, options, notes);
      var data = new DelimitedData(table, table.roles(options), rows, scratch);
      while (table.next()) {
        data.addRow();
      }
      return rows.store(data.finish(), arena);
    }
  }

  private static DataSet ofMatrix(Matrix matrix, DataOptions options, Origin origin, Arena arena)
      throws InputException {
    if (!options.columnsAskedFor().isEmpty()) {
      throw origin.error(
          1, "--weights and --ignore are for delimited text, and this is a bare matrix");
    }
    var all = new BitSet();
    all.set(0, Math.toIntExact(matrix.columns()));
    var schema =
        new Schema.Columns(
            ColumnNames.of(all.length(), List.of()),
            new Roles(Roles.NONE, false, Roles.NONE, all),
            Map.of());
    Vec zeros = Vec.allocate(arena, matrix.rows());
    return new DataSet(matrix, zeros, Optional.empty(), schema, List.of(), List.of());
  }

  /** Returns the features. A column of words has become one indicator for each word, in order. */
  public Matrix features() {
    return features;
  }

  /** Returns the targets. */
  public Vec targets() {
    return targets;
  }

  /** Returns the row weights, if a column gave them. */
  public Optional<Vec> weights() {
    return weights;
  }

  /** Returns the name of a feature, such as {@code height} or {@code colour=red}. */
  public String featureName(long column) {
    return schema.featureName(Objects.checkIndex(column, features.columns()));
  }

  /** Returns the labels that −1 and +1 stand for, or nothing if the target is a number. */
  public List<String> labels() {
    return labels;
  }

  /**
   * Returns the way to make the same features of new rows. It reads the matrix once, and needs a
   * target.
   */
  public Encoding encoding() {
    return switch (schema) {
      case Schema.Indexed(int base) -> Encoding.ofLibsvm(base, labels, means());
      case Schema.Columns table ->
          Encoding.ofTable(!table.names.header().isEmpty(), table.describe(), labels, means());
    };
  }

  private double[] means() {
    try (Arena arena = Arena.ofConfined()) {
      Vec shares = Vec.allocate(arena, targets.size());
      shares.fill(1);
      // Divided by their norm first, so that their sum cannot overflow.
      weights.ifPresent(
          given -> shares.setScaled(1 / Math.max(given.norm(), Double.MIN_NORMAL), given));
      shares.setScaled(1 / shares.sum(), shares);
      Vec means = Vec.allocate(arena, features.columns());
      features.multiplyTransposed(shares, means);
      return means.toArray();
    }
  }

  /** Returns a line for each thing that was skipped or filled in. */
  public List<String> notes() {
    return notes;
  }
}
