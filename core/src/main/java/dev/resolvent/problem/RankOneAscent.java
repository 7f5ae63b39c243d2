package dev.resolvent.problem;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * Rounds sparse PCA's answer to rank one: a few thresholded power steps raise v(x) = xᵀSx − ρ‖x‖₁²
 * over unit vectors. It is a heuristic, which only a duality gap can confirm.
 */
final class RankOneAscent {
  private static final int MOST_STEPS = 100;

  /** A unit vector that moves by less is at rest. */
  private static final double AT_REST = 1e-13;

  private final DenseMatrix s;
  private final double rho;
  private final Vec image;

  RankOneAscent(DenseMatrix s, double rho, Workspace workspace) {
    this.s = s;
    this.rho = rho;
    image = workspace.vector(s.rows());
  }

  /**
   * Moves a nonzero x to a unit vector that is no worse than its direction, and returns v there.
   */
  double climb(Vec x) {
    x.setScaled(1 / x.norm(), x);
    double value = value(x);
    for (int step = 0; step < MOST_STEPS; step++) {
      if (!shrink(Math.max(value, 0))) {
        return value(x);
      }
      x.setCombination(1, image, -1, x);
      boolean atRest = x.norm() < AT_REST;
      x.copyFrom(image);
      value = value(x);
      if (atRest) {
        break;
      }
    }
    return value;
  }

  /** Returns v(x), and leaves Sx as the image. */
  private double value(Vec x) {
    s.multiply(x, image);
    double length = 0;
    for (long i = 0; i < x.size(); i++) {
      length += Math.abs(x.get(i));
    }
    return image.dot(x) - rho * length * length;
  }

  /**
   * Turns the image Sx into the direction of the y that maximises 2⟨Sx, y⟩ − ρ‖y‖₁² − v‖y‖². It is
   * Sx, soft-thresholded by a τ that Newton's method finds from below. Returns false if that is 0.
   */
  private boolean shrink(double v) {
    double threshold = 0;
    for (double last = -1; threshold > last; ) {
      last = threshold;
      double sum = 0;
      int count = 0;
      for (long i = 0; i < image.size(); i++) {
        double size = Math.abs(image.get(i));
        sum += size > last ? size : 0;
        count += size > last ? 1 : 0;
      }
      threshold = Math.max(last, count == 0 ? 0 : sum * (rho / (v + rho * count)));
    }
    for (long i = 0; i < image.size(); i++) {
      double excess = Math.abs(image.get(i)) - threshold;
      image.set(i, excess > 0 ? Math.copySign(excess, image.get(i)) : 0);
    }
    double norm = image.norm();
    image.setScaled(1 / norm, image);
    return norm >= Double.MIN_NORMAL;
  }
}
