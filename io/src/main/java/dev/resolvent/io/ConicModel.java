package dev.resolvent.io;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Matrix.EntryVisitor;
import dev.resolvent.offheap.SparseMatrix;
import java.lang.foreign.Arena;
import java.util.Locale;

/**
 * What a CBF or SDPA file says: variables and affine rows, each in a {@link Domain}. Nothing is
 * allocated for a declared size before the file's entries have borne it out.
 */
final class ConicModel {
  /** So many variables and rows are believed whatever the file holds. */
  private static final int ALWAYS_BELIEVED = 1 << 18;

  /** Beyond that, each entry vouches for so many. It can use only one variable and one row. */
  private static final int MEMBERS_PER_ENTRY = 8;

  private static final String ONE_TRIANGLE = "; a symmetric matrix lists one triangle";

  final Members variables;
  final Members rows;

  /** By row and variable, as numbers of scalars or codes of entries. An unused side is 0. */
  final Triplets coefficients;

  final Triplets costs;
  final Triplets offsets;
  final Triplets integers;
  boolean maximize;
  double constant;

  private final Origin origin;

  ConicModel(Origin origin, Members variables, Members rows) {
    this.origin = origin;
    this.variables = variables;
    this.rows = rows;
    coefficients = new Triplets(origin);
    costs = new Triplets(origin);
    offsets = new Triplets(origin);
    integers = new Triplets(origin);
  }

  ModelData finish(Arena arena) throws InputException {
    requireBelievable();
    requireDistinct();
    var legend = new Legend(variables, rows);
    int m =
        rows.domains().stream()
            .filter(Domain.Linear.class::isInstance)
            .mapToInt(Domain::size)
            .sum();
    var layout = new ConeRows(m, legend.packed);
    layout.place(rows.domains(), legend.rowPlaces);
    layout.place(variables.domains(), legend.variablePlaces);
    int n = variables.size() + layout.addedVariables();
    var data = new ModelData(origin, arena, n, m, layout.constraints() - m);
    data.legend = legend;
    data.cones = layout.cones;
    data.maximize = maximize;
    data.constant = constant;
    for (int k = 0; k < costs.count(); k++) {
      data.cost.set(costs.column(k), costs.value(k));
    }
    for (int k = 0; k < integers.count(); k++) {
      data.integers.set(integers.column(k));
    }
    setBounds(data);
    setOffsets(data, m);
    data.rows = matrix(arena, legend, layout, 0, m);
    data.coneRows = matrix(arena, legend, layout, m, layout.constraints());
    return data;
  }

  private void requireBelievable() throws InputException {
    long size = (long) variables.size() + rows.size();
    long entries = (long) coefficients.count() + costs.count() + offsets.count();
    long line = (variables.size() > rows.size() ? variables : rows).largestLine();
    String claim =
        String.format(
            Locale.ROOT, "a model of %,d variables and %,d rows", variables.size(), rows.size());
    if (size > ALWAYS_BELIEVED
        && variables.extent() + rows.extent() > MEMBERS_PER_ENTRY * entries) {
      throw origin.error(
          line, "the sizes announce " + claim + ", but the file has only " + entries + " entries");
    }
    MemoryLimit.require((double) size * MemoryLimit.BYTES_PER_VARIABLE, origin, line, claim);
  }

  private void requireDistinct() throws InputException {
    coefficients.renumber(rows::resolve, variables::resolve);
    costs.renumber(i -> i, variables::resolve);
    offsets.renumber(rows::resolve, j -> j);
    String remark = variables.blocks.isEmpty() && rows.blocks.isEmpty() ? "" : ONE_TRIANGLE;
    costs.requireDistinct(1, variables.size(), (_, j) -> "the cost of " + variables.get(j), remark);
    offsets.requireDistinct(rows.size(), 1, (i, _) -> "the constant of " + rows.get(i), remark);
    coefficients.requireDistinct(
        rows.size(),
        variables.size(),
        (i, j) -> "the coefficient of " + variables.get(j) + " in " + rows.get(i),
        remark);
  }

  private void setBounds(ModelData data) {
    int first = 0;
    for (Domain domain : variables.domains()) {
      if (domain instanceof Domain.Linear(int size, double lower, double upper)) {
        data.lower.slice(first, size).fill(lower);
        data.upper.slice(first, size).fill(upper);
      }
      first += domain.size();
    }
    first = 0;
    int place = 0;
    for (Domain domain : rows.domains()) {
      if (domain instanceof Domain.Linear(int size, double lower, double upper)) {
        data.rowLower.slice(place, size).fill(lower);
        data.rowUpper.slice(place, size).fill(upper);
        for (int k = 0; k < size; k++) {
          data.legend.rowPlaces[first + k] = place++;
        }
      }
      first += domain.size();
    }
  }

  private void setOffsets(ModelData data, int m) throws InputException {
    for (int k = 0; k < offsets.count(); k++) {
      int place = data.legend.rowPlaces[offsets.row(k)];
      double offset = offsets.value(k);
      if (place >= m) {
        data.coneOffset.set(place - m, offset * data.legend.scale(place));
        continue;
      }
      double lower = Fields.asBound(data.rowLower.get(place) - offset);
      double upper = Fields.asBound(data.rowUpper.get(place) - offset);
      if (lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
        throw origin.error(
            offsets.line(k),
            "no value can meet the row %s, whose constant is infinite (1e20 or more in size)"
                .formatted(rows.get(offsets.row(k))));
      }
      data.rowLower.set(place, lower);
      data.rowUpper.set(place, upper);
      data.legend.shifts[offsets.row(k)] = offset;
    }
  }

  /** Returns the constraints of a range as a matrix. */
  private Matrix matrix(Arena arena, Legend legend, ConeRows layout, int from, int to) {
    return SparseMatrix.of(
        arena,
        to - from,
        (long) variables.size() + layout.addedVariables(),
        visitor -> {
          EntryVisitor within =
              (place, j, value) -> {
                if (place >= from && place < to && value != 0) {
                  visitor.visit(place - from, j, value * legend.scale((int) place));
                }
              };
          for (int k = 0; k < coefficients.count(); k++) {
            within.visit(
                legend.rowPlaces[coefficients.row(k)],
                coefficients.column(k),
                coefficients.value(k));
          }
          for (int j = 0; j < variables.size(); j++) {
            within.visit(legend.variablePlaces[j], j, 1);
          }
          for (ConeRows.Link link : layout.links) {
            within.visit(link.constraint(), (long) variables.size() + link.added(), 1);
          }
        });
  }

  /** Reads an entry of a symmetric matrix, which must stay finite when it is doubled. */
  static double matrixEntry(Fields fields, int field) throws InputException {
    double value = fields.finite(field);
    if (Double.isInfinite(2 * value)) {
      throw fields.error(value + " is too large for an entry of a symmetric matrix");
    }
    return value;
  }
}
