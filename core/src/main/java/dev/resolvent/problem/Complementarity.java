package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Cone;
import dev.resolvent.solver.Criterion;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.util.List;

/**
 * Find x in a cone K, with F(x) in its dual and ⟨x, F(x)⟩ = 0, for a monotone F. Over the orthant
 * that is x ≥ 0, F(x) ≥ 0 and xᵢ·Fᵢ(x) = 0. Entries in a {@linkplain Cone#free free} cone make a
 * mixed problem: their Fᵢ must be zero.
 *
 * <p>The inclusion's point is x, which always lies in K. Solved to a tolerance ε, F(x) is within ε
 * of the dual cone, and |⟨x, F(x)⟩| ≤ ε·‖x‖.
 */
public final class Complementarity {
  private final ConeProduct cone;
  private final Inclusion inclusion;

  private Complementarity(ConeProduct cone, Inclusion inclusion) {
    this.cone = cone;
    this.inclusion = inclusion;
  }

  /** Poses the problem over one or more cones side by side. The default tolerance is 1e-8. */
  public static Complementarity of(Operator f, Cone... cones) {
    Checks.atLeastOne("the number of cones", cones.length);
    var cone = new ConeProduct(List.of(cones));
    return new Complementarity(cone, Inclusion.of(cone.size(), f, cone));
  }

  /**
   * Poses the problem of F(x) = Mx + q, over the cones or, if there are none, over the orthant. M
   * and q are read in place. The default tolerance follows the units of q: it is 1e-10 of its
   * distance from the dual cone, but at least 1e-14·‖q‖.
   */
  public static Complementarity linear(Matrix m, Vec q, Cone... cones) {
    Operator f = Operators.affine(m, q);
    Complementarity plain = cones.length == 0 ? of(f, Cone.nonnegative(q.size())) : of(f, cones);
    q.requireSize("q", plain.cone.size());
    try (Arena arena = Arena.ofConfined()) {
      Gauge gauge = plain.gauge(arena);
      gauge.measure(Vec.allocate(arena, q.size()));
      double tolerance = VariationalInequality.tolerance(gauge.feasibility(), q.norm());
      return new Complementarity(
          plain.cone, plain.inclusion.withCriterion(Criterion.CERTIFICATE, tolerance));
    }
  }

  /** Returns the problem to solve. */
  public Inclusion inclusion() {
    return inclusion;
  }

  /** Allocates a gauge, which then reads points without allocating. */
  public Gauge gauge(Arena arena) {
    return new Gauge(this, Workspace.of(arena));
  }

  /**
   * Reads the residuals off any x in the cone, on one thread at a time. Its readings are those of
   * the last {@link #measure}. A residual is +∞ where F is undefined.
   */
  public static final class Gauge {
    private final Operator operator;
    private final Slacks slacks;

    private Gauge(Complementarity problem, Workspace workspace) {
      operator = problem.inclusion.operator().bind(workspace, problem.cone.size());
      slacks = new Slacks(problem.cone.dual(), workspace);
    }

    /** Evaluates F once. */
    public void measure(Vec x) {
      slacks.forget();
      x.requireSize("x", slacks.values.size());
      slacks.multipliers.copyFrom(x);
      operator.apply(x, slacks.values);
      slacks.measure();
    }

    /** Returns an entry of F(x). */
    public double slack(long index) {
      return slacks.readings().values.get(index);
    }

    /** Returns the Euclidean distance from F(x) to the dual cone. */
    public double feasibility() {
      return slacks.readings().distance();
    }

    /** Returns the sum of |⟨x, F(x)⟩| over each single entry and each other cone. */
    public double complementarity() {
      return slacks.readings().complementarity;
    }

    /** Returns the most by which an entry of F(x), or another cone's part of it, misses. */
    public double worstViolation() {
      return slacks.readings().worst;
    }
  }
}
