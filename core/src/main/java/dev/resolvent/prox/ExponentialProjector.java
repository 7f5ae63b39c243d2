package dev.resolvent.prox;

/**
 * The projection on the exponential cone, by Friberg's reduction to one unknown. A point (r, s, t)
 * off the flat cases is a multiple of the ray (ρ, 1, e^ρ) plus one of its normal (1, 1 − ρ, −e^−ρ).
 * With a = (ρ − 1)r + s and b = r − ρs, both positive, ρ solves a·e^ρ − b·e^−ρ = (ρ² − ρ + 1)t.
 */
final class ExponentialProjector extends TripleProjector {
  /** Beyond this size of ρ the surface is flat to rounding. */
  private static final double FAR = 50;

  /** Halving alone would have found ρ by then. */
  private static final int MOST_STEPS = 100;

  ExponentialProjector(boolean dual) {
    super(dual);
  }

  @Override
  void split(double r, double s, double t) {
    double low = r > 0 ? 1 - s / r : Double.NEGATIVE_INFINITY;
    double high = s > 0 ? r / s : Double.POSITIVE_INFINITY;
    if (s > 0 && t > 0 && s * Math.exp(high) <= t) {
      flat(r, s, t, true, true, true);
    } else if (r > 0 && t < 0 && r * Math.exp(-low) <= -t) {
      flat(r, s, t, false, false, false);
    } else if (r <= 0 && s <= 0) {
      flat(r, s, t, r < 0, false, t > 0);
    } else if (low >= FAR) {
      flat(r, s, t, false, false, t > 0);
    } else if (high <= -FAR) {
      flat(r, s, t, true, true, t > 0);
    } else {
      splitAlong(root(r, s, t, Math.max(low, -FAR), Math.min(high, FAR)), r, s, t);
    }
  }

  /** The multiples come from inner products, as a and b cancel where ρ is large. */
  private void splitAlong(double rho, double r, double s, double t) {
    double up = Math.exp(rho);
    double down = 1 / up;
    double rest = 1 - rho;
    double ray = (rho * r + s + up * t) / (rho * rho + 1 + up * up);
    double normal = (r + rest * s - down * t) / (1 + rest * rest + down * down);
    if (ray <= 0 || normal <= 0) {
      flat(r, s, t, ray > 0, ray > 0, ray > 0);
      return;
    }
    curved(ray * rho, ray, ray * up);
    polar(normal, normal * rest, -normal * down);
    bend(Math.min(normal / ray, Double.MAX_VALUE), 1, -rho);
  }

  /**
   * Solves φ = ln(P/N) = 0, where P and N are the equation's positive and negative terms. φ is
   * nearly straight where an exponential rules, and nearly a logarithm near a root of a or b. So a
   * step goes to the root of the logarithm that shares two derivatives with it: a method of third
   * order, kept within a bracket.
   */
  private static double root(double r, double s, double t, double low, double high) {
    double above = Math.max(t, 0);
    double below = Math.max(-t, 0);
    double rho = start(r, s, t, low, high);
    for (int i = 0; i < MOST_STEPS && low < rho && rho < high; i++) {
      double up = Math.exp(rho);
      double down = 1 / up;
      double a = Math.max(Math.fma(rho - 1, r, s), 0);
      double b = Math.max(Math.fma(-rho, s, r), 0);
      double q = rho * (rho - 1) + 1;
      double p = a * up + q * below;
      double n = b * down + q * above;
      if (p < n) {
        low = rho;
      } else {
        high = rho;
      }
      double p1 = ((a + r) * up + (2 * rho - 1) * below) / p;
      double n1 = ((2 * rho - 1) * above - (b + s) * down) / n;
      double p2 = ((a + 2 * r) * up + 2 * below) / p - p1 * p1;
      double n2 = ((b + 2 * s) * down + 2 * above) / n - n1 * n1;
      double inverse = 1 / (p1 - n1);
      double power = (n2 - p2) * inverse * inverse;
      double phi = 2 * (p - n) / (p + n);
      double step;
      if (Math.abs(phi) < 0.25 && Math.abs(power * phi) < 1) {
        step = -phi * inverse / (1 + 0.5 * power * phi);
      } else {
        power = Math.max(-1, Math.min(1, power));
        double log = Math.log(p / n);
        step = inverse * (Math.abs(power) < 1e-6 ? -log : (Math.exp(-power * log) - 1) / power);
      }
      boolean close = Math.abs(phi) < 1e-6 && Math.abs(step) < 1e-6;
      if (inverse > 0 && (close || Math.abs(step) <= 0x1p-52 * (1 + Math.abs(rho)))) {
        return Math.max(low, Math.min(high, rho + step));
      }
      if (!(low < rho + step && rho + step < high)) {
        step = inverse * (n - p) / Math.max(p, n);
      }
      rho = low < rho + step && rho + step < high ? rho + step : 0.5 * (low + high);
    }
    return rho;
  }

  /** Returns ½, or else a Newton step from the nearer end, within rounding of which ρ can lie. */
  private static double start(double r, double s, double t, double low, double high) {
    if (low < 0.25 && high > 0.75) {
      return 0.5;
    }
    double end = low >= 0.25 ? low : high;
    double up = Math.exp(end);
    double a = low >= 0.25 ? 0 : (end - 1) * r + s;
    double b = low >= 0.25 ? r - end * s : 0;
    double value = a * up - b / up - (end * (end - 1) + 1) * t;
    double slope = (a + Math.abs(r)) * up + (b + Math.abs(s)) / up;
    double distance = Math.min(Math.abs(value) / slope, Math.min(1, 0.5 * (high - low)));
    // Without the slope of the term in t, a tiny distance is right only to within a factor.
    distance = Math.max(distance, Math.ulp(end));
    return low >= 0.25 ? low + distance : high - distance;
  }
}
