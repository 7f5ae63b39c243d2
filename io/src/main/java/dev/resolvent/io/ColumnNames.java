package dev.resolvent.io;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a table's columns are called.
 *
 * @param header a name for each column, which may be empty; or nothing if there is no header
 */
record ColumnNames(int width, List<String> header) {
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final int MOST_LISTED = 20;

  /** Takes the cells of a header row, or no cells. */
  static ColumnNames of(int width, List<String> cells) {
    return new ColumnNames(
        width, cells.stream().limit(width).map(c -> SPACES.matcher(c).replaceAll(" ")).toList());
  }

  boolean isNamed(int column) {
    return !header.isEmpty() && !header.get(column).isEmpty();
  }

  String name(int column) {
    return isNamed(column) ? header.get(column) : "column " + (column + 1);
  }

  /** Returns a column's number and name, for a message. */
  String place(int column) {
    return "column " + (column + 1) + (isNamed(column) ? " (" + name(column) + ")" : "");
  }

  /** Finds a column by its name, in any case, or by its number from 1. */
  int find(String key, String option, Function<String, InputException> fault)
      throws InputException {
    String wanted = key.strip();
    int[] found = matches(wanted::equals);
    found = found.length == 0 ? matches(name -> Words.same(name, wanted)) : found;
    if (found.length > 1) {
      throw fault.apply(option + " " + key + " fits " + found.length + " columns; give its number");
    }
    if (found.length == 1) {
      return found[0];
    }
    int number = wanted.matches("\\d{1,9}") ? Integer.parseInt(wanted) : 0;
    if (number >= 1 && number <= width) {
      return number - 1;
    }
    throw fault.apply(option + " " + key + " names no column; " + choices());
  }

  private String choices() {
    if (header.isEmpty()) {
      return "there is no header, and the columns are numbered 1 to " + width;
    }
    return header.stream()
        .limit(MOST_LISTED)
        .map(InputException::quote)
        .collect(Collectors.joining(", ", "the columns are ", width > MOST_LISTED ? ", ..." : ""));
  }

  private int[] matches(Predicate<String> test) {
    return IntStream.range(0, header.size()).filter(column -> test.test(name(column))).toArray();
  }
}
