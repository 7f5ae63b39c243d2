package dev.resolvent.io;

import dev.resolvent.io.DataOptions.Header;
import dev.resolvent.io.Sample.Row;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What comes before the data in delimited text: title rows, and then perhaps a header and its
 * units. A row that could be damaged data is never passed over; it stays data, and gets its error
 * there.
 *
 * @param titles the number of rows to skip
 */
record Preamble(int titles, boolean hasHeader, boolean hasUnits) {
  private static final int MOST_TITLES = 20;
  private static final Pattern BRACKETED = Pattern.compile("([(\\[].*[)\\]]|-)?");

  /**
   * Finds the preamble.
   *
   * @param askedFor column names that the caller expects, which mark the header
   */
  static Preamble of(Sample sample, Header header, List<String> askedFor) {
    List<Row> rows = sample.rows;
    int last = Math.min(MOST_TITLES, rows.size() - 1);
    int first = 0;
    while (first < last && !isFull(sample, rows.get(first))) {
      first++;
    }
    if (header != Header.NO && first < last && hasUnitsBelow(sample, first)) {
      return new Preamble(first, true, true);
    }
    // Of two rows of nothing but words, the first is a title that has the table's width by chance.
    if (first < last
        && !names(rows.get(first), askedFor)
        && isAllWords(sample, rows.get(first + 1))
        && isHeader(sample, first)) {
      first++;
    }
    boolean found = names(rows.get(first), askedFor) || isHeader(sample, first);
    if (header != Header.NO && sample.fits(rows.get(first)) && (found || header == Header.YES)) {
      return new Preamble(first, true, false);
    }
    int titles = 0;
    while (titles < first && isTitle(sample, titles)) {
      titles++;
    }
    return new Preamble(titles, false, false);
  }

  /** A spreadsheet pads a title with separators, so a row must also be half filled to count. */
  private static boolean isFull(Sample sample, Row row) {
    return sample.fits(row) && (2 * row.filled() > sample.width || row.used() == sample.width);
  }

  private static boolean names(Row row, List<String> askedFor) {
    Set<String> keys = askedFor.stream().map(Words::key).collect(Collectors.toSet());
    return IntStream.range(0, row.kinds().size())
        .filter(column -> row.kinds().get(column) == CellKind.WORD)
        .anyMatch(column -> keys.contains(Words.key(row.cells().get(column))));
  }

  /**
   * Units, unlike names, stand in brackets, are a dash, or leave out columns that the row above
   * names.
   */
  private static boolean hasUnitsBelow(Sample sample, int index) {
    Row above = sample.rows.get(index);
    Row row = sample.rows.get(index + 1);
    if (!isAllWords(sample, row) || !isHeader(sample, index) || above.filled() < sample.width) {
      return false;
    }
    List<String> cells = row.cells().subList(0, sample.width);
    return cells.lastIndexOf("") > 0 || cells.stream().allMatch(BRACKETED.asMatchPredicate());
  }

  private static boolean isAllWords(Sample sample, Row row) {
    return sample.fits(row)
        && sample.countAmongNumbers(row, CellKind.WORD) >= 2
        && !row.has(CellKind.NUMBER);
  }

  private static boolean isHeader(Sample sample, int index) {
    Row row = sample.rows.get(index);
    if (!sample.fits(row)) {
      return false;
    }
    if (IntStream.range(0, sample.width).noneMatch(sample::isNumeric)) {
      return !row.has(CellKind.NUMBER)
          && IntStream.range(0, sample.width).noneMatch(column -> sample.recurs(index, column));
    }
    int words = sample.countAmongNumbers(row, CellKind.WORD);
    return words > sample.countAmongNumbers(row, CellKind.NUMBER)
        || numbersTheColumns(sample, index);
  }

  /** Data frames without names save an empty corner, then 0, 1, 2… both across and down. */
  private static boolean numbersTheColumns(Sample sample, int index) {
    List<String> across = sample.rows.get(index).cells().subList(0, sample.width);
    List<String> down =
        sample.rows.stream().skip(index + 1L).map(row -> row.cells().getFirst()).toList();
    return across.getFirst().isEmpty()
        && counts(across.subList(1, across.size()))
        && (counts(down) || down.stream().allMatch(cell -> CellKind.of(cell) == CellKind.WORD));
  }

  private static boolean counts(List<String> cells) {
    int base = !cells.isEmpty() && cells.getFirst().equals("1") ? 1 : 0;
    return cells.size() >= 2
        && IntStream.range(0, cells.size()).allMatch(k -> cells.get(k).equals("" + (base + k)));
  }

  /** Without a header below it, a title must have words where data could not. */
  private static boolean isTitle(Sample sample, int index) {
    Row row = sample.rows.get(index);
    boolean likeData =
        sample.countAmongNumbers(row, CellKind.WORD) == 0
            && (sample.countAmongNumbers(row, CellKind.NUMBER) > 0 || sample.recurs(index, 0));
    return row.has(CellKind.WORD) && !likeData;
  }
}
