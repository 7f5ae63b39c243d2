package dev.resolvent.program;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.prox.Cone;
import java.lang.foreign.Arena;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The checked data of min ½xᵀQx + cᵀx + c₀, with x in a box and Ax in a product of intervals and
 * shifted cones. Solvers share it. Updates allocate nothing, and are made whole or not at all.
 */
public final class Program {
  /** A bound of this size or more is infinite. */
  private static final double INFINITE = 1e20;

  public final int variables;
  public final int constraints;

  /** 1 for a minimum. −1 for a maximum, whose objective is stored negated. */
  public final double sense;

  final Lines rows;
  final Lines columns;
  final Lines quadratic;
  final Vec cost;
  final double constant;
  final Vec lower;
  final Vec upper;
  final ConeLayout cones;
  final boolean rowByRow;
  final Units units;

  /** Count the updates, and those of the matrices, so that solvers notice them. */
  long version;

  long matrixVersion;

  private final int linearRows;
  private final Vec offsets;
  private final Vec scratch;
  private final Lines trial;
  private final Convexity convexity;
  private final Refill rowsRefill;
  private final Refill quadraticRefill;

  /** What a program is built from. A null stands for a part that is absent. */
  public static final class Parts {
    public @Nullable Matrix quadratic;
    public @Nullable Matrix rows;
    public @Nullable Matrix coneRows;
    public List<Cone> cones = List.of();
    public double constant;
    public boolean maximize;
    public boolean rowByRow;
    public boolean keepZeros;
  }

  /** Builds a program with no bounds, and with its cones' apexes at 0. */
  public Program(Vec c, Parts parts, Arena arena) {
    long plain = parts.rows == null ? 0 : parts.rows.rows();
    long conic = parts.coneRows == null ? 0 : parts.coneRows.rows();
    if (c.size() < 1 || c.size() + plain + conic >= Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "a program needs a variable, and fewer than 2^31 variables and rows in all");
    }
    int n = (int) c.size();
    variables = n;
    linearRows = (int) plain;
    constraints = (int) (plain + conic);
    sense = parts.maximize ? -1 : 1;
    constant = sense * parts.constant;
    rowByRow = parts.rowByRow;
    cones = new ConeLayout(parts.cones, n + linearRows, conic);
    var a = new Entries("A", parts.rows, plain, n, parts.keepZeros);
    var g = new Entries("G", parts.coneRows, conic, n, parts.keepZeros);
    var q = new Entries("Q", parts.quadratic, n, n, parts.keepZeros);
    rows = Lines.of(arena, constraints, n, to -> g.show(a.show(to, 0), plain));
    columns = rows.transposed(arena);
    trial = Lines.of(arena, n, n, to -> q.show(to, 0));
    quadratic = trial.blank(arena);
    convexity = new Convexity(arena, trial);
    rowsRefill = new Refill("A", rows, linearRows, 1);
    quadraticRefill = new Refill("Q", trial, n, sense);
    offsets = Vec.allocate(arena, conic);
    scratch = Vec.allocate(arena, n);
    cost = Vec.allocate(arena, n);
    lower = Vec.allocate(arena, (long) n + constraints);
    upper = Vec.allocate(arena, (long) n + constraints);
    lower.fill(Double.NEGATIVE_INFINITY);
    upper.fill(Double.POSITIVE_INFINITY);
    units = new Units(this, arena);
    if (parts.quadratic != null) {
      parts.quadratic.requireSymmetric("Q");
      trial.values.setScaled(sense, trial.values);
    }
    acceptQuadratic();
    updateCost(c);
  }

  static void requireShape(String name, Matrix matrix, long rows, long columns) {
    if (matrix.rows() != rows || matrix.columns() != columns) {
      throw new IllegalArgumentException(
          "%s must be %d by %d, but is %d by %d"
              .formatted(name, rows, columns, matrix.rows(), matrix.columns()));
    }
  }

  public void updateCost(Vec c) {
    c.requireSize("c", variables);
    c.requireFinite("c");
    cost.setScaled(sense, c);
    units.readCost();
    version++;
  }

  public void updateBounds(Vec low, Vec high) {
    setBounds("variable", 0, variables, low, high);
    units.readBounds();
    version++;
  }

  public void updateRowBounds(Vec low, Vec high) {
    setBounds("row", variables, linearRows, low, high);
    units.readRowBounds();
    version++;
  }

  public void updateConeOffset(Vec h) {
    h.requireSize("h", constraints - linearRows);
    h.requireFinite("h");
    offsets.copyFrom(h);
    cones.setApexes(h, lower, upper);
    units.readRowBounds();
    version++;
  }

  public void updateRows(Matrix a) {
    rowsRefill.from(a);
    columns.copyTransposed(rows, scratch);
    noteNewMatrix();
  }

  public void updateQuadratic(Matrix q) {
    quadraticRefill.from(q);
    q.requireSymmetric("Q");
    acceptQuadratic();
  }

  private void acceptQuadratic() {
    if (!convexity.holds()) {
      throw new IllegalArgumentException(
          sense > 0
              ? "the objective is not convex: Q is not positive semidefinite"
              : "the objective is not concave, so its maximum is not a convex problem: Q is not"
                  + " negative semidefinite");
    }
    quadratic.values.copyFrom(trial.values);
    noteNewMatrix();
  }

  private void noteNewMatrix() {
    matrixVersion++;
    units.readMatrices();
    version++;
  }

  private void setBounds(String kind, int from, int count, Vec low, Vec high) {
    low.requireSize("lower", count);
    high.requireSize("upper", count);
    for (int i = 0; i < count; i++) {
      if (!(low.get(i) <= high.get(i) && low.get(i) < INFINITE && high.get(i) > -INFINITE)) {
        throw new IllegalArgumentException(
            "the bounds of %s %d hold no number: they are %s and %s"
                .formatted(kind, i, low.get(i), high.get(i)));
      }
    }
    for (int i = 0; i < count; i++) {
      lower.set(from + i, low.get(i) > -INFINITE ? low.get(i) : Double.NEGATIVE_INFINITY);
      upper.set(from + i, high.get(i) < INFINITE ? high.get(i) : Double.POSITIVE_INFINITY);
    }
  }

  /**
   * Writes the shortest member of (F + B)(z), given F(z). With curved cones that is not known, and
   * the result is false.
   */
  boolean leastResidual(Vec z, Vec f, Vec out) {
    for (int j = 0; j < variables; j++) {
      double g = f.get(j);
      double x = z.get(j);
      // The signs of rounding errors cannot be predicted, so they are looked at last.
      out.set(j, (x == lower.get(j) && g > 0) || (x == upper.get(j) && g < 0) ? 0 : g);
    }
    for (int i = variables; i < size(); i++) {
      double low = lower.get(i);
      double high = upper.get(i);
      double activity = f.get(i);
      if (low == high) {
        out.set(i, activity - low);
        continue;
      }
      double y = z.get(i);
      low = y < 0 ? high : low;
      high = y > 0 ? low : high;
      out.set(i, activity < low ? activity - low : activity > high ? activity - high : 0);
    }
    return cones.count == 0;
  }

  /** Returns hᵢ for a row of a cone, and otherwise 0. */
  double offset(int row) {
    return row < linearRows ? 0 : offsets.get(row - linearRows);
  }

  /** Returns the length of a point. */
  public int size() {
    return variables + constraints;
  }
}
