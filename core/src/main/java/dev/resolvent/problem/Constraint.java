package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Products;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.Operators;
import dev.resolvent.program.Convexity;
import dev.resolvent.prox.Cone;
import java.util.Arrays;
import java.util.Objects;

/**
 * The constraint −g(x) ∈ K of a {@link ConstrainedProblem}: g(x) ≤ 0 for the orthant, and g(x) = 0
 * for the zero cone. ⟨λ, g(x)⟩ must be convex in x for every λ in the dual cone. So g's entries are
 * convex for the orthant, and affine for the zero cone.
 *
 * <p>The functions are called only in the domain of the problem's prox, by the default method and
 * by {@code pde}. Where g is undefined, write NaN. They must not change their inputs or keep any
 * argument. Solvers may share a constraint if they may share its functions.
 */
public final class Constraint {
  final Cone cone;
  final Binder binder;

  /** The function g. */
  @FunctionalInterface
  public interface Values<T> {
    /** Writes g(x) to {@code out}, which holds zeros on entry. */
    void apply(T x, T out);
  }

  /** The product with g's transposed Jacobian. */
  @FunctionalInterface
  public interface Gradients<T> {
    /** Writes Σ weightsᵢ·∇gᵢ(x) to {@code out}, which holds zeros on entry. */
    void apply(T x, T weights, T out);
  }

  /** Both functions as one solver uses them. */
  @FunctionalInterface
  interface Bound {
    void apply(Vec x, Vec weights, Vec values, Vec gradient);
  }

  /** Checks the number of variables, and takes scratch space. */
  @FunctionalInterface
  interface Binder {
    Bound bind(Workspace workspace, long variables);
  }

  private Constraint(Cone cone, Binder binder) {
    this.cone = Objects.requireNonNull(cone, "cone");
    this.binder = binder;
  }

  /** Returns −g(x) ∈ K. Each evaluation calls {@code values}, and then at the same x the other. */
  public static Constraint of(Cone cone, Values<Vec> values, Gradients<Vec> gradients) {
    Objects.requireNonNull(values, "values");
    Objects.requireNonNull(gradients, "gradients");
    Bound bound =
        (x, weights, g, gradient) -> {
          g.fill(0);
          values.apply(x, g);
          gradient.fill(0);
          gradients.apply(x, weights, gradient);
        };
    return new Constraint(cone, (_, _) -> bound);
  }

  /** Like {@link #of}, for functions written over arrays. */
  public static Constraint ofArrays(
      Cone cone, Values<double[]> values, Gradients<double[]> gradients) {
    Objects.requireNonNull(values, "values");
    Objects.requireNonNull(gradients, "gradients");
    return new Constraint(
        cone,
        (_, variables) -> {
          double[] point = new double[Math.toIntExact(variables)];
          double[] sum = new double[point.length];
          double[] rows = new double[Math.toIntExact(cone.size())];
          return (x, weights, g, gradient) -> {
            x.copyTo(point);
            Arrays.fill(rows, 0);
            values.apply(point, rows);
            g.copyFrom(rows);
            weights.copyTo(rows);
            Arrays.fill(sum, 0);
            gradients.apply(point, rows, sum);
            gradient.copyFrom(sum);
          };
        });
  }

  /**
   * Returns b − Ax ∈ K: Ax ≤ b for the orthant, and Ax = b for the zero cone. A and b are read in
   * place, so they may be changed between solves.
   */
  public static Constraint linear(Matrix a, Vec b, Cone cone) {
    b.requireSize("b", a.rows());
    if (cone.size() != a.rows()) {
      throw new IllegalArgumentException(
          "A has %d rows, but the cone %s has %d entries".formatted(a.rows(), cone, cone.size()));
    }
    a.requireFinite("A");
    b.requireFinite("b");
    return new Constraint(
        cone,
        (workspace, variables) -> {
          Checks.dimension("A", a.columns(), variables);
          Products products = Products.of(a, workspace);
          workspace.beforeEachSolve(() -> b.requireFinite("b"));
          return (x, weights, g, gradient) -> {
            products.multiplyBoth(x, g, weights, gradient);
            g.setCombination(1, g, -1, b);
          };
        });
  }

  /** Returns h(x) ≤ bound, for a differentiable convex h. */
  public static Constraint atMost(Gradient h, double bound) {
    Objects.requireNonNull(h, "h");
    Checks.finite("the bound", bound);
    return new Constraint(
        Cone.nonnegative(1),
        (workspace, variables) -> {
          Gradient own = h.bind(workspace, variables);
          return (x, weights, g, gradient) -> {
            g.set(0, own.applyWithValue(x, gradient) - bound);
            gradient.setScaled(weights.get(0), gradient);
          };
        });
  }

  /**
   * Returns ½xᵀQx + cᵀx ≤ bound. Q and c are read in place; a later change is not checked.
   *
   * @throws IllegalArgumentException unless Q is symmetric and positive semidefinite
   */
  public static Constraint quadratic(Matrix q, Vec c, double bound) {
    Gradient h = Operators.quadratic(q, c);
    Convexity.require("the Q of a quadratic constraint", q);
    return atMost(h, bound);
  }
}
