package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.program.KktOperator;
import dev.resolvent.program.KktResolvent;
import dev.resolvent.program.Program;
import dev.resolvent.program.Reading;
import dev.resolvent.prox.Cone;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A linear, quadratic or conic program:
 *
 * <pre>min ½xᵀQx + cᵀx + c₀  with  l ≤ x ≤ u,  L ≤ Ax ≤ U,  Gx + h ∈ K₁ × K₂ × …</pre>
 *
 * <p>A point of its inclusion is z = (x, y), with a multiplier for each row of A and then of G. A
 * multiplier is positive on a lower bound, negative on an upper one, and for a cone lies in its
 * dual. A maximum is posed as the minimum of the negated objective; a {@link Gauge} undoes that.
 *
 * <p>The program holds its own copy of the data. An update allocates nothing, and changes nothing
 * if it throws. Call it between solves.
 */
public final class ConicProgram {
  private static final double TOLERANCE = 1e-8;

  private final Program program;
  private final Inclusion inclusion;

  private ConicProgram(Program program) {
    this.program = program;
    inclusion =
        Inclusion.of(program.size(), new KktOperator(program), new KktResolvent(program))
            .withCriterion(new ProgramCriterion(program), TOLERANCE);
  }

  /** Begins a program with the linear term c, whose variables are free. */
  public static Builder builder(Vec c) {
    return new Builder(c);
  }

  /** Returns the problem to solve, whose default tolerance is 1e-8. */
  public Inclusion inclusion() {
    return inclusion;
  }

  /** Returns the size of x. */
  public int variables() {
    return program.variables;
  }

  /** Returns the size of y: the rows of A and of G. */
  public int constraints() {
    return program.constraints;
  }

  /** Replaces c. */
  public void updateCost(Vec c) {
    program.updateCost(c);
  }

  /** Replaces l and u. */
  public void updateBounds(Vec lower, Vec upper) {
    program.updateBounds(lower, upper);
  }

  /** Replaces L and U. */
  public void updateRowBounds(Vec lower, Vec upper) {
    program.updateRowBounds(lower, upper);
  }

  /** Replaces h. */
  public void updateConeOffset(Vec h) {
    program.updateConeOffset(h);
  }

  /** Replaces A with a matrix that is zero where the first was; see {@link Builder#keepZeros}. */
  public void updateRows(Matrix a) {
    program.updateRows(a);
  }

  /** Replaces Q with a matrix that is zero where the first was; see {@link Builder#keepZeros}. */
  public void updateQuadratic(Matrix q) {
    program.updateQuadratic(q);
  }

  /** Returns a new gauge, for one thread at a time. */
  public Gauge gauge(Arena arena) {
    return new Gauge(program, arena);
  }

  /**
   * Measures points without allocating, whatever status came with them. Objectives, duals and
   * reduced costs have the signs of the user's problem, so they are negated for a maximum.
   */
  public static final class Gauge {
    private final Program program;
    private final Reading reading;

    private Gauge(Program program, Arena arena) {
      this.program = program;
      reading = new Reading(program, Workspace.of(arena));
    }

    /** Measures a point (x, y), which the other methods then describe. Returns this gauge. */
    public Gauge measure(Vec z) {
      reading.measure(z);
      return this;
    }

    /** Like {@link #measure(Vec)}, for the point of a one-off solve. */
    public Gauge measure(double[] z) {
      reading.point.copyFrom(z);
      return measure(reading.point);
    }

    /** Returns ½xᵀQx + cᵀx + c₀. */
    public double objective() {
      return signed(reading.objective);
    }

    /** Returns the dual objective, which bounds the optimum if the dual residual is zero. */
    public double dualObjective() {
      return signed(reading.objective - reading.errors.difference);
    }

    /** Returns the distance between the two objectives, relative to their size. */
    public double gap() {
      return reading.errors.relativeGap();
    }

    /** Returns the Euclidean norm of the rows' violations. */
    public double primalResidual() {
      return reading.errors.primal;
    }

    /** Returns the Euclidean norm of the reduced costs whose sign has no finite bound. */
    public double dualResidual() {
      return reading.errors.dual;
    }

    /** Returns the largest distance from a variable or a row to its bounds, or from a cone. */
    public double worstViolation() {
      return reading.worstViolation;
    }

    /** Returns the row with that violation, or the first of its cone. It is −1 if no row has. */
    public int worstConstraint() {
      return reading.worstRow;
    }

    /** Returns a row's entry of Ax, or of Gx + h. */
    public double activity(int row) {
      return reading.activity(Objects.checkIndex(row, program.constraints));
    }

    /** Returns a row's multiplier: the rate at which the optimum moves with its bound. */
    public double dual(int row) {
      int index = program.variables + Objects.checkIndex(row, program.constraints);
      return signed(reading.point.get(index));
    }

    /** Returns a variable's entry of Qx + c − Aᵀy, the multiplier of its bounds. */
    public double reducedCost(int variable) {
      return signed(reading.value.get(Objects.checkIndex(variable, program.variables)));
    }

    /** Adding zero turns −0 into 0. */
    private double signed(double value) {
      return program.sense * value + 0.0;
    }
  }

  /** A program's parts, which are read and checked by {@link #build}. Not thread-safe. */
  public static final class Builder {
    private final Vec cost;
    private final Program.Parts parts = new Program.Parts();
    private final List<Consumer<Program>> sides = new ArrayList<>();

    private Builder(Vec cost) {
      this.cost = Objects.requireNonNull(cost, "c");
    }

    /** Sets Q, whole and symmetric. It must make the problem convex. */
    public Builder quadratic(Matrix q) {
      parts.quadratic = Objects.requireNonNull(q, "Q");
      return this;
    }

    /** Sets c₀. */
    public Builder constant(double constant) {
      parts.constant = Checks.finite("the constant", constant);
      return this;
    }

    /** Asks for the maximum. */
    public Builder maximize() {
      parts.maximize = true;
      return this;
    }

    /** Sets l and u. Here and for rows, a bound of size 1e20 or more is infinite. */
    public Builder bounds(Vec lower, Vec upper) {
      sides.add(program -> program.updateBounds(lower, upper));
      return this;
    }

    /** Sets L ≤ Ax ≤ U, once. Equal bounds make an equation. */
    public Builder rows(Matrix a, Vec lower, Vec upper) {
      requireFirst("rows", parts.rows == null);
      parts.rows = Objects.requireNonNull(a, "A");
      sides.add(program -> program.updateRowBounds(lower, upper));
      return this;
    }

    /** Sets Gx + h ∈ K₁ × K₂ × …, once. The cones take the rows in order. */
    public Builder cones(Matrix g, Vec h, List<Cone> cones) {
      requireFirst("cones", parts.coneRows == null);
      parts.coneRows = Objects.requireNonNull(g, "G");
      parts.cones = List.copyOf(cones);
      sides.add(program -> program.updateConeOffset(h));
      return this;
    }

    /** Demands the tolerance of each row and column in its own units, as well as of the norms. */
    public Builder rowByRow() {
      parts.rowByRow = true;
      return this;
    }

    /** Keeps a place for the zeros that A and Q store, so that an update may fill them. */
    public Builder keepZeros() {
      parts.keepZeros = true;
      return this;
    }

    /**
     * Copies the data into the arena.
     *
     * @throws IllegalArgumentException if sizes do not match, a number is NaN, a coefficient is
     *     infinite, bounds cross, or the problem is not convex
     */
    public ConicProgram build(Arena arena) {
      var program = new Program(cost, parts, arena);
      sides.forEach(side -> side.accept(program));
      return new ConicProgram(program);
    }

    private static void requireFirst(String name, boolean first) {
      if (!first) {
        throw new IllegalStateException(name + " was called before; stack them in one matrix");
      }
    }
  }
}
