package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Kernel;

/**
 * Moves the dual point (q, y) of an {@link ImageGap} towards its constraints. Scaling alone would
 * charge every pixel for the worst one, so a few accelerated projected gradient steps first reduce
 * the squared excess of g = Rᵀq + Dᵀy. Their number is a heuristic; the result is always feasible.
 */
final class DualRepair {
  private static final int STEPS = 20;

  /** How much further q moves than y. It is free, while y is held in discs. */
  private static final double WEIGHT = 6;

  private final ImageModel model;
  private final ImageObjective shared;
  private final double step;
  private final Vec g;
  private final Vec qAhead;
  private final Vec yAhead;

  DualRepair(ImageModel model, ImageObjective shared, Workspace workspace) {
    this.model = model;
    this.shared = shared;
    step = 1 / model.jointSquare(WEIGHT);
    g = workspace.vector(model.pixels());
    qAhead = workspace.vector(model.pixels());
    yAhead = workspace.vector(2 * model.pixels());
  }

  /** Changes q, uses y up, and returns a factor of at most 1 that makes q feasible. */
  double run(Vec q, Vec y) {
    long n = model.pixels();
    qAhead.copyFrom(q);
    yAhead.copyFrom(y);
    for (int k = 0; k < STEPS; k++) {
      sum(qAhead, yAhead);
      keepExcess();
      double momentum = k / (k + 3.0);
      shared.degradation.apply(g, shared.picture);
      shared.picture.setCombination(1, qAhead, -WEIGHT * step, shared.picture);
      advance(shared.picture, momentum, q, qAhead);
      Vec next = shared.pairs;
      shared.differences.apply(g, next);
      next.setCombination(1, yAhead, -step, next);
      Kernel.DISCS.active().image().discs(next.segment(), n, model.nu(), next.segment(), 0, n);
      advance(next, momentum, y, yAhead);
    }
    return model.mu() > 0 ? factorForSparsity(q, y) : cancelTheRest(q, y);
  }

  private static void advance(Vec next, double momentum, Vec current, Vec ahead) {
    ahead.setCombination(1 + momentum, next, -momentum, current);
    current.copyFrom(next);
  }

  private void sum(Vec q, Vec y) {
    shared.degradation.applyAdjoint(q, g);
    shared.differences.applyAdjoint(y, shared.picture);
    g.setCombination(1, g, 1, shared.picture);
  }

  private void keepExcess() {
    if (model.mu() > 0) {
      Vec c = shared.coefficients;
      shared.frame.applyAdjoint(g, c);
      Kernel.SHRINK.active().prox().shrink(c.segment(), model.mu(), 1, c.segment(), 0, c.size());
      shared.frame.apply(c, g);
    }
  }

  private double factorForSparsity(Vec q, Vec y) {
    sum(q, y);
    shared.frame.applyAdjoint(g, shared.coefficients);
    double largest = Math.max(max(1, shared.coefficients), max(-1, shared.coefficients));
    return model.mu() / Math.max(largest, model.mu());
  }

  /**
   * With μ = 0, g must vanish. Its sum is that of q, which is taken out of q. Running sums along
   * the rows then move each row's mean to y, and running sums down the columns cancel the means.
   */
  private double cancelTheRest(Vec q, Vec y) {
    Vec seen = model.mask();
    if (seen == null) {
      seen = shared.picture;
      seen.fill(1);
    }
    q.setCombination(1, q, -q.sum() / seen.sum(), seen);
    sum(q, y);
    long n = model.pixels();
    int columns = model.columns();
    double down = 0;
    for (long first = 0; first < n; first += columns) {
      double mean = Kernel.SUM.active().level1().sum(g.segment(), first, first + columns) / columns;
      down += mean;
      double across = 0;
      for (long at = first; at < first + columns; at++) {
        across += g.get(at) - mean;
        y.set(at, y.get(at) + down);
        y.set(n + at, y.get(n + at) + across);
      }
    }
    // In units of the radius, no square vanishes.
    y.setScaled(1 / model.nu(), y);
    return 1 / Math.max(max(1, shared.lengths(y)), 1);
  }

  private static double max(double sign, Vec x) {
    return Kernel.MAX.active().level1().max(sign, x.segment(), 0, x.size());
  }
}
