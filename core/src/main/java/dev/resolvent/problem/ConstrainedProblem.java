package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.Operators;
import dev.resolvent.operator.Saddle;
import dev.resolvent.problem.Lagrangian.Placed;
import dev.resolvent.program.Convexity;
import dev.resolvent.prox.Prox;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A minimisation, a saddle point or a variational inequality under convex {@linkplain Constraint
 * constraints} −g(x) ∈ K, which may be nonlinear. The inclusion is Lu and Mei's, on the variables
 * and then one scaled multiplier for each row: read a point with {@link #answer} or a {@link
 * #gauge}.
 *
 * <p>With d = F(x) + ∇g(x)·λ and λ in the dual cone, the problem is solved to a tolerance ε, by
 * default 1e-8, when in the user's units
 *
 * <ul>
 *   <li>−d is within ε of ∂P(x);
 *   <li>−g(x) is within ε of K;
 *   <li>it is within ε·max(1, ‖x‖) of K once each row with a slope below 1 is divided by its slope,
 *       so that tiny units cannot void a constraint;
 *   <li>the sum of |⟨λ, g(x)⟩| over the inequalities and cones is at most ε·max(1, ‖x‖).
 * </ul>
 *
 * <p>Values and gradients cannot prove that no point is feasible, so such a problem ends as
 * diverged, as stalled or at a limit. It is immutable; solvers may share it if they may share its
 * functions.
 */
public final class ConstrainedProblem {
  private static final double TOLERANCE = 1e-8;

  private final Lagrangian lagrangian;
  private final Resolvent prox;
  private final long primalSize;
  private final @Nullable ToDoubleFunction<Vec> objective;
  private final Inclusion inclusion;

  private ConstrainedProblem(Builder given, double[] scales, double[] strictness, double[] start) {
    lagrangian = given.lagrangian(scales);
    prox = given.prox;
    primalSize = given.primalSize;
    objective = given.objective;
    Operator f = objective == null ? lagrangian : new Lagrangian.OfMinimum(lagrangian);
    inclusion =
        Inclusion.of(
                lagrangian.dimension(),
                scales.length == 0 ? given.operator : f,
                lagrangian.resolvent(prox))
            .withCriterion(KktCriterion.of(lagrangian, strictness), TOLERANCE)
            .withStart(z -> z.slice(0, start.length).copyFrom(start));
  }

  /** Begins min f(x) + P(x), for a differentiable convex f and a penalty or simple set P. */
  public static Builder minimize(long dimension, Gradient f, Prox p) {
    return new Builder(dimension, dimension, f, p, x -> f.value(x) + p.value(x));
  }

  /**
   * Begins min ½xᵀQx + cᵀx + P(x). With {@link Constraint#quadratic} that is a quadratically
   * constrained program. Q and c are read in place; a later change is not checked.
   *
   * @throws IllegalArgumentException unless Q is symmetric and positive semidefinite
   */
  public static Builder quadratic(Matrix q, Vec c, Prox p) {
    Gradient f = Operators.quadratic(q, c);
    Convexity.require("the Q of the objective", q);
    return minimize(c.size(), f, p);
  }

  /**
   * Begins min over x, max over y, of f(x, y) + P(x) − Q(y). Each player's constraints see that
   * player's variables alone.
   */
  public static Builder saddle(Saddle f, Resolvent p, Resolvent q) {
    Resolvent both = Resolvent.blocks(f.primalSize(), p, f.dualSize(), q);
    return new Builder(f.primalSize() + f.dualSize(), f.primalSize(), f, both, null);
  }

  /**
   * Begins the variational inequality of a monotone F: find a feasible x with ⟨F(x), y − x⟩ + P(y)
   * − P(x) ≥ 0 for every feasible y.
   */
  public static Builder variationalInequality(long dimension, Operator f, Resolvent p) {
    return new Builder(dimension, dimension, f, p, null);
  }

  /** Returns the problem to solve. */
  public Inclusion inclusion() {
    return inclusion;
  }

  /** Allocates a gauge, which then reads points without allocating. */
  public KktGauge gauge(Arena arena) {
    return new KktGauge(lagrangian, prox, Workspace.of(arena));
  }

  /** Reads the variables, multipliers and residuals off a point, however its solve ended. */
  public KktPoint answer(double[] point) {
    try (Arena arena = Arena.ofConfined()) {
      KktGauge gauge = gauge(arena);
      gauge.measure(Vec.of(arena, point));
      return new KktPoint(
          Arrays.copyOf(point, (int) primalSize),
          Arrays.copyOfRange(point, (int) primalSize, (int) lagrangian.variables),
          lagrangian.constraints,
          gauge);
    }
  }

  /**
   * Returns f(x) + P(x) at a point of the inclusion.
   *
   * @throws IllegalStateException unless the problem is a minimisation
   */
  public double objective(double[] point) {
    if (objective == null) {
      throw new IllegalStateException("only a minimisation has an objective");
    }
    try (Arena arena = Arena.ofConfined()) {
      Vec z = Vec.of(arena, point);
      z.requireSize("the point", lagrangian.dimension());
      return objective.applyAsDouble(z.slice(0, primalSize));
    }
  }

  /** Writes an entry of a constraint's λ into a point of the inclusion, to start from it. */
  public void setMultiplier(Vec point, int constraint, long row, double multiplier) {
    point.requireSize("the point", lagrangian.dimension());
    int index = lagrangian.index(constraint, row);
    Checks.finite("the multiplier", multiplier);
    point.set(lagrangian.variables + index, multiplier / lagrangian.scales[index]);
  }

  /** The parts of a problem. Not thread-safe. */
  public static final class Builder {
    private final long variables;
    private final long primalSize;
    private final Operator operator;
    private final Resolvent prox;
    private final @Nullable ToDoubleFunction<Vec> objective;
    private final List<Placed> constraints = new ArrayList<>();
    private int rows;
    private double[] start = {};
    private boolean scaled = true;

    private Builder(
        long variables,
        long primalSize,
        Operator operator,
        Resolvent prox,
        @Nullable ToDoubleFunction<Vec> objective) {
      this.variables = Checks.atLeastOne("dimension", variables);
      this.primalSize = primalSize;
      this.operator = Objects.requireNonNull(operator, "f");
      this.prox = Objects.requireNonNull(prox, "p");
      this.objective = objective;
    }

    /** Adds a constraint on x: for a saddle point, on the player who minimises. */
    public Builder subjectTo(Constraint constraint) {
      return add(constraint, 0, primalSize);
    }

    /**
     * Adds a constraint on y, the variables of the player who maximises.
     *
     * @throws IllegalStateException unless the problem is a saddle point
     */
    public Builder maximizerSubjectTo(Constraint constraint) {
      if (primalSize == variables) {
        throw new IllegalStateException("only a saddle point has a player who maximises");
      }
      return add(constraint, primalSize, variables - primalSize);
    }

    private Builder add(Constraint constraint, long from, long count) {
      long total = rows + Objects.requireNonNull(constraint, "constraint").cone.size();
      Checks.require(total < 2e9, "the number of rows", "below two billion", (double) total);
      constraints.add(new Placed(constraint, from, count, rows));
      rows = (int) total;
      return this;
    }

    /**
     * Sets the start, in place of zeros: x, and for a saddle point then y. It need not be feasible,
     * but the functions must be finite at the nearest point of P's domain.
     */
    public Builder start(double... variables) {
      Checks.dimension("the problem", this.variables, variables.length);
      for (int j = 0; j < variables.length; j++) {
        if (!Double.isFinite(variables[j])) {
          Checks.finite("start[" + j + "]", variables[j]);
        }
      }
      start = variables.clone();
      return this;
    }

    /**
     * Leaves the rows as they are given. {@link #build} then calls no function, every slope counts
     * as 1, and the inclusion's point holds the multipliers themselves.
     */
    public Builder unscaled() {
      scaled = false;
      return this;
    }

    /**
     * Builds the problem. To scale the rows it makes a pilot solve, mostly of a few hundred
     * evaluations and at most 3,500, and the default start is where that ends. So the functions'
     * data should be typical. They are called at points of P's domain, also far from the start.
     *
     * @throws IllegalArgumentException if a part is made for another number of variables
     */
    public ConstrainedProblem build() {
      double[] ones = new double[rows];
      Arrays.fill(ones, 1);
      Lagrangian plain = lagrangian(ones);
      try (Arena arena = Arena.ofConfined()) {
        Workspace workspace = Workspace.of(arena);
        if (!scaled || rows == 0) {
          plain.bind(workspace, plain.dimension());
          prox.bind(workspace, variables);
          return new ConstrainedProblem(this, ones, ones, start);
        }
        Vec from = workspace.vector(variables);
        from.slice(0, start.length).copyFrom(start);
        var chosen = new Pilot(plain, prox, from, workspace);
        return new ConstrainedProblem(this, chosen.scales, chosen.strictness, chosen.end());
      }
    }

    private Lagrangian lagrangian(double[] scales) {
      return new Lagrangian(operator, variables, List.copyOf(constraints), scales);
    }
  }
}
