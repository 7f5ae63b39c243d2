package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * How a file became the features of a {@link DataSet}, so that new rows can become the same ones.
 * Immutable.
 */
public final class Encoding {
  /** What a column was used for. */
  public enum Role {
    /** It gave one feature or, if it has words, an indicator for each. */
    FEATURE,
    /** It was the target. */
    TARGET,
    /** It weighted the rows. */
    WEIGHTS,
    /** It was left out. */
    IGNORED
  }

  /**
   * A column of a table.
   *
   * @param name as in the header, or like {@code column 3} if it had none
   * @param words those of a feature's indicators, in order; none for a column of numbers
   */
  public record Column(String name, Role role, List<String> words) {
    /** Copies the words, which must differ by more than case. */
    public Column {
      words = List.copyOf(words);
      if (words.stream().map(Words::key).distinct().count() < words.size()) {
        throw new IllegalArgumentException("the column " + quote(name) + " has a word twice");
      }
    }

    int features() {
      return role == Role.FEATURE ? Math.max(1, words.size()) : 0;
    }
  }

  /** Receives new rows, one after another. */
  public interface RowVisitor {
    /** Receives a feature of the current row. Others are zero. NaN is a gap that stays. */
    void feature(int index, double value);

    /** Ends a row. The target is NaN if it or the weight is not known, and ±1 for a label. */
    void endRow(double target, double weight);
  }

  private final OptionalInt indexBase;
  private final boolean headed;
  private final List<Column> columns;
  private final List<String> labels;
  private final double[] means;

  private Encoding(
      OptionalInt base, boolean headed, List<Column> columns, List<String> labels, double[] means) {
    indexBase = base;
    this.headed = headed;
    this.columns = List.copyOf(columns);
    this.labels = List.copyOf(labels);
    this.means = means.clone();
    require(labels.isEmpty() || labels.size() == 2, "there must be two labels, or none");
    require(
        labels.isEmpty() || !Words.same(labels.get(0), labels.get(1)), "the labels must differ");
    require(Arrays.stream(means).allMatch(Double::isFinite), "the means must be finite");
  }

  /** Returns the encoding of LIBSVM data, with a mean for each feature. */
  public static Encoding ofLibsvm(int indexBase, List<String> labels, double[] means) {
    require(indexBase == 0 || indexBase == 1, "the index base must be 0 or 1");
    return new Encoding(OptionalInt.of(indexBase), false, List.of(), labels, means);
  }

  /** Returns the encoding of a table with all these columns, and a mean for each feature. */
  public static Encoding ofTable(
      boolean hasHeader, List<Column> columns, List<String> labels, double[] means) {
    long features = columns.stream().mapToLong(Column::features).sum();
    require(
        features == means.length,
        "the columns give " + features + " features, but there are " + means.length + " means");
    require(count(columns, Role.TARGET) == 1, "one column must be the target");
    require(count(columns, Role.WEIGHTS) <= 1, "only one column can hold the weights");
    return new Encoding(OptionalInt.empty(), hasHeader, columns, labels, means);
  }

  /**
   * Shows the rows of a text or binary file to a visitor, in bounded memory, and returns notes on
   * what was skipped or filled in. Columns are matched by name, and the target need not be there.
   *
   * <p>Of the options, only these count. {@code missing} fills in this encoding's means, or with
   * {@code DROP} leaves the gap as NaN. {@code header} overrules {@link #hasHeader}; without one,
   * columns are matched by position. And {@code unseenWordsAreGaps}.
   */
  public List<String> read(Path file, DataOptions options, RowVisitor visitor)
      throws InputException {
    try (Arena arena = Arena.ofConfined()) {
      if (BinaryHeader.recognises(file)) {
        MappedData mapped = MappedFile.open(file, arena).data();
        return new NewRows(this, options, mapped.origin(), visitor).read(mapped);
      }
      try (Lines lines = new Lines(file)) {
        return new NewRows(this, options, lines, visitor).read(lines);
      }
    } catch (UncheckedIOException e) {
      throw InputException.of(file, e);
    }
  }

  /** Returns the index of the first feature if the data were LIBSVM, and nothing for a table. */
  public OptionalInt indexBase() {
    return indexBase;
  }

  /** Tells whether the data were a table with a row of names. */
  public boolean hasHeader() {
    return headed;
  }

  /** Returns every column of a table, in order, and nothing for LIBSVM. */
  public List<Column> columns() {
    return columns;
  }

  /** Returns the labels that −1 and +1 stand for, or nothing if the target is a number. */
  public List<String> labels() {
    return labels;
  }

  /** Returns a copy of the features' weighted means. */
  public double[] means() {
    return means.clone();
  }

  private static long count(List<Column> columns, Role role) {
    return columns.stream().filter(column -> column.role == role).count();
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule);
    }
  }
}
