package dev.resolvent.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The first rows of delimited text, and the shape that most of them agree on. */
final class Sample {
  /** One row, with what each of its cells looks like. */
  record Row(long line, List<String> cells, List<CellKind> kinds, int used) {
    boolean has(CellKind kind) {
      return kinds.contains(kind);
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  final List<Row> rows = new ArrayList<>();
  final int width;
  private final boolean[] numeric;

  Sample(Lines lines, byte separator) throws InputException {
    var cells = new Cells(lines, separator, true);
    while (!lines.sampledEnough(rows.size()) && cells.next()) {
      boolean declaration = rows.isEmpty() && Separators.isDeclaration(lines.text());
      if (!declaration && !isComment(lines, cells)) {
        List<String> texts = cells.texts();
        rows.add(
            new Row(cells.line(), texts, texts.stream().map(CellKind::of).toList(), cells.used()));
      }
    }
    if (rows.isEmpty()) {
      throw lines.error("the file is empty");
    }
    width = commonWidth();
    numeric = new boolean[width];
    List<Row> fitting = rows.stream().filter(this::fits).toList();
    List<Row> voters = fitting.subList((fitting.size() + 1) / 3, fitting.size());
    for (int column = 0; column < width; column++) {
      int numbers = 0;
      int words = 0;
      for (Row row : voters) {
        numbers += row.kinds().get(column) == CellKind.NUMBER ? 1 : 0;
        words += row.kinds().get(column) == CellKind.WORD ? 1 : 0;
      }
      numeric[column] = numbers > 0 && numbers >= words;
    }
  }

  /** A comment starts with "# " or "##". Data may start with "#N/A", and a header with "#,". */
  static boolean isComment(Lines lines, Cells cells) {
    return cells.startsWith(0, '#') && lines.text().strip().matches("(?s)#([ #].*)?");
  }

  boolean fits(Row row) {
    return row.cells().size() >= width && row.used() <= width;
  }

  /** Tells whether a column holds mostly numbers, below the first rows. */
  boolean isNumeric(int column) {
    return column < width && numeric[column];
  }

  /** Counts a row's cells of one kind that lie in numeric columns. */
  int countAmongNumbers(Row row, CellKind kind) {
    int count = 0;
    for (int column = 0; column < row.kinds().size(); column++) {
      count += isNumeric(column) && row.kinds().get(column) == kind ? 1 : 0;
    }
    return count;
  }

  /** Tells whether a cell's text comes again further down its column. */
  boolean recurs(int index, int column) {
    String text = rows.get(index).cells().get(column);
    return rows.subList(index + 1, rows.size()).stream()
        .anyMatch(row -> column < row.used() && row.cells().get(column).equalsIgnoreCase(text));
  }

  /** Tells whether the rows below the first begin 1, 2, 3…, as R's write.table numbers them. */
  boolean startsWithRowNumbers() {
    return rows.size() > 2
        && IntStream.range(1, rows.size())
            .allMatch(k -> rows.get(k).cells().getFirst().equals("" + k));
  }

  /** Takes the commonest count of cells, the earliest on a tie, less any always left empty. */
  private int commonWidth() {
    List<Row> withNumbers = rows.stream().filter(row -> row.has(CellKind.NUMBER)).toList();
    List<Row> voters = withNumbers.isEmpty() ? rows : withNumbers;
    Map<Integer, Integer> votes = new HashMap<>();
    // A row without words cannot be a title, which settles a tie with one.
    voters.forEach(
        row -> votes.merge(row.cells().size(), row.has(CellKind.WORD) ? 2 : 3, Integer::sum));
    int count = voters.getFirst().cells().size();
    for (Row row : voters) {
      if (votes.getOrDefault(row.cells().size(), 0) > votes.getOrDefault(count, 0)) {
        count = row.cells().size();
      }
    }
    int common = count;
    return rows.stream()
        .filter(row -> row.cells().size() == common)
        .mapToInt(Row::used)
        .max()
        .orElse(1);
  }
}
