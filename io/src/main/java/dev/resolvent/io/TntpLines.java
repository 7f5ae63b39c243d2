package dev.resolvent.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the two TNTP files share: metadata in angle brackets, comments after ~, and numbers. */
final class TntpLines implements Origin, AutoCloseable {
  /** A line of metadata. */
  record Tag(String name, String text, long line) {}

  private static final Pattern NUMBER = Pattern.compile("[0-9][-+0-9.eE]*+");
  private static final Pattern WORD = Pattern.compile("\\p{L}{2}");

  private final Lines lines;
  private final Consumer<String> notes;
  private final Map<String, Tag> tags = new HashMap<>();
  private String heading = "";
  private int start;
  private int end;

  TntpLines(Path file, Consumer<String> notes) throws InputException {
    this.notes = notes;
    lines = new Lines(file);
    lines.release();
  }

  /** Moves to the next line that holds more than metadata, a comment or separators. */
  boolean next() throws InputException {
    while (lines.next()) {
      byte[] bytes = lines.bytes();
      blankNoBreakSpaces(bytes);
      start = lines.start();
      while (start < lines.end() && (isGap(bytes[start]) || bytes[start] == ',')) {
        start++;
      }
      end = start;
      while (end < lines.end() && bytes[end] != '~' && bytes[start] != '#') {
        end++;
      }
      if (start < end && bytes[start] == '<') {
        readTag(text());
      } else if (start < end) {
        return true;
      } else if (end < lines.end()) {
        heading = lines.text(end + 1, lines.end());
      }
    }
    return false;
  }

  /** Text from a web page has these, in UTF-8 or in Latin-1. No value has such a byte. */
  private void blankNoBreakSpaces(byte[] bytes) {
    for (int at = lines.start(), last = lines.end() - 1; at <= last; at++) {
      if (bytes[at] == (byte) 0xa0
          || (bytes[at] == (byte) 0xc2 && at < last && bytes[at + 1] == (byte) 0xa0)) {
        bytes[at] = ' ';
      }
    }
  }

  /** Tells whether a byte only stands between values. Spreadsheets add the quotes. */
  static boolean isGap(byte b) {
    return b == ' ' || b == '\t' || b == ';' || b == '"' || b == '\f';
  }

  private void readTag(String text) throws InputException {
    int close = text.indexOf('>');
    if (close < 0) {
      throw error("the metadata " + InputException.quote(text) + " has no closing '>'");
    }
    String name = text.substring(1, close).replaceAll("[\\s_]+", " ").strip();
    name = name.toUpperCase(Locale.ROOT).replace("THROUGH", "THRU");
    String value = text.substring(close + 1).replaceAll("[\\s;\"]+", " ");
    var tag = new Tag(name, value.replaceAll("^[ ,:=]++|(?<![ ,])[ ,]++$", ""), line());
    Tag earlier = tags.put(name, tag);
    if (earlier != null && !earlier.text.equals(tag.text)) {
      throw error(InputException.quote(name) + " has another value on line " + earlier.line);
    }
  }

  @Nullable Tag tag(String name) {
    return tags.get(name);
  }

  /** Returns the number after a tag, or NaN if the file has no such tag. */
  double amount(String name) throws InputException {
    Tag tag = tags.get(name);
    if (tag == null) {
      return Double.NaN;
    }
    byte[] text = tag.text.getBytes(UTF_8);
    double value = Decimals.parse(text, 0, text.length, true);
    if (!(value >= 0 && Double.isFinite(value))) {
      throw error(
          tag.line,
          "<%s> must be a number of zero or more, but is %s"
              .formatted(name, InputException.quote(tag.text)));
    }
    return value;
  }

  /** Returns the whole number after a tag, or −1 if the file has no such tag. */
  int count(String name) throws InputException {
    double value = amount(name);
    if (!Double.isNaN(value) && value != (int) value) {
      throw error(lineOf(name), "<" + name + "> must be a whole number below 2^31");
    }
    return Double.isNaN(value) ? -1 : (int) value;
  }

  long lineOf(String name) {
    Tag tag = tags.get(name);
    return tag == null ? line() : tag.line;
  }

  /** Returns the last comment that had a line to itself, up to any comment on it. */
  String heading() {
    return heading.replaceFirst("(?s)(?<=[^~])~.*", "");
  }

  byte[] bytes() {
    return lines.bytes();
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  String text() {
    return text(start, end);
  }

  String text(int from, int to) {
    return lines.text(from, to);
  }

  /** Tells whether a line above the data can only be a title: it has a word, and few numbers. */
  boolean isTitle() {
    String text = text();
    long numbers = NUMBER.matcher(text).results().count();
    return numbers == 0 || (numbers <= 4 && WORD.matcher(text).find());
  }

  /** Tells whether the line starts with the word that heads an origin's trips. */
  boolean startsOrigin() {
    return (bytes()[start] | 0x20) == 'o' && text().matches("(?is)origin(?![a-z_]).*");
  }

  double number(int from, int to, String what) throws InputException {
    double value = Decimals.parse(bytes(), from, to, true);
    if (!Double.isFinite(value)) {
      String text = text(from, to);
      String hint = text.contains(",") ? "; write a decimal point, and no commas" : "";
      throw error(what + " must be a number, but is " + InputException.quote(text) + hint);
    }
    return value;
  }

  int node(int from, int to, String what) throws InputException {
    double value = Decimals.parse(bytes(), from, to, true);
    if (!(value >= 0 && value == (int) value)) {
      throw error(
          what + " must be a node's number, but is " + InputException.quote(text(from, to)));
    }
    return (int) value;
  }

  void remark(long line, String remark) {
    notes.accept(note(line, remark));
  }

  @Override
  public Path file() {
    return lines.file();
  }

  @Override
  public long line() {
    return lines.line();
  }

  @Override
  public void close() throws InputException {
    lines.close();
  }
}
