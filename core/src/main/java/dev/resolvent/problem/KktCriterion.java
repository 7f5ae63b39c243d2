package dev.resolvent.problem;

import dev.resolvent.method.Iterate;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.solver.Criterion;

/**
 * The residual of a {@link ConstrainedProblem}, in the user's units: the largest term of its test.
 * Stationarity comes from the certificate. The others come from g itself, so a multiplier that has
 * run away cannot hide a violation.
 */
final class KktCriterion implements Criterion {
  private final Lagrangian lagrangian;
  private final Slacks slacks;
  private final Vec strictness;
  private final Vec work;
  private final Vec head;
  private final boolean costly;

  private KktCriterion(Lagrangian lagrangian, double[] strictness, Workspace workspace) {
    this.lagrangian = lagrangian;
    this.strictness = Vec.of(workspace.arena(), strictness);
    slacks = new Slacks(lagrangian.cones(), workspace);
    work = workspace.vector(lagrangian.dimension());
    head = work.slice(0, lagrangian.variables);
    costly = slacks.isCostly();
  }

  /** Takes for each row a factor of 1 or more, by which its violation is multiplied. */
  static Criterion of(Lagrangian lagrangian, double[] strictness) {
    var unbound = new ScratchCriterion(space -> new KktCriterion(lagrangian, strictness, space));
    return new Criterion() {
      @Override
      public double score(Iterate candidate) {
        return unbound.score(candidate);
      }

      @Override
      public Criterion bind(Workspace workspace, Operator operator) {
        return unbound.binder().apply(workspace);
      }
    };
  }

  @Override
  public double score(Iterate candidate) {
    if (!Double.isFinite(candidate.certificateNorm())) {
      return Double.POSITIVE_INFINITY;
    }
    work.copyFrom(candidate.point());
    double size = head.norm();
    work.setCombination(1, candidate.forward(), -1, work);
    work.setCombination(1 / candidate.stepSize(), work, 1, candidate.value());
    double stationarity = head.norm() + candidate.roundingError();
    lagrangian.unscale(candidate.point(), candidate.value(), slacks);
    slacks.measure();
    double feasibility = slacks.shortfall.norm();
    slacks.shortfall.setWeighted(strictness, slacks.shortfall);
    double relative = Math.max(slacks.shortfall.norm(), slacks.complementarity) / Math.max(1, size);
    return Math.max(Math.max(stationarity, feasibility), relative);
  }

  @Override
  public boolean isCostly() {
    return costly;
  }
}
