package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.internal.WithMultipliers;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.Saddle;
import dev.resolvent.operator.ScratchOperator;
import dev.resolvent.prox.Cone;
import dev.resolvent.prox.Resolvent;
import java.util.List;
import java.util.Objects;

/**
 * Lu and Mei's operator for a problem under constraints: (F(x) + ∇g(x)·λ, −g(x)) on (x, λ). It is
 * monotone where λ is in the dual cone. Each row of g is multiplied by a scale, and so the point
 * holds its λ divided by that.
 */
class Lagrangian extends ScratchOperator implements WithMultipliers {
  final Operator operator;
  final long variables;
  final List<Placed> constraints;

  /** Powers of two, which are equal within a cone that is not a product of intervals. */
  final double[] scales;

  /**
   * A constraint, and where it acts.
   *
   * @param from the first of its variables
   * @param firstRow the number of rows that the constraints before it have
   */
  record Placed(Constraint constraint, long from, long variables, int firstRow) {
    Cone cone() {
      return constraint.cone;
    }

    int rows() {
      return (int) constraint.cone.size();
    }
  }

  Lagrangian(Operator operator, long variables, List<Placed> constraints, double[] scales) {
    this.operator = operator;
    this.variables = variables;
    this.constraints = constraints;
    this.scales = scales;
  }

  final long dimension() {
    return variables + scales.length;
  }

  final ConeProduct cones() {
    return new ConeProduct(constraints.stream().map(Placed::cone).toList());
  }

  /** Returns the resolvent that goes with this operator: P's, and the dual cones'. */
  final Resolvent resolvent(Resolvent prox) {
    return scales.length == 0
        ? prox
        : Resolvent.blocks(variables, prox, scales.length, cones().dual());
  }

  /** Returns the place of a constraint's row among all the rows. */
  final int index(int constraint, long row) {
    Placed placed = constraints.get(constraint);
    return placed.firstRow() + (int) Objects.checkIndex(row, placed.cone().size());
  }

  /** Writes λ and −g(x) in the user's units, from a point and this operator's value there. */
  final void unscale(Vec point, Vec value, Slacks into) {
    for (int i = 0; i < scales.length; i++) {
      into.multipliers.set(i, point.get(variables + i) * scales[i]);
      into.values.set(i, value.get(variables + i) / scales[i]);
    }
  }

  @Override
  public final Operator bind(Workspace workspace, long dimension) {
    Checks.dimension("the constrained problem", dimension(), dimension);
    Operator f = operator.bind(workspace, variables);
    Vec x = workspace.vector(variables);
    Vec sum = workspace.vector(variables);
    Vec term = workspace.vector(variables);
    Part[] parts = new Part[constraints.size()];
    for (int k = 0; k < parts.length; k++) {
      parts[k] = new Part(k, x, term, sum, workspace);
    }
    return (point, out) -> {
      x.copyFrom(point, 0, 0, variables);
      f.apply(x, sum);
      for (Part part : parts) {
        part.apply(point, out);
      }
      out.copyFrom(sum, 0, 0, variables);
    };
  }

  /** That of a minimisation, which is the saddle operator of f(x) + ⟨λ, g(x)⟩. */
  static final class OfMinimum extends Lagrangian implements Saddle {
    OfMinimum(Lagrangian plain) {
      super(plain.operator, plain.variables, plain.constraints, plain.scales);
    }

    @Override
    public long primalSize() {
      return variables;
    }

    @Override
    public long dualSize() {
      return scales.length;
    }
  }

  /** One constraint, with views of its own variables. */
  private final class Part {
    private final Constraint.Bound functions;
    private final int firstRow;
    private final Vec x;
    private final Vec term;
    private final Vec sum;
    private final Vec multipliers;
    private final Vec values;

    Part(int index, Vec allX, Vec allTerm, Vec allSum, Workspace workspace) {
      Placed placed = constraints.get(index);
      try {
        functions = placed.constraint().binder.bind(workspace, placed.variables());
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("constraint " + index + ": " + e.getMessage(), e);
      }
      firstRow = placed.firstRow();
      x = allX.slice(placed.from(), placed.variables());
      term = allTerm.slice(placed.from(), placed.variables());
      sum = allSum.slice(placed.from(), placed.variables());
      multipliers = workspace.vector(placed.rows());
      values = workspace.vector(placed.rows());
    }

    void apply(Vec point, Vec out) {
      int rows = (int) values.size();
      for (int i = 0; i < rows; i++) {
        multipliers.set(i, scales[firstRow + i] * point.get(variables + firstRow + i));
      }
      functions.apply(x, multipliers, values, term);
      sum.setCombination(1, sum, 1, term);
      for (int i = 0; i < rows; i++) {
        out.set(variables + firstRow + i, -scales[firstRow + i] * values.get(i));
      }
    }
  }
}
