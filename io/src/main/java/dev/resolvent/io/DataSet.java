package dev.resolvent.io;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;

/** Observations for a regression, one a row, in the arena they were read into. */
public final class DataSet {
  private final Matrix features;
  private final Vec targets;
  private final Optional<Vec> weights;
  private final LongFunction<String> names;
  private final List<String> labels;
  private final List<String> notes;

  DataSet(
      Matrix features,
      Vec targets,
      Optional<Vec> weights,
      LongFunction<String> names,
      List<String> labels,
      List<String> notes) {
    this.features = features;
    this.targets = targets;
    this.weights = weights;
    this.names = names;
    this.labels = List.copyOf(labels);
    this.notes = List.copyOf(notes);
  }

  /** Reads a LIBSVM file or delimited text. */
  public static DataSet read(Path file, DataOptions options, Arena arena) throws InputException {
    try (Lines lines = new Lines(file);
        Arena scratch = Arena.ofConfined()) {
      if (MatrixMarket.recognises(lines)) {
        throw lines.error("this is a Matrix Market file; a data set is LIBSVM or delimited text");
      }
      var rows = new DataRows(lines, options, scratch);
      return Libsvm.recognises(lines)
          ? new Libsvm(lines, options, rows, scratch).read(arena)
          : new DelimitedData(lines, options, rows, scratch).read(arena);
    }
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
    return names.apply(Objects.checkIndex(column, features.columns()));
  }

  /** Returns the labels that −1 and +1 stand for, or nothing if the target is a number. */
  public List<String> labels() {
    return labels;
  }

  /** Returns a line for each thing that was skipped or filled in. */
  public List<String> notes() {
    return notes;
  }
}
