package dev.resolvent.io;

import static dev.resolvent.io.InputException.quote;

import dev.resolvent.io.MpsColumns.Column;
import dev.resolvent.io.MpsRows.Row;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the data lines of an MPS file say, and the program that they amount to. */
final class MpsModel {
  final MpsRows rows;
  boolean maximize;

  private final Fields fields;
  private final MpsColumns columns;
  private final Triplets coefficients;
  private final Triplets quadratic;
  private final List<String> warnings = new ArrayList<>();
  private final FirstSet sides = new FirstSet("RHS");
  private final FirstSet ranges = new FirstSet("RANGES");
  private final FirstSet bounds = new FirstSet("BOUNDS");
  private boolean triangle;

  MpsModel(Fields fields) {
    this.fields = fields;
    rows = new MpsRows(fields);
    columns = new MpsColumns(fields);
    coefficients = new Triplets(fields.lines);
    quadratic = new Triplets(fields.lines);
  }

  void warn(long line, String remark) {
    warnings.add(fields.lines.note(line, remark));
  }

  void readCoefficients() throws InputException {
    if (columns.readMarker()) {
      return;
    }
    int count = fields.count();
    fields.require(count == 3 || count == 5, "a column and one or two pairs of row and value");
    int column = columns.declare().number;
    for (int field = 1; field < count; field += 2) {
      coefficients.add(rows.named(field).number, column, fields.finite(field + 1));
    }
  }

  void readSides(boolean areRanges) throws InputException {
    int count = fields.count();
    fields.require(count >= 2 && count <= 5, "a set's name and one or two pairs of row and value");
    if ((areRanges ? ranges : sides).holds(count % 2 == 1 ? fields.name(0) : "")) {
      for (int field = count % 2; field < count; field += 2) {
        rows.readSide(field, areRanges);
      }
    }
  }

  void readBound() throws InputException {
    int field = columns.boundedField();
    if (bounds.holds(field == 2 ? fields.name(1) : "")) {
      columns.readBound(field);
    }
  }

  void readQuadratic(boolean oneTriangle) throws InputException {
    int count = fields.count();
    fields.require(count == 3 || count == 5, "two columns and a value");
    triangle = oneTriangle;
    int i = columns.named(0).number;
    for (int field = 1; field < count; field += 2) {
      int j = columns.named(field).number;
      boolean swap = triangle && i < j;
      quadratic.add(swap ? j : i, swap ? i : j, fields.finite(field + 1));
    }
  }

  ModelData finish(Arena arena) throws InputException {
    int n = columns.all.size();
    int m = rows.constraints.size();
    int objective = rows.objective();
    coefficients.requireDistinct(
        rows.all.size(),
        n,
        (i, j) -> "the entry of column " + column(j) + " in row " + quote(rows.all.get(i).name),
        "");
    var data = new ModelData(fields.lines, arena, n, m, 0);
    data.maximize = maximize;
    data.constant = objective < 0 ? 0 : 0 - rows.all.get(objective).side();
    data.quadratic = quadratic.count() == 0 ? null : quadratic(arena, n);
    int[] places = rows.all.stream().mapToInt(row -> row.constraint).toArray();
    for (int k = 0; k < coefficients.count(); k++) {
      if (coefficients.row(k) == objective) {
        data.cost.set(coefficients.column(k), coefficients.value(k));
      }
    }
    data.rows =
        SparseMatrix.of(
            arena,
            m,
            n,
            visitor -> {
              for (int k = 0; k < coefficients.count(); k++) {
                int place = places[coefficients.row(k)];
                if (place >= 0 && coefficients.value(k) != 0) {
                  visitor.visit(place, coefficients.column(k), coefficients.value(k));
                }
              }
            });
    for (Row row : rows.constraints) {
      data.rowLower.set(row.constraint, row.lower());
      data.rowUpper.set(row.constraint, row.upper());
    }
    setBounds(data);
    data.legend =
        new Legend(
            columns.all.stream().map(column -> column.name).toList(),
            rows.constraints.stream().map(row -> row.name).toList());
    data.warnings.addAll(warnings);
    return data;
  }

  private void setBounds(ModelData data) {
    for (Column column : columns.all) {
      data.lower.set(column.number, column.lower());
      data.upper.set(column.number, column.upper());
      data.integers.set(column.number, column.integer);
    }
    List<Column> opened = columns.all.stream().filter(Column::isOpened).toList();
    if (!opened.isEmpty()) {
      warn(
          opened.getFirst().boundLine,
          quote(opened.getFirst().name)
              + " has a negative upper bound and no lower bound, which is taken as -infinity, not 0"
              + (opened.size() > 1 ? "; likewise " + (opened.size() - 1) + " more" : ""));
    }
  }

  private Matrix quadratic(Arena arena, int n) throws InputException {
    quadratic.requireDistinct(
        n,
        n,
        (i, j) -> "the quadratic entry of " + column(i) + " and " + column(j),
        triangle ? "; QUADOBJ lists one triangle, and QMATRIX both" : "");
    var q =
        SparseMatrix.of(
            arena,
            n,
            n,
            visitor -> {
              for (int k = 0; k < quadratic.count(); k++) {
                visitor.visit(quadratic.row(k), quadratic.column(k), quadratic.value(k));
                if (triangle && quadratic.row(k) != quadratic.column(k)) {
                  visitor.visit(quadratic.column(k), quadratic.row(k), quadratic.value(k));
                }
              }
            });
    for (int k = 0; !triangle && k < quadratic.count(); k++) {
      double mirror = q.get(quadratic.column(k), quadratic.row(k));
      if (mirror != quadratic.value(k)) {
        throw fields.lines.error(
            quadratic.line(k),
            "QMATRIX must be symmetric, but the entry of %s and %s is %s and its mirror image %s; one triangle goes under QUADOBJ"
                .formatted(
                    column(quadratic.row(k)),
                    column(quadratic.column(k)),
                    quadratic.value(k),
                    mirror));
      }
    }
    return q;
  }

  private String column(int number) {
    return quote(columns.all.get(number).name);
  }

  /** Picks the first of the named sets in a section. A line with no name continues the last. */
  private final class FirstSet {
    private final String section;
    private @Nullable String first;
    private boolean inFirst = true;
    private boolean warned;

    FirstSet(String section) {
      this.section = section;
    }

    boolean holds(String name) {
      if (!name.isEmpty()) {
        first = first == null ? name : first;
        inFirst = name.equals(first);
        if (!inFirst && !warned) {
          warned = true;
          warn(
              fields.lines.number(),
              "%s has several sets; %s is used, and %s and any others are ignored"
                  .formatted(section, quote(first), quote(name)));
        }
      }
      return inFirst;
    }
  }
}
