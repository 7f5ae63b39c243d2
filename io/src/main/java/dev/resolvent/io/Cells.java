package dev.resolvent.io;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** The current line of a {@link Lines}, cut into trimmed cells without copying them. */
final class Cells {
  /** As a separator: any run of spaces and tabs. */
  static final byte BLANKS = ' ';

  private static final int MOST_LINES_IN_A_CELL = 100;

  private final Lines lines;
  private final byte separator;
  private final boolean quotes;
  private int[] bounds = new int[64];
  private int count;
  private long line;

  /**
   * Prepares to cut lines.
   *
   * @param quotes whether double quotes may enclose a cell, separators and line breaks included
   */
  Cells(Lines lines, byte separator, boolean quotes) {
    this.lines = lines;
    this.separator = separator;
    this.quotes = quotes;
  }

  /** Moves to the next line that has a cell with something in it. */
  boolean next() throws InputException {
    while (lines.next()) {
      cut();
      if (used() > 0) {
        return true;
      }
    }
    return false;
  }

  /** Cuts the current line, and any that a quoted cell runs on to. */
  void cut() throws InputException {
    line = lines.number();
    while (!split()) {
      if (lines.number() - line >= MOST_LINES_IN_A_CELL || !lines.extend()) {
        throw error("a quote is opened and never closed");
      }
    }
  }

  /**
   * Cuts the current line by position.
   *
   * @param edges where each cell begins, from 0; the last cell runs to the end of the line
   */
  void cutAt(int[] edges) {
    byte[] bytes = lines.bytes();
    int length = lines.end() - lines.start();
    line = lines.number();
    count = 0;
    for (int k = 0; k < edges.length; k++) {
      int from = lines.start() + Math.min(length, edges[k]);
      int to = lines.start() + (k + 1 < edges.length ? Math.min(length, edges[k + 1]) : length);
      while (from < to && isBlank(bytes[from])) {
        from++;
      }
      while (to > from && isBlank(bytes[to - 1])) {
        to--;
      }
      add(from, to);
    }
  }

  /** Drops the cells that fail a test of their number. */
  void retain(IntPredicate wanted) {
    int all = count;
    count = 0;
    for (int cell = 0; cell < all; cell++) {
      if (wanted.test(cell)) {
        add(start(cell), end(cell));
      }
    }
  }

  boolean isEmpty(int cell) {
    return start(cell) == end(cell);
  }

  int count() {
    return count;
  }

  /** Returns the number of cells up to the last that is not empty. */
  int used() {
    int used = count;
    while (used > 0 && isEmpty(used - 1)) {
      used--;
    }
    return used;
  }

  long line() {
    return line;
  }

  int start(int cell) {
    return bounds[2 * cell];
  }

  int end(int cell) {
    return bounds[2 * cell + 1];
  }

  /** Tells whether a cell starts with a character. */
  boolean startsWith(int cell, char c) {
    return start(cell) < end(cell) && lines.bytes()[start(cell)] == c;
  }

  String text(int cell) {
    return text(lines.bytes(), start(cell), end(cell));
  }

  /** Returns a copy of the cells. It keeps bytes, as strings take ten times the room of a row. */
  List<String> texts() {
    int from = lines.start();
    byte[] bytes = Arrays.copyOfRange(lines.bytes(), from, lines.end());
    int[] kept = Arrays.copyOf(bounds, 2 * count);
    return new AbstractList<>() {
      @Override
      public String get(int cell) {
        return text(bytes, kept[2 * cell] - from, kept[2 * cell + 1] - from);
      }

      @Override
      public int size() {
        return kept.length / 2;
      }
    };
  }

  /** Returns a cell's value in the given style, or NaN if it is no number. */
  double number(int cell, NumberStyle style) {
    return style.parse(lines, start(cell), end(cell));
  }

  InputException error(String cause) {
    return lines.error(line, cause);
  }

  private static String text(byte[] bytes, int from, int to) {
    return Lines.decode(bytes, from, to).replace("\"\"", "\"").replace('\u00a0', ' ').strip();
  }

  /** Returns false if the line ends inside quotes. */
  private boolean split() {
    byte[] bytes = lines.bytes();
    int end = lines.end();
    count = 0;
    // Text pasted from a page has no-break spaces; as two plain ones they separate like any other.
    for (int at = lines.start(); separator == BLANKS && at + 1 < end; at++) {
      if (bytes[at] == (byte) 0xc2 && bytes[at + 1] == (byte) 0xa0) {
        bytes[at] = ' ';
        bytes[at + 1] = ' ';
      }
    }
    for (int at = lines.start(); ; at++) {
      while (at < end && isBlank(bytes[at]) && (separator == BLANKS || bytes[at] != separator)) {
        at++;
      }
      if (at == end && separator == BLANKS) {
        return true;
      }
      int from = at;
      int closing = -1;
      if (quotes && at < end && bytes[at] == '"') {
        closing = closingQuote(bytes, at + 1, end);
        if (closing == end) {
          return false;
        }
        at = closing;
      }
      while (at < end && !(separator == BLANKS ? isBlank(bytes[at]) : bytes[at] == separator)) {
        at++;
      }
      int to = at;
      while (to > from && isBlank(bytes[to - 1])) {
        to--;
      }
      boolean enclosed = closing >= 0 && closing == to - 1;
      add(enclosed ? from + 1 : from, enclosed ? closing : to);
      if (at == end) {
        return true;
      }
    }
  }

  private static int closingQuote(byte[] bytes, int from, int end) {
    int at = from;
    while (at < end && !(bytes[at] == '"' && (at + 1 == end || bytes[at + 1] != '"'))) {
      at += bytes[at] == '"' ? 2 : 1;
    }
    return at;
  }

  private static boolean isBlank(byte b) {
    return b == ' ' || b == '\t' || b == '\f';
  }

  private void add(int from, int to) {
    if (2 * count == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    bounds[2 * count] = from;
    bounds[2 * count + 1] = to;
    count++;
  }
}
