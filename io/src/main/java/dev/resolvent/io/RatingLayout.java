package dev.resolvent.io;

import dev.resolvent.io.Sample.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a file keeps its users, items and perhaps ratings, as its first rows show. Identifiers may
 * be any text, so only a rating tells data from a header. A row that could be damaged data is never
 * passed over; it stays data, and gets its error there.
 */
final class RatingLayout {
  static final int USER = 0;
  static final int ITEM = 1;
  static final int RATING = 2;
  static final List<String> ROLES = List.of("user", "item", "rating");

  private static final int MOST_TITLES = 20;

  /** A separator that makes data of this share of the rows is taken without trying the others. */
  private static final double SURE = 0.5;

  private static final Pattern NOT_A_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final List<Pattern> NAMES =
      List.of(
          Pattern.compile("(user|cust|customer|member|reviewer|rater|person)(id|name)?|uid"),
          Pattern.compile(
              "(item|movie|film|product|book|song|track)(id|name|title)?|iid|title|asin|isbn"),
          Pattern.compile("(user|item|movie|product|book|star)?ratings?|score|stars|overall"));

  final byte separator;

  /** The columns of the user, the item and, if there is one, the rating. */
  final int[] columns;

  private final List<Row> rows;

  /** The index of the row that names the columns, or −1. */
  private int header = -1;

  /** The index of the first row of data. */
  private int first;

  private RatingLayout(Lines lines, byte separator, int roles) throws InputException {
    this.separator = separator;
    rows = RatingCells.sample(lines, separator);
    columns = IntStream.range(0, roles).toArray();
    for (int index = 0; index < Math.min(MOST_TITLES, rows.size()); index++) {
      int[] named = namedBy(rows.get(index));
      // A title may use the same words, but then the rows below do not fit it.
      if (named.length > 0 && countData(index + 1, named) >= countData(index + 1, columns)) {
        header = index;
        System.arraycopy(named, 0, columns, 0, roles);
      }
    }
    first = header + 1;
    boolean mayHaveTitles = header < 0 && countData(0, columns) > 0;
    while (mayHaveTitles && first < MOST_TITLES && isTitle(first)) {
      first++;
    }
  }

  /**
   * Finds the separator under which most rows are data, and notes the rows above them.
   *
   * @param roles 3 for ratings, and 2 for pairs
   */
  static RatingLayout find(Lines lines, int roles, List<String> notes) throws InputException {
    byte likely = Separators.find(lines);
    var best = new RatingLayout(lines, RatingCells.COLONS, roles);
    for (byte separator : new byte[] {likely, '\t', ';', '|', ',', Cells.BLANKS}) {
      if (best.score() > SURE * best.rows.size()) {
        break;
      }
      var rival = new RatingLayout(lines, separator, roles);
      best = rival.score() > best.score() ? rival : best;
    }
    if (best.first == best.rows.size()) {
      throw lines.error(
          best.rows.isEmpty() ? "the file is empty" : "there is a header, but no row below it");
    }
    best.note(lines, notes);
    return best;
  }

  long firstLine() {
    return rows.get(first).line();
  }

  /** Returns the fewest cells in the header and the first rows of data. */
  int narrowest() {
    int named = header < 0 ? Integer.MAX_VALUE : rows.get(header).used();
    return data().stream().mapToInt(row -> row.cells().size()).reduce(named, Math::min);
  }

  NumberStyle style() {
    return NumberStyle.of(
        data().stream().map(row -> List.of(cell(row, columns[RATING]))).toList(), separator);
  }

  private List<Row> data() {
    return rows.subList(first, rows.size()).stream().filter(row -> isData(row, columns)).toList();
  }

  /** Counts the rows of data and the header. Rows that are merely cut up settle a tie. */
  private double score() {
    long cut = rows.stream().filter(row -> row.used() > 1).count();
    return countData(first, columns) + (header < 0 ? 0 : 1) + (double) cut / (rows.size() + 1) / 2;
  }

  private long countData(int from, int[] at) {
    return rows.stream().skip(from).filter(row -> isData(row, at)).count();
  }

  private static boolean isData(Row row, int[] at) {
    return Arrays.stream(at).allMatch(column -> column < row.used())
        && (at.length <= RATING || row.kinds().get(at[RATING]) == CellKind.NUMBER);
  }

  /**
   * Returns the columns that a header gives, or none if the row has fewer than two of the usual
   * names. A role without its name takes the first other column that has one.
   */
  private int[] namedBy(Row row) {
    if (row.has(CellKind.NUMBER)) {
      return new int[0];
    }
    List<String> keys = row.cells().stream().map(RatingLayout::key).toList();
    List<Integer> free = new ArrayList<>();
    IntStream.range(0, row.used()).filter(at -> !keys.get(at).isEmpty()).forEach(free::add);
    int[] named = new int[columns.length];
    for (int role = 0; role < named.length; role++) {
      var isName = NAMES.get(role).asMatchPredicate();
      named[role] = free.stream().filter(at -> isName.test(keys.get(at))).findFirst().orElse(-1);
      free.removeAll(List.of(named[role]));
    }
    long missing = Arrays.stream(named).filter(column -> column < 0).count();
    if (named.length - missing < 2 || missing > free.size()) {
      return new int[0];
    }
    return Arrays.stream(named).map(column -> column < 0 ? free.getFirst() : column).toArray();
  }

  private static String key(String name) {
    return NOT_A_LETTER_OR_DIGIT.matcher(Words.key(name)).replaceAll("");
  }

  /** A title, or a header of other names, has no rating, and no identifier like those below. */
  private boolean isTitle(int index) {
    Row row = rows.get(index);
    boolean unrated =
        columns.length > RATING
            && row.cells().size() > RATING
            && row.used() > ITEM
            && row.kinds().get(RATING) == CellKind.MISSING;
    return row.used() > 0
        && !isData(row, columns)
        && !unrated
        && row.kinds().getFirst() != CellKind.NUMBER
        && !recurs(index, USER)
        && !recurs(index, ITEM);
  }

  private boolean recurs(int index, int column) {
    String text = cell(rows.get(index), column);
    return !text.isEmpty()
        && rows.stream()
            .skip(index + 1L)
            .anyMatch(row -> isData(row, columns) && cell(row, column).equals(text));
  }

  private static String cell(Row row, int column) {
    return column < row.used() ? row.cells().get(column) : "";
  }

  private void note(Lines lines, List<String> notes) {
    for (int index = 0; index < first; index++) {
      boolean isHeader = header < 0 && index == first - 1 && rows.get(index).used() > RATING;
      if (index != header) {
        String remark =
            isHeader
                ? "skipped as a header; the first columns are read as user, item and rating"
                : "skipped as a title";
        notes.add(lines.note(rows.get(index).line(), remark));
      }
    }
    for (int role = 0; header >= 0 && role < columns.length; role++) {
      String name = cell(rows.get(header), columns[role]);
      if (!NAMES.get(role).matcher(key(name)).matches()) {
        String remark =
            "column " + InputException.quote(name) + " is read as the " + ROLES.get(role);
        notes.add(lines.note(rows.get(header).line(), remark));
      }
    }
  }
}
