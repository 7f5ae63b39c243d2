package dev.resolvent.bench;

import dev.resolvent.bench.PlainCone.Kind;

/**
 * The exponential and power cones and their duals. The boundary of each is a family of rays with
 * one parameter, and flat faces. The nearest point is found by a search over them, with no formula.
 */
record CurvedCone(Kind kind, double alpha) {
  /** The parameter is the hyperbolic sine of a number no larger than this. */
  private static final double REACH = 40;

  private static final double GRID = 0.125;
  private static final int SECTIONS = 80;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** Returns the member nearest to v, whose largest magnitude is 1. */
  double[] nearest(double[] v) {
    if (contains(v)) {
      return v;
    }
    double[] best = onFace(v);
    double before = Double.POSITIVE_INFINITY;
    double here = miss(v, -REACH);
    for (double u = -REACH; u < REACH; u += GRID) {
      double after = miss(v, u + GRID);
      if (here < before && here <= after) {
        double[] member = onRay(v, refine(v, u - GRID, u + GRID));
        best = distance(v, member) < distance(v, best) ? member : best;
      }
      before = here;
      here = after;
    }
    return best;
  }

  /** Tests the definition, away from the flat faces. */
  private boolean contains(double[] v) {
    return switch (kind) {
      case EXPONENTIAL -> v[1] > 0 && v[1] * Math.exp(v[0] / v[1]) <= v[2];
      case DUAL_EXPONENTIAL -> v[0] < 0 && -v[0] * Math.exp(v[1] / v[0] - 1) <= v[2];
      case POWER -> mean(v[0], v[1]) >= Math.abs(v[2]);
      default -> mean(v[0] / alpha, v[1] / (1 - alpha)) >= Math.abs(v[2]);
    };
  }

  private double mean(double x, double y) {
    return x >= 0 && y >= 0 ? Math.pow(x, alpha) * Math.pow(y, 1 - alpha) : -1;
  }

  /** Returns the nearest point of a flat quadrant that the cone contains. */
  private double[] onFace(double[] v) {
    return switch (kind) {
      case EXPONENTIAL -> new double[] {Math.min(v[0], 0), 0, Math.max(v[2], 0)};
      case DUAL_EXPONENTIAL -> new double[] {0, Math.max(v[1], 0), Math.max(v[2], 0)};
      default -> new double[] {Math.max(v[0], 0), Math.max(v[1], 0), 0};
    };
  }

  /** Returns a direction in the boundary, on the side of v, scaled so that nothing overflows. */
  private double[] ray(double[] v, double u) {
    double p = Math.sinh(u);
    if (kind == Kind.EXPONENTIAL || kind == Kind.DUAL_EXPONENTIAL) {
      double s = Math.exp(-Math.max(p, 0));
      double t = Math.exp(Math.min(p, 0));
      return kind == Kind.EXPONENTIAL
          ? new double[] {p * s, s, t}
          : new double[] {-s, -p * s, t / Math.E};
    }
    double x = Math.exp(Math.min(p, 0));
    double y = Math.exp(-Math.max(p, 0));
    double z = Math.copySign(Math.exp(p < 0 ? alpha * p : (alpha - 1) * p), v[2]);
    return kind == Kind.POWER
        ? new double[] {x, y, z}
        : new double[] {alpha * x, (1 - alpha) * y, z};
  }

  private double[] onRay(double[] v, double u) {
    double[] d = ray(v, u);
    double length = Math.max(0, dot(v, d)) / dot(d, d);
    return new double[] {length * d[0], length * d[1], length * d[2]};
  }

  /** Returns the distance between the directions of v and a ray, which is least where theirs is. */
  private double miss(double[] v, double u) {
    double[] d = ray(v, u);
    double scale = Math.sqrt(dot(v, v) / dot(d, d));
    return distance(v, new double[] {scale * d[0], scale * d[1], scale * d[2]});
  }

  private double refine(double[] v, double from, double to) {
    double low = from;
    double high = to;
    for (int section = 0; section < SECTIONS; section++) {
      double left = high - GOLDEN * (high - low);
      double right = low + GOLDEN * (high - low);
      if (miss(v, left) < miss(v, right)) {
        high = right;
      } else {
        low = left;
      }
    }
    return (low + high) / 2;
  }

  private static double distance(double[] a, double[] b) {
    double[] difference = {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    return Math.sqrt(dot(difference, difference));
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
