package dev.resolvent.bench;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Checks points and rays of every side on the original data, with none of the library's code. A
 * positive multiplier belongs to a lower bound, and those of a cone lie in its dual.
 */
record ProgramJudge(PlainProgram p) {
  /** What a ray may miss its cones by, for each unit of the objective that it gains. */
  static final double RAY_TOLERANCE = 1e-8;

  /** The gain must exceed this share of the magnitudes of its terms, or it may be rounding. */
  private static final double ROUNDING = 1e-9;

  /** The objective and the three relative errors of a point. */
  record Errors(double objective, double primal, double dual, double gap) {
    static final Errors NO_POINT = new Errors(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Returns the largest error, or NaN if any is. */
    double worst() {
      return Math.max(primal, Math.max(dual, gap));
    }
  }

  /**
   * Measures z = (x, y), with x moved into its bounds and y to its signs and cones. The lengths of
   * those moves count towards the residuals.
   */
  Errors measure(double[] z) {
    if (!isWhole(z)) {
      return Errors.NO_POINT;
    }
    double[] x = clip(primal(z), p.lower(), p.upper());
    double[] y = multipliers(dual(z));
    double[] qx = p.q().times(x, x.length);
    double[] gradient = minus(plus(qx, p.c()), p.a().transposed().times(y, x.length));
    double[] reduced = admissible(gradient, p.lower(), p.upper());
    double curvature = dot(x, qx) / 2;
    double objective = curvature + dot(p.c(), x) + p.constant();
    double bound = supports(y, reduced).sum() - curvature + p.constant();

    double[] ax = p.a().times(x, y.length);
    double[] rows = rows(ax);
    double[] blocks = plus(blocks(ax), p.offset());
    double violation =
        norm(
            minus(rows, clip(rows, p.rowLower(), p.rowUpper())),
            minus(blocks, nearest(blocks, cone -> cone)),
            minus(primal(z), x));
    double[] sides = new double[p.rows()];
    Arrays.setAll(sides, i -> Math.max(magnitude(p.rowLower()[i]), magnitude(p.rowUpper()[i])));
    return new Errors(
        objective,
        violation / (1 + norm(sides, p.offset())),
        norm(minus(gradient, reduced), minus(dual(z), y)) / (1 + norm(p.c())),
        Math.abs(objective - bound) / (1 + Math.abs(objective) + Math.abs(bound)));
  }

  /** Returns whether the second part of a ray, laid out as z, proves that no x is feasible. */
  boolean provesInfeasible(double[] ray) {
    if (!isWhole(ray)) {
      return false;
    }
    double[] d = normalised(multipliers(dual(ray)));
    double[] gradient =
        minus(new double[p.variables()], p.a().transposed().times(d, p.variables()));
    double[] reduced = admissible(gradient, p.lower(), p.upper());
    return outweighs(supports(d, reduced).toArray(), minus(gradient, reduced));
  }

  /** Returns whether the first part of a ray lowers the objective for ever from any feasible x. */
  boolean provesUnbounded(double[] ray) {
    if (!isWhole(ray)) {
      return false;
    }
    double[] d = normalised(receding(primal(ray), p.lower(), p.upper()));
    double[] ad = p.a().times(d, p.constraints());
    return outweighs(
        IntStream.range(0, d.length).mapToDouble(j -> -p.c()[j] * d[j]).toArray(),
        minus(rows(ad), receding(rows(ad), p.rowLower(), p.rowUpper())),
        minus(blocks(ad), nearest(blocks(ad), cone -> cone)),
        p.q().times(d, d.length));
  }

  private static boolean outweighs(double[] terms, double[]... misses) {
    double gain = DoubleStream.of(terms).sum();
    return gain > ROUNDING * DoubleStream.of(terms).map(Math::abs).sum()
        && joined(misses).allMatch(miss -> Math.abs(miss) <= RAY_TOLERANCE * gain);
  }

  private boolean isWhole(double[] z) {
    return z.length == p.variables() + p.constraints()
        && DoubleStream.of(z).allMatch(Double::isFinite);
  }

  /** Returns the nearest multipliers that have the right signs and lie in the dual cones. */
  private double[] multipliers(double[] y) {
    return joined(
            admissible(rows(y), p.rowLower(), p.rowUpper()), nearest(blocks(y), PlainCone::dual))
        .toArray();
  }

  /** Returns the linear terms of the dual objective. */
  private DoubleStream supports(double[] y, double[] reduced) {
    double[] blocks = blocks(y);
    Arrays.setAll(blocks, i -> -blocks[i] * p.offset()[i]);
    return joined(
        supports(rows(y), p.rowLower(), p.rowUpper()),
        supports(reduced, p.lower(), p.upper()),
        blocks);
  }

  private static double[] supports(double[] v, double[] lower, double[] upper) {
    double[] terms = new double[v.length];
    Arrays.setAll(terms, i -> v[i] == 0 ? 0 : v[i] * (v[i] > 0 ? lower[i] : upper[i]));
    return terms;
  }

  private double[] nearest(double[] blocks, UnaryOperator<PlainCone> which) {
    if (!DoubleStream.of(blocks).allMatch(Double::isFinite)) {
      return blocks; // an overflow, which leaves NaN in the difference
    }
    double[] members = new double[blocks.length];
    int at = 0;
    for (PlainCone cone : p.cones()) {
      double[] member = which.apply(cone).nearest(Arrays.copyOfRange(blocks, at, at + cone.size()));
      System.arraycopy(member, 0, members, at, cone.size());
      at += cone.size();
    }
    return members;
  }

  /** Zeroes the multipliers of bounds that are missing. */
  private static double[] admissible(double[] v, double[] lower, double[] upper) {
    double[] kept = new double[v.length];
    Arrays.setAll(kept, i -> Double.isFinite(v[i] > 0 ? lower[i] : upper[i]) ? v[i] : 0);
    return kept;
  }

  /** Zeroes the moves that would reach a bound. */
  private static double[] receding(double[] v, double[] lower, double[] upper) {
    double[] kept = new double[v.length];
    Arrays.setAll(kept, i -> Double.isFinite(v[i] > 0 ? upper[i] : lower[i]) ? 0 : v[i]);
    return kept;
  }

  private static double[] clip(double[] v, double[] lower, double[] upper) {
    double[] clipped = new double[v.length];
    Arrays.setAll(clipped, i -> Math.min(Math.max(v[i], lower[i]), upper[i]));
    return clipped;
  }

  private static double[] normalised(double[] v) {
    double largest = DoubleStream.of(v).map(Math::abs).max().orElse(0);
    return largest == 0 ? v : DoubleStream.of(v).map(value -> value / largest).toArray();
  }

  private double[] primal(double[] z) {
    return Arrays.copyOf(z, p.variables());
  }

  private double[] dual(double[] z) {
    return Arrays.copyOfRange(z, p.variables(), z.length);
  }

  private double[] rows(double[] v) {
    return Arrays.copyOf(v, p.rows());
  }

  private double[] blocks(double[] v) {
    return Arrays.copyOfRange(v, p.rows(), v.length);
  }

  private static double magnitude(double bound) {
    return Double.isFinite(bound) ? Math.abs(bound) : 0;
  }

  private static double[] plus(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + b[i]).toArray();
  }

  private static double[] minus(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static double norm(double[]... parts) {
    return Math.sqrt(joined(parts).map(value -> value * value).sum());
  }

  private static DoubleStream joined(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(DoubleStream::of);
  }
}
