package dev.resolvent.io;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.ConicProgram;
import dev.resolvent.prox.Cone;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A linear, quadratic or conic program from an MPS, QPS, CBF or SDPA file: minimise or maximise
 * ½xᵀQx + cᵀx + c₀ with l ≤ x ≤ u, L ≤ Ax ≤ U and Gx + h in a product of cones.
 *
 * <p>The data are in the form that {@link ConicProgram} takes, and live in the arena given to
 * {@link #read}. The file's variables come first in x; a power cone of more than three members adds
 * some after them. The file's rows are dealt to A and G and may be reordered and scaled, which
 * {@link #rowValues}, {@link #duals}, {@link #reducedCosts} and {@link #dualRay} undo.
 */
public final class Model {
  /** How the fields of an MPS or QPS file are told apart. */
  public enum Form {
    /** Free form or, if the file cannot be read so, fixed. */
    EITHER,
    /** By their columns; names may hold spaces. */
    FIXED,
    /** By the blanks between them. */
    FREE
  }

  private final ModelData data;
  private final Legend legend;

  private Model(ModelData data) {
    this.data = data;
    legend = data.legend;
  }

  /** Reads a file, which may be gzipped. Its content tells its format. */
  public static Model read(Path file, Arena arena) throws InputException {
    return read(file, Form.EITHER, arena);
  }

  /** Reads a file. The form matters only if it is MPS or QPS. */
  public static Model read(Path file, Form form, Arena arena) throws InputException {
    return new Model(ModelReader.read(file, form, arena));
  }

  /**
   * Returns a builder that holds this model, with any {@link #integers} relaxed. Building fails if
   * there are {@link #crossedBounds} or the objective is not convex.
   */
  public ConicProgram.Builder program() {
    var builder = ConicProgram.builder(cost()).constant(constant()).bounds(lower(), upper());
    quadratic().ifPresent(builder::quadratic);
    if (rows().rows() > 0) {
      builder.rows(rows(), rowLower(), rowUpper());
    }
    if (!data.cones.isEmpty()) {
      builder.cones(coneRows(), coneOffset(), cones());
    }
    return maximizes() ? builder.maximize() : builder;
  }

  /** Tells whether the objective is to be maximised. Its data are the file's either way. */
  public boolean maximizes() {
    return data.maximize;
  }

  /** Returns c. */
  public Vec cost() {
    return data.cost;
  }

  /** Returns the whole symmetric Q, if the file has one. */
  public Optional<Matrix> quadratic() {
    return Optional.ofNullable(data.quadratic);
  }

  /** Returns c₀. */
  public double constant() {
    return data.constant;
  }

  /** Returns l. */
  public Vec lower() {
    return data.lower;
  }

  /** Returns u. */
  public Vec upper() {
    return data.upper;
  }

  /** Returns A, which may have no rows. */
  public Matrix rows() {
    return data.rows;
  }

  /** Returns L. */
  public Vec rowLower() {
    return data.rowLower;
  }

  /** Returns U. */
  public Vec rowUpper() {
    return data.rowUpper;
  }

  /** Returns G, which may have no rows. */
  public Matrix coneRows() {
    return data.coneRows;
  }

  /** Returns h. */
  public Vec coneOffset() {
    return data.coneOffset;
  }

  /** Returns the cones, in the order of the rows of G. */
  public List<Cone> cones() {
    return Collections.unmodifiableList(data.cones);
  }

  /** Returns the variables that the file declares integer, rising. */
  public int[] integers() {
    return data.integers.stream().toArray();
  }

  /** Returns the variables whose lower bound exceeds the upper. Any makes the model infeasible. */
  public int[] crossedBounds() {
    return IntStream.range(0, legend.variables.size())
        .filter(j -> data.lower.get(j) > data.upper.get(j))
        .toArray();
  }

  /** Returns what was assumed or left out in reading, each with its file and line. */
  public List<String> warnings() {
    return List.copyOf(data.warnings);
  }

  /** Returns the names of the file's variables. A matrix has one for each entry of a triangle. */
  public List<String> variableNames() {
    return legend.variables;
  }

  /** Returns the names of the file's rows, without those of type N in an MPS file. */
  public List<String> rowNames() {
    return legend.rows;
  }

  /** Returns the name of the row or variable behind a row of A or, counting on, of G. */
  public String constraintName(int constraint) {
    Objects.checkIndex(constraint, rows().rows() + coneRows().rows());
    return legend.name(constraint);
  }

  /** Returns each of the file's rows at the point measured, with its constant in CBF and SDPA. */
  public double[] rowValues(ConicProgram.Gauge gauge) {
    double[] values = legend.byRow(gauge::activity);
    Arrays.setAll(values, i -> values[i] + legend.shifts[i]);
    return values;
  }

  /** Returns the dual of each of the file's rows. Those of a matrix form the dual matrix. */
  public double[] duals(ConicProgram.Gauge gauge) {
    return legend.byRow(gauge::dual);
  }

  /** Returns, for each of the file's variables, the dual of its bounds or of its cone. */
  public double[] reducedCosts(ConicProgram.Gauge gauge) {
    double[] costs = new double[legend.variables.size()];
    for (int j = 0; j < costs.length; j++) {
      int place = legend.variablePlaces[j];
      costs[j] = place < 0 ? gauge.reducedCost(j) : gauge.dual(place) / legend.scale(place);
    }
    return costs;
  }

  /** Turns a solver's proof of infeasibility into a multiplier for each of the file's rows. */
  public double[] dualRay(double[] ray) {
    int variables = (int) cost().size();
    return legend.byRow(constraint -> ray[variables + constraint]);
  }
}
