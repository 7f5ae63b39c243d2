package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.prox.Resolvent;

/**
 * Reads the multipliers and the KKT residuals off any point of a {@link ConstrainedProblem}, in the
 * user's units. It allocates nothing, and serves one thread at a time. Its readings are those of
 * the last {@link #measure}. A residual is +∞ where a function is undefined.
 */
public final class KktGauge {
  private final Lagrangian lagrangian;
  private final Workspace workspace;
  private final Operator operator;
  private final Resolvent prox;
  private final Slacks slacks;
  private final Vec value;
  private final Vec gradient;
  private final Vec forward;
  private final Vec moved;
  private double stationarity;

  KktGauge(Lagrangian lagrangian, Resolvent prox, Workspace workspace) {
    this.lagrangian = lagrangian;
    this.workspace = workspace;
    operator = lagrangian.bind(workspace, lagrangian.dimension());
    this.prox = prox.bind(workspace, lagrangian.variables);
    slacks = new Slacks(lagrangian.cones(), workspace);
    value = workspace.vector(lagrangian.dimension());
    gradient = value.slice(0, lagrangian.variables);
    forward = workspace.vector(lagrangian.variables);
    moved = workspace.vector(lagrangian.variables);
  }

  /** Evaluates each function once, at a point of the problem's inclusion. */
  public void measure(Vec point) {
    slacks.forget();
    point.requireSize("the point", lagrangian.dimension());
    workspace.prepare();
    operator.apply(point, value);
    lagrangian.unscale(point, value, slacks);
    forward.copyFrom(point, 0, 0, lagrangian.variables);
    forward.setCombination(1, forward, -1, gradient);
    prox.resolve(1, forward, moved);
    // This is x − moved, in an order that keeps a gradient which is lost in the rounding of x.
    moved.setCombination(1, forward, -1, moved);
    moved.setCombination(1, moved, 1, gradient);
    stationarity = Slacks.orInfinite(moved.norm());
    slacks.measure();
  }

  /**
   * Returns ‖x − prox(x − d)‖ with the step 1, for d = F(x) + ∇g(x)·λ. It is ‖d‖ if P is zero, and
   * never above the distance from −d to ∂P(x).
   */
  public double stationarity() {
    slacks.readings();
    return stationarity;
  }

  /** Returns the Euclidean distance from −g(x) to K, over all the constraints. */
  public double feasibility() {
    return slacks.readings().distance();
  }

  /** Returns the sum of |⟨λ, g(x)⟩| over each inequality, each equation and each other cone. */
  public double complementarity() {
    return slacks.readings().complementarity;
  }

  /** Returns the most by which an inequality, an equation or another cone is missed. */
  public double worstViolation() {
    return slacks.readings().worst;
  }

  /** Returns the constraint with the worst violation, counted from 0, or −1 if all are met. */
  public int worstConstraint() {
    return slacks.readings().worstCone;
  }

  /** Returns the inequality or equation within that constraint: 0 for another cone, or −1. */
  public long worstRow() {
    return slacks.readings().worstRow;
  }

  /** Returns an entry of a constraint's λ. Constraints count from 0, in the order given. */
  public double multiplier(int constraint, long row) {
    return slacks.readings().multipliers.get(lagrangian.index(constraint, row));
  }

  /** Returns an entry of a constraint's g(x). */
  public double value(int constraint, long row) {
    return 0 - slacks.readings().values.get(lagrangian.index(constraint, row));
  }
}
