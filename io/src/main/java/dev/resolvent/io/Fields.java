package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;

/** The fields of one line of a model file, read as names, keywords and numbers. */
final class Fields {
  /** A bound of this magnitude or more is infinite. */
  private static final double INFINITE = 1e20;

  final Lines lines;
  final Cells cells;

  Fields(Lines lines) {
    this.lines = lines;
    cells = new Cells(lines, Cells.BLANKS, false);
  }

  /** Moves to the next line that is not blank and does not begin with one of the marks. */
  boolean next(String commentMarks) throws InputException {
    while (cells.next()) {
      if (commentMarks.indexOf(lines.bytes()[cells.start(0)]) < 0) {
        return true;
      }
    }
    return false;
  }

  int count() {
    return cells.count();
  }

  boolean isIndented() {
    return cells.start(0) > lines.start();
  }

  String name(int field) {
    return lines.text(cells.start(field), cells.end(field));
  }

  String keyword(int field) {
    return name(field).toUpperCase(Locale.ROOT);
  }

  /** Returns the value, or NaN if the field is no number. Fortran's 5D-1 is one. */
  double parse(int field) {
    double plain = Decimals.parse(lines.bytes(), cells.start(field), cells.end(field), true);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    String text = keyword(field).replace('\u2212', '-');
    return switch (text) {
      case "INF", "+INF", "INFINITY", "+INFINITY" -> Double.POSITIVE_INFINITY;
      case "-INF", "-INFINITY" -> Double.NEGATIVE_INFINITY;
      default -> {
        byte[] bytes = text.replace('D', 'E').getBytes(UTF_8);
        yield Decimals.parse(bytes, 0, bytes.length, true);
      }
    };
  }

  double finite(int field) throws InputException {
    double value = parse(field);
    if (!Double.isFinite(value)) {
      throw error(NumberStyle.complaint(name(field), value));
    }
    return value;
  }

  /** Returns a number that may be infinite, as it is from 10²⁰ on. */
  double bound(int field) throws InputException {
    double value = parse(field);
    return asBound(Double.isInfinite(value) ? value : finite(field));
  }

  static double asBound(double value) {
    return Math.abs(value) >= INFINITE ? value * Double.POSITIVE_INFINITY : value;
  }

  int whole(int field, String what, int least, int most) throws InputException {
    double value = parse(field);
    if (most < least) {
      throw error(what + " is " + quote(name(field)) + ", but none has been declared");
    }
    if (!(value == Math.rint(value) && value >= least && value <= most)) {
      throw error(
          "%s must be a whole number from %s to %s, but is %s"
              .formatted(what, least, most, quote(name(field))));
    }
    return (int) value;
  }

  /** Reads MIN, MAX or a longer spelling of them, and tells whether it is to maximise. */
  boolean maximizes(int field) throws InputException {
    return switch (keyword(field)) {
      case "MAX", "MAXIMIZE", "MAXIMISE" -> true;
      case "MIN", "MINIMIZE", "MINIMISE" -> false;
      default -> throw error("the sense must be MIN or MAX, but is " + quote(name(field)));
    };
  }

  /** Throws unless the line has the right number of fields; the layout says what they are. */
  void require(boolean rightCount, String layout) throws InputException {
    if (!rightCount) {
      throw error("the line should hold " + layout + ", but is " + quote(lines.text().strip()));
    }
  }

  InputException error(String cause) {
    return lines.error(cause);
  }
}
