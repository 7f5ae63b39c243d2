package dev.resolvent.io;

import dev.resolvent.io.DataOptions.Header;
import dev.resolvent.io.Sample.Row;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Delimited text as named columns and rows of equal width, read a row at a time. */
final class Table implements Grid {
  private static final int MOST_BLANKS_NOTED = 10;

  private final Lines lines;
  private final Sample sample;
  private final Cells cells;
  private final NumberStyle style;
  private final ColumnNames names;
  private final List<Row> body;
  private final List<Row> fitting;
  private final int[] blank;
  private final boolean headerInDoubt;
  private final List<String> notes;

  /** The numbers of this row that have been asked for, as two readers may share it. */
  private final double[] parsed;

  private boolean sawTotal;

  /** Works the layout out from the first lines, and adds a note for each that it passes over. */
  Table(Lines lines, DataOptions options, List<String> notes) throws InputException {
    this.lines = lines;
    this.notes = notes;
    Header header = options.header;
    byte separator = Separators.find(lines);
    sample = new Sample(lines, separator);
    Preamble preamble = Preamble.of(sample, header, options.columnsAskedFor());
    int first = preamble.titles() + (preamble.hasHeader() ? 1 : 0);
    names =
        ColumnNames.of(
            sample.width, preamble.hasHeader() ? sample.rows.get(first - 1).cells() : List.of());
    parsed = new double[sample.width];
    body = sample.rows.subList(preamble.hasUnits() ? first + 1 : first, sample.rows.size());
    fitting = body.stream().filter(sample::fits).toList();
    if (body.isEmpty()) {
      throw lines.error("there is a header, but no row of data below it");
    }
    if (!preamble.hasHeader() && first > 0) {
      refuseMisfitHeader(sample.rows.get(first - 1), separator);
    }
    for (Row title : sample.rows.subList(0, preamble.titles())) {
      notes.add(lines.note(title.line(), "skipped as a title"));
    }
    if (preamble.hasUnits()) {
      notes.add(lines.note(sample.rows.get(first).line(), "skipped as a row of units"));
    }
    style = NumberStyle.of(body.stream().map(Row::cells).toList(), separator);
    blank = IntStream.range(0, sample.width).filter(this::looksBlank).toArray();
    noteBlankColumns();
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
          && Words.same(cells.text(0), "total")
          && !sawTotal) {
        sawTotal = true;
        notes.add(
            lines.note(cells.line(), "this row is read as data; remove it if it holds totals"));
      }
      Arrays.fill(parsed, Double.NaN);
      return true;
    }
    return false;
  }

  @Override
  public Origin origin() {
    return lines;
  }

  @Override
  public ColumnNames names() {
    return names;
  }

  /** Leaves out the blank columns, and row labels under an empty corner. */
  @Override
  public BitSet columns() {
    var columns = new BitSet();
    columns.set(hasRowLabels() ? 1 : 0, sample.width);
    Arrays.stream(blank).forEach(columns::clear);
    return columns;
  }

  /** Chooses the columns of a data set, and notes row labels that no option accounts for. */
  Roles roles(DataOptions options) throws InputException {
    Roles roles = Roles.choose(this, options);
    boolean unasked = hasRowLabels() && !roles.uses(0);
    for (String key : options.ignored) {
      unasked = unasked && column(key, "--ignore") != 0;
    }
    if (unasked) {
      notes.add(lines.note(0, "column 1 has no name, and was skipped as row labels"));
    }
    return roles;
  }

  /** Tells whether a column's first rows hold words, and more of them than numbers. */
  @Override
  public boolean holdsWords(int column) {
    return count(column, CellKind.WORD) > count(column, CellKind.NUMBER);
  }

  @Override
  public boolean holdsNumbers(int column) {
    return count(column, CellKind.NUMBER) > 0;
  }

  @Override
  public int column(String key, String option) throws InputException {
    return names.find(key, option, cause -> lines.error(firstLine(), cause));
  }

  /** Returns the line of the header, or else of the first row. */
  long firstLine() {
    return Math.max(1, body.getFirst().line() - (names.header().isEmpty() ? 0 : 1));
  }

  @Override
  public double number(int column) {
    if (Double.isNaN(parsed[column])) {
      parsed[column] = cells.number(column, style);
    }
    return parsed[column];
  }

  @Override
  public Cell cell(int column) {
    return new Cell(() -> cells.text(column), cause -> error(column, cause + headerHint(column)));
  }

  InputException error(int column, String cause) {
    return cells.error(names.place(column) + ": " + cause);
  }

  private void noteBlankColumns() {
    for (int k = 0; k < Math.min(blank.length, MOST_BLANKS_NOTED); k++) {
      notes.add(lines.note(0, "column " + (blank[k] + 1) + " is empty, and was skipped"));
    }
    if (blank.length > MOST_BLANKS_NOTED) {
      notes.add(lines.note(0, "more empty columns skipped: " + (blank.length - MOST_BLANKS_NOTED)));
    }
  }

  /** A word in the first row might mean that it is a header after all. */
  private String headerHint(int column) {
    boolean doubt = headerInDoubt && cells.line() == body.getFirst().line();
    return doubt && CellKind.of(cells.text(column)) == CellKind.WORD
        ? "; if this line is a header, use --header yes"
        : "";
  }

  private boolean hasRowLabels() {
    return sample.width > 1 && !names.header().isEmpty() && !names.isNamed(0) && !looksBlank(0);
  }

  private int count(int column, CellKind kind) {
    int count = 0;
    for (Row row : fitting) {
      count += row.kinds().get(column) == kind ? 1 : 0;
    }
    return count;
  }

  private boolean looksBlank(int column) {
    return !names.isNamed(column)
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
