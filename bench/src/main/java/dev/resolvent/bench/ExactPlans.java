package dev.resolvent.bench;

import static dev.resolvent.bench.Form.times;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The answers by which plans are judged, from plain arrays and no contender's code. It takes the
 * condensed form, min ½xᵀQx + cᵀx with Gx ≤ h, and solves its dual by Lawson and Hanson's
 * active-set method. Each answer is then checked against the optimality conditions.
 */
final class ExactPlans {
  /** Lets dependent constraints be active together, and moves each by this times its multiplier. */
  private static final double RIDGE = 1e-13;

  private static final double VIOLATED = 1e-11;
  private static final double CERTIFIED = 1e-10;
  private static final int MOST_STEPS = 100_000;

  private final Form form;
  private final double[][] g;
  private final double[][] factor;

  /** Q⁻¹ times each row of G. */
  private final double[][] responses;

  /** GQ⁻¹Gᵀ. */
  private final double[][] couplings;

  /** They last from tick to tick, as a warm start. */
  private final double[] multipliers;

  ExactPlans(Form form) {
    this.form = form;
    g = form.inequalities();
    factor = cholesky(Arrays.stream(form.hessian()).map(double[]::clone).toArray(double[][]::new));
    responses = Arrays.stream(g).map(row -> divide(factor, row)).toArray(double[][]::new);
    couplings = Arrays.stream(responses).map(row -> times(g, row)).toArray(double[][]::new);
    multipliers = new double[g.length];
  }

  double[] solve(double[] term) {
    double[] limits = form.limits(term);
    double[] free = Arrays.stream(divide(factor, term)).map(v -> -v).toArray();
    double[] freeExcess = excess(free, limits);
    int entering = -1;
    for (int step = 0; step < MOST_STEPS; step++) {
      boolean arrived = moveMultipliers(freeExcess, entering);
      entering = -1;
      if (arrived) {
        double[] x = free.clone();
        for (int i : active(-1)) {
          Arrays.setAll(x, j -> x[j] - multipliers[i] * responses[i][j]);
        }
        double[] excess = excess(x, limits);
        for (int i = 0; i < g.length; i++) {
          if (multipliers[i] == 0 && excess[i] > (entering < 0 ? VIOLATED : excess[entering])) {
            entering = i;
          }
        }
        if (entering < 0) {
          return certified(x, term, excess);
        }
      }
    }
    throw new IllegalStateException("found no exact plan");
  }

  private int[] active(int entering) {
    return IntStream.range(0, g.length).filter(i -> multipliers[i] > 0 || i == entering).toArray();
  }

  /**
   * Moves towards the active set's own multipliers, and returns false if one reached zero first.
   */
  private boolean moveMultipliers(double[] freeExcess, int entering) {
    int[] active = active(entering);
    double[][] block = new double[active.length][];
    for (int k = 0; k < active.length; k++) {
      double[] row = couplings[active[k]];
      block[k] = Arrays.stream(active, 0, k + 1).mapToDouble(i -> row[i]).toArray();
      block[k][k] += RIDGE;
    }
    double[] goal =
        divide(cholesky(block), Arrays.stream(active).mapToDouble(i -> freeExcess[i]).toArray());
    double length = 1;
    int blocking = -1;
    for (int k = 0; k < active.length; k++) {
      double now = multipliers[active[k]];
      if (goal[k] < 0 && now / (now - goal[k]) < length) {
        length = now / (now - goal[k]);
        blocking = k;
      }
    }
    for (int k = 0; k < active.length; k++) {
      double moved = (1 - length) * multipliers[active[k]] + length * goal[k];
      multipliers[active[k]] = k == blocking ? 0 : Math.max(0, moved);
    }
    return blocking < 0;
  }

  private double[] excess(double[] x, double[] limits) {
    double[] excess = times(g, x);
    Arrays.setAll(excess, i -> excess[i] - limits[i]);
    return excess;
  }

  private double[] certified(double[] x, double[] term, double[] excess) {
    double[] gradient = times(form.hessian(), x);
    for (int i : active(-1)) {
      Arrays.setAll(gradient, j -> gradient[j] + multipliers[i] * g[i][j]);
    }
    double worst = 0;
    for (int j = 0; j < x.length; j++) {
      worst = Math.max(worst, Math.abs(gradient[j] + term[j]));
    }
    for (int i = 0; i < g.length; i++) {
      worst = Math.max(worst, Math.abs(Math.min(multipliers[i], -excess[i])));
    }
    if (!(worst <= CERTIFIED)) {
      throw new IllegalStateException("an exact plan misses its conditions by " + worst);
    }
    return x;
  }

  /** Turns a lower triangle into its factor. */
  private static double[][] cholesky(double[][] a) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = a[i][j];
        for (int k = 0; k < j; k++) {
          sum -= a[i][k] * a[j][k];
        }
        a[i][j] = i == j ? Math.sqrt(Math.max(sum, RIDGE)) : sum / a[j][j];
      }
    }
    return a;
  }

  /** Returns (LLᵀ)⁻¹ times the first entries of b. */
  private static double[] divide(double[][] l, double[] b) {
    double[] x = Arrays.copyOf(b, l.length);
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < i; k++) {
        x[i] -= l[i][k] * x[k];
      }
      x[i] /= l[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= l[i][i];
      for (int k = 0; k < i; k++) {
        x[k] -= l[i][k] * x[i];
      }
    }
    return x;
  }
}
