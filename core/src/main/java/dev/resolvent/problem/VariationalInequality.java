package dev.resolvent.problem;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Affine;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Criterion;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;

/**
 * Variational inequalities: find x with ⟨F(x), y − x⟩ + g(y) − g(x) ≥ 0 for all y. With g the
 * indicator of a set, that is x in the set and ⟨F(x), y − x⟩ ≥ 0 on it. The inclusion's point is x.
 *
 * <p>{@link ConstrainedProblem} takes constraints that have no projection.
 */
public final class VariationalInequality {
  private static final double RELATIVE_TOLERANCE = 1e-10;
  private static final double ROUNDING = 1e-14;

  private VariationalInequality() {}

  /** Poses the inequality of a monotone F and a set or convex function g. */
  public static Inclusion of(long dimension, Operator f, Prox g) {
    return Inclusion.of(dimension, f, g);
  }

  /**
   * Poses the inequality of Mx + q on a box; with x ≥ 0, a linear complementarity problem.
   *
   * <p>The residual is in the units of q. The default tolerance follows them: it is 1e-10 of the
   * residual at the point x₀ of the box nearest to 0, but at least 1e-14·‖|M||x₀| + |q|‖.
   */
  public static Inclusion affine(Matrix m, Vec q, Vec lower, Vec upper) {
    Affine f = Operators.affine(m, q);
    lower.requireSize("lower", q.size());
    Prox box = Prox.box(lower, upper);
    try (Arena arena = Arena.ofConfined()) {
      Vec start = Vec.allocate(arena, q.size());
      box.resolve(1, start, start);
      Vec unmet = Vec.allocate(arena, q.size());
      Vec terms = Vec.allocate(arena, q.size());
      f.apply(start, unmet);
      for (long i = 0; i < q.size(); i++) {
        double wall = unmet.get(i) > 0 ? lower.get(i) : upper.get(i);
        unmet.set(i, start.get(i) == wall ? 0 : unmet.get(i));
        terms.set(i, Math.abs(q.get(i)));
      }
      m.forEachNonzero(
          (i, j, value) -> terms.set(i, terms.get(i) + Math.abs(value * start.get(j))));
      return of(q.size(), f, box)
          .withCriterion(Criterion.CERTIFICATE, tolerance(unmet.norm(), terms.norm()));
    }
  }

  /** Returns the default tolerance, from the residual at the start and the size of F's terms. */
  static double tolerance(double unmet, double terms) {
    double tolerance = Math.max(RELATIVE_TOLERANCE * unmet, ROUNDING * terms);
    // Zero if 0 is the answer; not finite if F overflows at the start, which the solve reports.
    return tolerance > 0 && Double.isFinite(tolerance) ? tolerance : RELATIVE_TOLERANCE;
  }
}
