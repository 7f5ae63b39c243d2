package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import dev.resolvent.offheap.Matrix.EntryVisitor;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a data set from delimited text, and turns columns of words into indicators. */
final class DelimitedData {
  private static final int NONE = -1;

  /** A column that gives features. */
  private static final class Source {
    final int column;

    /** Null for a column of numbers. */
    @Nullable WordColumn words;

    /** False while the column has shown nothing but gaps. */
    boolean typed;

    /** The feature that each code stands for; a column of numbers has one. */
    int[] features = {};

    Source(int column) {
      this.column = column;
    }
  }

  private final Lines lines;
  private final Table table;
  private final DataRows rows;
  private final int target;
  private final int weights;
  private final List<Source> sources = new ArrayList<>();

  /** A number or a word's code for each source, row after row; NaN for a gap. */
  private final Spool values;

  DelimitedData(Lines lines, DataOptions options, DataRows rows, Arena scratch)
      throws InputException {
    this.lines = lines;
    this.rows = rows;
    List<String> askedFor = new ArrayList<>(options.ignored);
    options.target.ifPresent(askedFor::add);
    options.weights.ifPresent(askedFor::add);
    table = new Table(lines, options.header, askedFor, rows.notes);
    values = new Spool(lines, scratch);

    Map<Integer, String> roles = new HashMap<>();
    for (String column : options.ignored) {
      roles.put(table.column(column, "--ignore"), "--ignore");
    }
    weights = options.weights.isPresent() ? claim(options.weights.get(), "--weights", roles) : NONE;
    int named = options.target.isPresent() ? claim(options.target.get(), "--target", roles) : NONE;
    List<Integer> free = table.columns();
    free.removeAll(roles.keySet());
    if (named == NONE && free.isEmpty()) {
      throw lines.error(1, "no column is left for the target");
    }
    target = named == NONE ? free.removeLast() : named;
    if (free.isEmpty()) {
      throw lines.error(
          1,
          "there is no column of features beside the target; cells are separated by commas, semicolons, tabs or spaces");
    }
    if (table.hasRowLabels() && !roles.containsKey(0)) {
      rows.notes.add(lines.note(0, "column 1 has no name, and was skipped as row labels"));
    }
    for (int column : free) {
      var source = new Source(column);
      source.words = table.holdsWords(column) ? new WordColumn() : null;
      source.typed = source.words != null || table.holdsNumbers(column);
      sources.add(source);
    }
  }

  DataSet read(Arena arena) throws InputException {
    double[] row = new double[sources.size()];
    while (table.next()) {
      int gaps = 0;
      for (int k = 0; k < row.length; k++) {
        row[k] = read(sources.get(k));
        gaps += Double.isNaN(row[k]) ? 1 : 0;
      }
      if (rows.add(table.text(target), table.number(target), weight(), gaps, place(target))) {
        keep(row);
      }
    }
    List<String> names = nameFeatures();
    var features = new Entries(rows.count(), names.size(), this::show);
    return rows.finish(features, column -> names.get((int) column), arena);
  }

  private int claim(String key, String option, Map<Integer, String> roles) throws InputException {
    int column = table.column(key, option);
    String other = roles.putIfAbsent(column, option);
    if (other != null) {
      throw lines.error(1, table.name(column) + " is given to both " + other + " and " + option);
    }
    return column;
  }

  /** Returns a cell's number, NaN for a gap, or 0 for a word, which is coded if the row is kept. */
  private double read(Source source) throws InputException {
    double number = source.words == null ? table.number(source.column) : Double.NaN;
    if (Double.isFinite(number)) {
      source.typed = true;
      return number;
    }
    String text = table.text(source.column);
    CellKind kind = CellKind.of(text);
    if (kind == CellKind.WORD && !source.typed) {
      source.words = new WordColumn();
      source.typed = true;
    }
    if (source.words != null && kind != CellKind.MISSING) {
      return 0;
    }
    rows.requireGap(text, number, place(source.column));
    return Double.NaN;
  }

  private double weight() throws InputException {
    double weight = weights == NONE ? 1 : table.number(weights);
    if (!Double.isFinite(weight)) {
      rows.requireGap(table.text(weights), weight, place(weights));
    } else if (weight < 0) {
      throw table.error(weights, "the weight " + quote(table.text(weights)) + " is negative");
    }
    return weight;
  }

  private void keep(double[] row) throws InputException {
    for (int k = 0; k < row.length; k++) {
      Source source = sources.get(k);
      WordColumn words = source.words;
      values.add(
          words == null || Double.isNaN(row[k])
              ? row[k]
              : words.code(table.text(source.column), table.line()));
    }
  }

  private DataRows.Place place(int column) {
    return cause -> {
      boolean word = CellKind.of(table.text(column)) == CellKind.WORD;
      String hint =
          word && table.mayBeHeader() ? "; if this line is a header, use --header yes" : "";
      return table.error(column, cause + hint);
    };
  }

  private List<String> nameFeatures() throws InputException {
    List<String> names = new ArrayList<>();
    for (Source source : sources) {
      String name = table.name(source.column);
      WordColumn words = source.words;
      if (words == null) {
        source.features = new int[] {names.size()};
        names.add(name);
        continue;
      }
      words.requireWords(table, source.column);
      if (words.hadMixedCase()) {
        rows.notes.add(lines.note(0, name + ": words that differ only in case count as one"));
      }
      List<Integer> codes = words.sortedCodes();
      source.features = new int[codes.size()];
      for (int code : codes) {
        source.features[code] = names.size();
        names.add(name + "=" + words.word(code));
      }
    }
    return names;
  }

  private void show(EntryVisitor visitor) {
    long k = 0;
    for (long row = 0; row < rows.count(); row++) {
      for (Source source : sources) {
        double value = values.get(k++);
        if (source.words != null && !Double.isNaN(value)) {
          visitor.visit(row, source.features[(int) value], 1);
        } else {
          for (int feature : source.features) {
            visitor.visit(row, feature, value);
          }
        }
      }
    }
  }
}
