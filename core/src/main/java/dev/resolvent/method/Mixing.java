package dev.resolvent.method;

import dev.resolvent.offheap.Vec;

/**
 * Anderson acceleration of any fixed-point map, given its residuals and images. A heuristic: a mix
 * that raises the residual too much is taken back, and the memory dropped.
 */
final class Mixing {
  private static final int PAIRS = 6;
  private static final double SLACK = 2;

  private final LeastSquares history;
  private final Vec lastResidual;
  private final Vec lastImage;
  private boolean hasLast;
  private double least;

  Mixing(Driver driver) {
    history = new LeastSquares(driver, PAIRS, v -> v, Vec::norm);
    lastResidual = driver.newVector();
    lastImage = driver.newVector();
  }

  void clear() {
    history.clear();
    hasLast = false;
    least = Double.POSITIVE_INFINITY;
  }

  /** Tells whether a residual of this size shows the last mix to be a mistake. */
  boolean regrets(double size) {
    return !history.isEmpty() && !(size <= SLACK * least);
  }

  /** Writes the point that the last mix replaced. */
  void retreat(Vec out) {
    out.copyFrom(lastImage);
    clear();
  }

  /** Replaces the newest image by the mix of images whose residuals cancel best. */
  void mix(Vec residual, double size, Vec image) {
    least = Math.min(least, size);
    if (hasLast) {
      lastResidual.setCombination(1, residual, -1, lastResidual);
      lastImage.setCombination(1, image, -1, lastImage);
      history.add(lastResidual, lastImage);
    }
    hasLast = true;
    lastResidual.copyFrom(residual);
    lastImage.copyFrom(image);
    history.subtractFit(residual, image);
  }
}
