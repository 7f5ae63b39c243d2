package dev.resolvent.problem;

import dev.resolvent.method.Iterate;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Kernel;
import dev.resolvent.solver.Criterion;
import org.jspecify.annotations.Nullable;

/**
 * The duality gap of a {@link Reconstruction}, for one solver. A lower bound on the optimum is
 * −‖q‖²/4 − ⟨q, z⟩, for any q and y with each pair of y in its disc and ‖Wᵀ(Rᵀq + Dᵀy)‖∞ ≤ μ.
 */
final class ImageGap implements Criterion {
  /** An objective below this share of ‖z‖² is an exact fit, and no longer sets the scale. */
  private static final double NEGLIGIBLE = 1e-12;

  private final ImageModel model;
  private final ImageObjective objective;
  private final Vec y;
  private final Vec q;
  private final double floor;

  /** Null for plain denoising, where q = −Dᵀy is feasible. */
  private final @Nullable DualRepair repair;

  ImageGap(ImageModel model, Workspace workspace) {
    this.model = model;
    objective = new ImageObjective(model, workspace);
    boolean plain = model.isPixelwise() && model.mask() == null;
    repair = plain ? null : new DualRepair(model, objective, workspace);
    y = plain ? objective.pairs : workspace.vector(2 * model.pixels());
    q = objective.misfit;
    floor = Math.max(NEGLIGIBLE * model.observed().dot(model.observed()), Double.MIN_NORMAL);
  }

  @Override
  public double score(Iterate candidate) {
    double upper = objective.at(candidate.point());
    double relative = gap(upper, candidate.point()) / Math.max(upper, floor);
    return Double.isNaN(relative) ? Double.POSITIVE_INFINITY : relative;
  }

  @Override
  public boolean isCostly() {
    return true;
  }

  double gap(Vec point) {
    return gap(objective.at(point), point);
  }

  private double gap(double upper, Vec point) {
    double most = takeDual(point);
    double squares = q.dot(q);
    double product = q.dot(model.observed());
    // Every multiple of (q, y) up to that one is feasible too.
    double best = squares > 0 ? Math.min(Math.max(-2 * product / squares, 0), most) : 0;
    double lower = -best * (best * squares / 4 + product);
    double gap = Math.max(upper - lower, 0) + 4 * Math.ulp(upper);
    return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
  }

  /** Sets q and y from a point, and returns a multiple of them that is feasible. */
  private double takeDual(Vec point) {
    long n = model.pixels();
    long first = objective.coefficients.size();
    y.copyFrom(point, first, 0, 2 * n);
    Kernel.DISCS.active().image().discs(y.segment(), n, model.nu(), y.segment(), 0, n);
    if (model.isPixelwise()) {
      objective.differences.applyAdjoint(y, q);
      q.setScaled(-1, q);
    } else if (point.size() > first + 2 * n) {
      q.copyFrom(point, first + 2 * n, 0, n);
      q.setScaled(ImageForms.SCALE, q);
    } else {
      q.setScaled(2, objective.misfit);
    }
    Vec mask = model.mask();
    if (mask != null) {
      q.setWeighted(mask, q);
    }
    return repair == null ? 1 : repair.run(q, y);
  }
}
