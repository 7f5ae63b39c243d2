package dev.resolvent.bench;

import java.util.Arrays;

/**
 * The one judge of every side's answers to a {@link Workload}. It uses plain arrays, and no
 * solver's code.
 */
final class Optimality {
  private Optimality() {}

  /**
   * Returns ‖x − Π(x − Qx − c)‖, with Π the projection on the feasible set. That is zero only at
   * the minimum, at least x's distance from the set, and infinite if x is not finite.
   */
  static double error(Workload workload, int tick, double[] x) {
    double[] step = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      step[i] = x[i] - workload.terms()[tick][i];
      for (int j = 0; j < x.length; j++) {
        step[i] -= workload.hessian()[i][j] * x[j];
      }
    }
    double cut = workload.simplex() ? simplexCut(step) : 0;
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      double miss = x[i] - Math.clamp(step[i] - cut, workload.lower(), workload.upper());
      squares += miss * miss;
    }
    return Double.isNaN(squares) ? Double.POSITIVE_INFINITY : Math.sqrt(squares);
  }

  /** Returns the t with Σ max(0, vᵢ − t) = 1. */
  private static double simplexCut(double[] v) {
    double[] sorted = v.clone();
    Arrays.sort(sorted);
    double cut = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int count = 1; count <= v.length; count++) {
      sum += sorted[v.length - count];
      cut = Math.max(cut, (sum - 1) / count);
    }
    return cut;
  }
}
