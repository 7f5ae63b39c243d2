package dev.resolvent.program;

import dev.resolvent.internal.Rays;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** One solver's view of a program's stopping rule: the errors of points, and the proof in rays. */
public class Judge implements Rays {
  private final Errors errors;
  private final RayCheck check;
  private final Vec ray;
  private boolean infeasible;
  private boolean bottomless;

  public Judge(Program program, Workspace workspace) {
    errors = new Errors(program, workspace);
    check = new RayCheck(program, errors.cones, workspace);
    ray = workspace.vector(program.size());
  }

  /** Returns the residual of z, given F(z). */
  public final double score(Vec z, Vec f) {
    errors.measure(z, f);
    return errors.score(z, f);
  }

  /** Tells whether a primal ray is known, and the point last scored is feasible. */
  public final boolean isUnboundedFrom(Vec z, Vec f, double tolerance) {
    return bottomless && errors.infeasibility(z, f) <= tolerance;
  }

  @Override
  public final boolean examine(Vec direction) {
    infeasible = check.provesInfeasible(direction);
    if (!infeasible && (bottomless || !check.provesNoLowerBound(direction))) {
      return false;
    }
    bottomless = !infeasible;
    ray.copyFrom(check.ray);
    return true;
  }

  @Override
  public final boolean provesInfeasible() {
    return infeasible;
  }

  @Override
  public final Vec ray() {
    return ray;
  }

  @Override
  public final void forget() {
    infeasible = false;
    bottomless = false;
  }
}
