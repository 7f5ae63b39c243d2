package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The columns of an MPS file, with their bounds. */
final class MpsColumns {
  /** One column. Its bounds are NaN until they are given. */
  static final class Column {
    final String name;
    final int number;
    boolean integer;
    long boundLine;
    private double lower = Double.NaN;
    private double upper = Double.NaN;

    private Column(String name, int number, boolean integer) {
      this.name = name;
      this.number = number;
      this.integer = integer;
    }

    /** Tells whether a negative upper bound has taken the default lower bound away. */
    boolean isOpened() {
      return Double.isNaN(lower) && upper < 0;
    }

    double lower() {
      return isOpened() ? NEGATIVE_INFINITY : Double.isNaN(lower) ? 0 : lower;
    }

    double upper() {
      return integer && boundLine == 0 ? 1 : Double.isNaN(upper) ? POSITIVE_INFINITY : upper;
    }
  }

  final List<Column> all = new ArrayList<>();
  private final Map<String, Column> byName = new HashMap<>();
  private final Fields fields;
  private boolean integers;

  MpsColumns(Fields fields) {
    this.fields = fields;
  }

  /** Takes a line of COLUMNS if it is a marker. */
  boolean readMarker() throws InputException {
    int last = fields.count() - 1;
    if (last < 1
        || !fields.cells.startsWith(last - 1, '\'')
        || !fields.keyword(last - 1).equals("'MARKER'")) {
      return false;
    }
    integers = fields.keyword(last).equals("'INTORG'");
    if (!integers && !fields.keyword(last).equals("'INTEND'")) {
      throw fields.error(
          "the marker "
              + fields.name(last).replace("'", "").transform(InputException::quote)
              + " is not supported; expected 'INTORG' or 'INTEND'");
    }
    return true;
  }

  /** Returns the column that a line of COLUMNS is about. A blank name repeats the last. */
  Column declare() throws InputException {
    String name = fields.name(0);
    if (!all.isEmpty() && (name.isEmpty() || name.equals(all.getLast().name))) {
      return all.getLast();
    } else if (name.isEmpty()) {
      throw fields.error("the column has no name");
    }
    var fresh = new Column(name, all.size(), integers);
    Column known = byName.putIfAbsent(name, fresh);
    if (known == null) {
      all.add(fresh);
    }
    return known == null ? fresh : known;
  }

  Column named(int field) throws InputException {
    Column column = byName.get(fields.name(field));
    if (column == null) {
      throw fields.error("the column " + quote(fields.name(field)) + " does not occur in COLUMNS");
    }
    return column;
  }

  /** Returns which field of a line of BOUNDS names the column: 2, or 1 if no set is named. */
  int boundedField() throws InputException {
    int count = fields.count();
    return switch (fields.keyword(0)) {
      case "LO", "UP", "FX", "LI", "UI" -> {
        fields.require(count == 3 || count == 4, "a type, a set's name, a column and a value");
        yield count - 2;
      }
      case "FR", "MI", "PL", "BV" -> {
        fields.require(count >= 2 && count <= 4, "a type, a set's name and a column");
        // These types need no value, but some writers give one.
        boolean valued =
            count == 3
                && !byName.containsKey(fields.name(2))
                && byName.containsKey(fields.name(1))
                && !Double.isNaN(fields.parse(2));
        yield count == 2 || valued ? 1 : 2;
      }
      case "SC" -> throw fields.error("semi-continuous variables (SC) are not supported");
      default ->
          throw fields.error(
              "a bound's type must be LO, UP, FX, FR, MI, PL, BV, LI or UI, but is "
                  + quote(fields.name(0)));
    };
  }

  void readBound(int field) throws InputException {
    Column column = named(field);
    String type = fields.keyword(0);
    double value = field + 1 < fields.count() ? fields.bound(field + 1) : Double.NaN;
    column.lower =
        switch (type) {
          case "LO", "LI", "FX" -> value;
          case "FR", "MI" -> NEGATIVE_INFINITY;
          case "BV" -> 0;
          default -> column.lower;
        };
    column.upper =
        switch (type) {
          case "UP", "UI", "FX" -> value;
          case "FR", "PL" -> POSITIVE_INFINITY;
          case "BV" -> 1;
          default -> column.upper;
        };
    column.integer |= type.equals("BV") || type.equals("LI") || type.equals("UI");
    column.boundLine = fields.lines.number();
    if (column.lower == POSITIVE_INFINITY || column.upper == NEGATIVE_INFINITY) {
      throw fields.error(
          "no value can meet this bound of %s, which is infinite (1e20 or more in size)"
              .formatted(quote(column.name)));
    }
  }
}
