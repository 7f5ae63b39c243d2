package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of an MPS file, with their right-hand sides and ranges. */
final class MpsRows {
  /** One row. Its side and range are NaN until they are given. */
  static final class Row {
    final String name;
    final char type;

    /** Its place among all rows, and among the constraints, which is −1 for type N. */
    final int number;

    final int constraint;
    private double side = Double.NaN;
    private double range = Double.NaN;

    private Row(String name, char type, int number, int constraint) {
      this.name = name;
      this.type = type;
      this.number = number;
      this.constraint = constraint;
    }

    double side() {
      return Double.isNaN(side) ? 0 : side;
    }

    double lower() {
      return type == 'L' || (type == 'E' && range < 0) ? beyond(-1) : side();
    }

    double upper() {
      return type == 'G' || (type == 'E' && range > 0) ? beyond(1) : side();
    }

    private double beyond(int sign) {
      return Double.isNaN(range)
          ? sign * Double.POSITIVE_INFINITY
          : side() + sign * Math.abs(range);
    }
  }

  final List<Row> all = new ArrayList<>();
  final List<Row> constraints = new ArrayList<>();
  private final Map<String, Row> byName = new HashMap<>();
  private final Fields fields;
  private @Nullable Row objective;
  private @Nullable String objectiveName;
  private long objectiveNameLine;

  MpsRows(Fields fields) {
    this.fields = fields;
  }

  void nameObjective(String name) {
    objectiveName = name;
    objectiveNameLine = fields.lines.number();
  }

  /** Reads a line of ROWS. */
  void declare() throws InputException {
    fields.require(fields.count() == 2, "a row's type and its name");
    String type = fields.keyword(0);
    if (type.length() != 1 || !"NLGE".contains(type)) {
      throw fields.error("a row's type must be N, L, G or E, but is " + quote(fields.name(0)));
    }
    boolean free = type.equals("N");
    var row = new Row(fields.name(1), type.charAt(0), all.size(), free ? -1 : constraints.size());
    if (byName.putIfAbsent(row.name, row) != null) {
      throw fields.error("the row " + quote(row.name) + " is declared twice");
    }
    all.add(row);
    if (!free) {
      constraints.add(row);
    } else if (objective == null && (objectiveName == null || objectiveName.equals(row.name))) {
      objective = row;
    }
  }

  Row named(int field) throws InputException {
    Row row = byName.get(fields.name(field));
    if (row == null) {
      throw fields.error("the row " + quote(fields.name(field)) + " is not declared in ROWS");
    }
    return row;
  }

  /** Returns the objective's place among all rows, or −1 if there is none. */
  int objective() throws InputException {
    if (objective == null && objectiveName != null) {
      throw fields.lines.error(
          objectiveNameLine, "OBJNAME is " + quote(objectiveName) + ", which is no row of type N");
    }
    return objective == null ? -1 : objective.number;
  }

  /** Reads a row's name and, in the next field, its range or its right-hand side. */
  void readSide(int field, boolean isRange) throws InputException {
    Row row = named(field);
    String what = isRange ? "the range of " : "the right-hand side of ";
    if (!Double.isNaN(isRange ? row.range : row.side)) {
      throw fields.error(what + quote(row.name) + " is given twice");
    } else if (isRange) {
      row.range = fields.bound(field + 1);
    } else {
      row.side = row.type == 'N' ? fields.finite(field + 1) : fields.bound(field + 1);
    }
    double open = row.type == 'L' ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    boolean vacuous = row.type != 'E' && row.side == open && Double.isNaN(row.range);
    if (Double.isInfinite(row.side) && !vacuous) {
      throw fields.error(
          "no value can meet the row %s, whose right-hand side is infinite (1e20 or more in size)"
              .formatted(quote(row.name)));
    }
  }
}
