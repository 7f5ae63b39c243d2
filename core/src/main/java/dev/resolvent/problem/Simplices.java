package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.prox.Resolvent;

/**
 * The projection on a product of many short simplices, for one solver. It uses Michelot's method:
 * drop the entries below the level that the rest would need, until none is.
 */
final class Simplices implements Resolvent {
  private final int[] first;
  private final double[] totals;
  private final double[] x;

  /** Simplex c has the entries from first[c] up to first[c + 1], which add up to totals[c]. */
  Simplices(int[] first, double[] totals, int dimension) {
    this.first = first;
    this.totals = totals;
    x = new double[dimension];
  }

  @Override
  public void resolve(double step, Vec in, Vec out) {
    in.copyTo(x);
    for (int c = 0; c < totals.length; c++) {
      if (!contains(first[c], first[c + 1], totals[c])) {
        project(first[c], first[c + 1], totals[c]);
      }
    }
    out.copyFrom(x);
  }

  /** A member stays as it is, with entries that are far below the rounding of the others. */
  private boolean contains(int from, int to, double total) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      if (x[i] < 0) {
        return false;
      }
      sum += x[i];
    }
    return Math.abs(sum - total) <= (to - from) * Math.ulp(total);
  }

  private void project(int from, int to, double total) {
    // Measured from the largest entry, the total is not lost among large ones.
    double top = x[from];
    for (int i = from + 1; i < to; i++) {
      top = Math.max(top, x[i]);
    }
    double level = -total;
    for (int before = Integer.MAX_VALUE; ; ) {
      double sum = 0;
      int count = 0;
      for (int i = from; i < to; i++) {
        if (x[i] - top > level) {
          sum += x[i] - top;
          count++;
        }
      }
      if (count >= before || count == 0) {
        break;
      }
      before = count;
      level = (sum - total) / count;
    }
    for (int i = from; i < to; i++) {
      x[i] = Math.max(0, x[i] - top - level);
    }
  }

  @Override
  public boolean isProjection() {
    return true;
  }
}
