package dev.resolvent.io;

import dev.resolvent.io.DataOptions.Header;
import dev.resolvent.io.Sample.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Delimited text as named columns and rows of equal width, read a row at a time. */
final class Table {
  private final Lines lines;
  private final Sample sample;
  private final Cells cells;
  private final NumberStyle style;
  private final List<String> names;
  private final List<Row> body;
  private final List<Integer> blank;
  private final boolean headerInDoubt;
  private final List<String> notes;
  private boolean sawTotal;

  /** Works the layout out from the first lines, and adds a note for each that it passes over. */
  Table(Lines lines, Header header, List<String> askedFor, List<String> notes)
      throws InputException {
    this.lines = lines;
    this.notes = notes;
    byte separator = Separators.find(lines);
    sample = new Sample(lines, separator);
    Preamble preamble = Preamble.of(sample, header, askedFor);
    int first = preamble.titles() + (preamble.hasHeader() ? 1 : 0);
    names = preamble.hasHeader() ? sample.rows.get(first - 1).cells() : List.of();
    body = sample.rows.subList(first, sample.rows.size());
    if (body.isEmpty()) {
      throw lines.error("there is a header, but no row of data below it");
    }
    if (!preamble.hasHeader() && first > 0) {
      refuseMisfitHeader(sample.rows.get(first - 1), separator);
    }
    for (Row title : sample.rows.subList(0, preamble.titles())) {
      notes.add(lines.note(title.line(), "skipped as a title"));
    }
    style = NumberStyle.of(body.stream().flatMap(row -> row.cells().stream()).toList(), separator);
    blank = IntStream.range(0, sample.width).filter(this::looksBlank).boxed().toList();
    for (int column : blank) {
      notes.add(lines.note(0, "column " + (column + 1) + " is empty, and was skipped"));
    }
    if (sample.width == 1 && preamble.hasHeader()) {
      // With one column, nothing tells a name from a damaged first value.
      notes.add(lines.note(sample.rows.get(first - 1).line(), "read as a header"));
    }
    headerInDoubt = header == Header.DETECT && !preamble.hasHeader();
    lines.release();
    while (lines.number() < body.getFirst().line() - 1) {
      lines.next();
    }
    cells = new Cells(lines, separator, true);
  }

  /** Moves to the next row of data. */
  boolean next() throws InputException {
    while (cells.next()) {
      boolean fits = cells.count() >= sample.width && cells.used() <= sample.width;
      if (Sample.isComment(lines, cells)
          || (!fits && cells.startsWith(0, '#') && cells.count() == 1)) {
        continue;
      }
      if (!fits) {
        int count = cells.count() < sample.width ? cells.count() : cells.used();
        throw cells.error(
            "the row has "
                + count
                + (count == 1 ? " cell" : " cells")
                + ", but the table has "
                + sample.width
                + " columns");
      }
      for (int column : blank) {
        if (!cells.text(column).isEmpty()) {
          throw error(column, "there is a value in a column that had been empty; give it a header");
        }
      }
      if ((cells.startsWith(0, 'T') || cells.startsWith(0, 't'))
          && Words.same(text(0), "total")
          && !sawTotal) {
        sawTotal = true;
        notes.add(lines.note(line(), "this row is read as data; remove it if it holds totals"));
      }
      return true;
    }
    return false;
  }

  /**
   * Returns the columns that hold data: not the blank ones, nor row labels under an empty corner.
   */
  List<Integer> columns() {
    List<Integer> columns = new ArrayList<>(IntStream.range(0, sample.width).boxed().toList());
    columns.removeAll(blank);
    if (hasRowLabels()) {
      columns.removeFirst();
    }
    return columns;
  }

  boolean hasRowLabels() {
    return sample.width > 1 && !names.isEmpty() && names.getFirst().isEmpty() && !blank.contains(0);
  }

  /** Tells whether a column's first rows hold words, and more of them than numbers. */
  boolean holdsWords(int column) {
    return count(column, CellKind.WORD) > count(column, CellKind.NUMBER);
  }

  boolean holdsNumbers(int column) {
    return count(column, CellKind.NUMBER) > 0;
  }

  /** Finds a column by its name, in any case, or by its number from 1. */
  int column(String key, String option) throws InputException {
    List<Integer> found = matches(key.strip(), false);
    found = found.isEmpty() ? matches(key.strip(), true) : found;
    long line = Math.max(1, body.getFirst().line() - (names.isEmpty() ? 0 : 1));
    if (found.size() > 1) {
      throw lines.error(
          line, option + " " + key + " fits " + found.size() + " columns; give its number");
    }
    if (found.size() == 1) {
      return found.getFirst();
    }
    int number = key.strip().matches("\\d{1,9}") ? Integer.parseInt(key.strip()) : 0;
    if (number >= 1 && number <= sample.width) {
      return number - 1;
    }
    String choices =
        names.isEmpty()
            ? "there is no header, and the columns are numbered 1 to " + sample.width
            : "the columns are "
                + String.join(
                    ", ",
                    names.stream()
                        .limit(Math.min(20, sample.width))
                        .map(InputException::quote)
                        .toList())
                + (sample.width > 20 ? ", ..." : "");
    throw lines.error(line, option + " " + key + " names no column; " + choices);
  }

  String name(int column) {
    return names.isEmpty() || names.get(column).isEmpty()
        ? "column " + (column + 1)
        : names.get(column).replaceAll("\\s+", " ");
  }

  long line() {
    return cells.line();
  }

  String text(int column) {
    return cells.text(column);
  }

  /** Returns a cell's value, or NaN if it is no number. */
  double number(int column) {
    return cells.number(column, style);
  }

  InputException error(int column, String cause) {
    return error(line(), column, cause);
  }

  InputException error(long line, int column, String cause) {
    String name = names.isEmpty() || names.get(column).isEmpty() ? "" : " (" + name(column) + ")";
    return lines.error(line, "column " + (column + 1) + name + ": " + cause);
  }

  /** Tells whether a word in this row might mean that it is a header after all. */
  boolean mayBeHeader() {
    return headerInDoubt && line() == body.getFirst().line();
  }

  private List<Integer> matches(String key, boolean anyCase) {
    return IntStream.range(0, Math.min(names.size(), sample.width))
        .filter(c -> anyCase ? Words.same(name(c), key) : name(c).equals(key))
        .boxed()
        .toList();
  }

  private long count(int column, CellKind kind) {
    return body.stream().filter(row -> sample.fits(row) && row.kinds().get(column) == kind).count();
  }

  private boolean looksBlank(int column) {
    return (names.isEmpty() || names.get(column).isEmpty())
        && body.stream().allMatch(row -> column >= row.used() || row.cells().get(column).isEmpty());
  }

  /** A row of names that misses the width by one is a header with a fault, not a title. */
  private void refuseMisfitHeader(Row row, byte separator) throws InputException {
    boolean sentence = separator == Cells.BLANKS && !sample.startsWithRowNumbers();
    boolean nearMiss = row.used() > 1 && Math.abs(row.used() - sample.width) == 1;
    if (nearMiss && !sentence && !sample.fits(row) && !row.has(CellKind.NUMBER)) {
      throw lines.error(
          body.getFirst().line(),
          "the rows have "
              + sample.width
              + " cells, but the header on line "
              + row.line()
              + " names "
              + row.used()
              + " columns");
    }
  }
}
