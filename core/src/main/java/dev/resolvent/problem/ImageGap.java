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

  /** Null for a pixelwise model, whose bound needs no feasible point. */
  private final @Nullable DualRepair repair;

  ImageGap(ImageModel model, Workspace workspace) {
    this.model = model;
    objective = new ImageObjective(model, workspace);
    repair = model.isPixelwise() ? null : new DualRepair(model, objective, workspace);
    y = repair == null ? objective.pairs : workspace.vector(2 * model.pixels());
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
    long n = model.pixels();
    y.copyFrom(point, objective.coefficients.size(), 0, 2 * n);
    Kernel.DISCS.active().image().discs(y.segment(), n, model.nu(), y.segment(), 0, n);
    double lower = repair == null ? pixelwiseBound() : repairedBound(repair, point);
    double gap = Math.max(upper - Math.max(lower, 0), 0) + 4 * Math.ulp(upper);
    return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
  }

  /**
   * Minimises the misfit plus ⟨Dᵀy, u⟩ pixel by pixel. Hidden pixels may be kept to the range of
   * the seen ones, since clipping a picture to it raises neither the misfit nor the variation.
   */
  private double pixelwiseBound() {
    objective.differences.applyAdjoint(y, q);
    Vec mask = model.mask();
    double ofHidden = 0;
    if (mask != null) {
      Vec hidden = objective.picture;
      hidden.copyFrom(q);
      q.setWeighted(mask, q);
      hidden.setCombination(1, hidden, -1, q);
      ImageModel.Range range = model.range();
      ofHidden = range.least() * hidden.sum();
      Kernel.CLAMP
          .active()
          .prox()
          .clamp(hidden.segment(), Double.NEGATIVE_INFINITY, 0, hidden.segment(), 0, hidden.size());
      ofHidden += (range.most() - range.least()) * hidden.sum();
    }
    return q.dot(model.observed()) - q.dot(q) / 4 + ofHidden;
  }

  private double repairedBound(DualRepair with, Vec point) {
    long first = objective.coefficients.size() + y.size();
    if (point.size() > first) {
      q.copyFrom(point, first, 0, q.size());
      q.setScaled(ImageForms.SCALE, q);
    } else {
      q.setScaled(2, objective.misfit);
    }
    Vec mask = model.mask();
    if (mask != null) {
      q.setWeighted(mask, q);
    }
    double most = with.run(q, y);
    double squares = q.dot(q);
    double product = q.dot(model.observed());
    // Every smaller multiple of q is feasible too.
    double best = squares > 0 ? Math.min(Math.max(-2 * product / squares, 0), most) : 0;
    return -best * (best * squares / 4 + product);
  }
}
