package dev.resolvent.prox;

/**
 * The projection on the power cone x^α·y^β ≥ |z|, with α + β = 1. Off the flat cases, |z| splits
 * into the projection's w and the polar part's μ. The projection's X solves X(X − x) = αwμ, and Y
 * likewise. The one unknown is u = ln(w/μ), in which neither share loses digits.
 */
final class PowerProjector extends TripleProjector {
  /** Beyond this size of u the smaller share is below rounding, and so is its square root. */
  private static final double FAR = 80;

  /** Halving alone would have found u by then. */
  private static final int MOST_STEPS = 100;

  private final double alpha;
  private final double beta;

  // The parts at the last u. Those of the polar cone have their signs changed.
  private double w;
  private double mu;
  private double keptX;
  private double keptY;
  private double lostX;
  private double lostY;

  PowerProjector(double alpha, boolean dual) {
    super(dual);
    this.alpha = alpha;
    beta = 1 - alpha;
  }

  @Override
  void split(double x, double y, double z) {
    double size = Math.abs(z);
    boolean positive = x > 0 && y > 0;
    double u = 0;
    if (positive || (x < 0 && y < 0)) {
      double mean = positive ? mean(x, y) : mean(-x / alpha, -y / beta);
      if (mean >= size) {
        flat(x, y, z, positive, positive, positive);
        return;
      }
      // A Newton step from the surface, close to which the point may lie.
      double pull = (alpha / x) * (alpha / x) + (beta / y) * (beta / y);
      double small = (size - mean) / (1 + mean * size * pull);
      double guess = Math.log(size / small - 1);
      u = guess > 0 ? Math.min(guess, FAR / 2) * (positive ? 1 : -1) : 0;
    }
    if (size < 0x1p-60) {
      onTheEdge(x, y);
      return;
    }
    u = root(x, y, size, u);
    share(u, x, y, size);
    // Short of a root that is farther out, the negligible share is cut to stay in its cone.
    if (u <= -FAR) {
      w = Math.min(w, mean(keptX, keptY));
    } else if (u >= FAR) {
      mu = Math.min(mu, mean(lostX / alpha, lostY / beta));
    }
    curved(keptX, keptY, Math.copySign(w, z));
    polar(-lostX, -lostY, Math.copySign(mu, z));
    bend(alpha * beta * w * mu, inverse(keptX), -inverse(keptY));
  }

  private static double inverse(double kept) {
    return 1 / Math.max(kept, Double.MIN_NORMAL);
  }

  private double mean(double x, double y) {
    return alpha == 0.5
        ? Math.sqrt(x) * Math.sqrt(y)
        : Math.exp(alpha * Math.log(x) + beta * Math.log(y));
  }

  /** Near an edge the cone is a wall if the other entry's exponent is below ½, and else a cusp. */
  private void onTheEdge(double x, double y) {
    double exponent = x > y ? beta : alpha;
    double kept = Math.max(Math.max(x, y), 0);
    double lost = Math.max(-Math.min(x, y), 0);
    flat(x, y, 0, x > 0, y > 0, false);
    if (kept > 0) {
      lastDerivative(exponent == 0.5 ? kept / (kept + 2 * lost) : exponent < 0.5 ? 1 : 0);
    }
  }

  private void share(double u, double x, double y, double size) {
    double ratio = Math.exp(u);
    mu = size / (1 + ratio);
    w = mu * ratio;
    double productX = alpha * w * mu;
    double productY = beta * w * mu;
    double largerX = 0.5 * (Math.abs(x) + Math.sqrt(x * x + 4 * productX));
    double largerY = 0.5 * (Math.abs(y) + Math.sqrt(y * y + 4 * productY));
    double smallerX = largerX > 0 ? productX / largerX : 0;
    double smallerY = productY / largerY;
    keptX = x >= 0 ? largerX : smallerX;
    lostX = x >= 0 ? smallerX : largerX;
    keptY = y >= 0 ? largerY : smallerY;
    lostY = y >= 0 ? smallerY : largerY;
  }

  /**
   * Solves φ(u) = α·ln(X/w) + β·ln(Y/w) = 0. φ falls, and far out it is nearly straight or nearly
   * an exponential. So a step goes to the root of the exponential that shares two derivatives with
   * it: a method of third order, kept within a bracket.
   */
  private double root(double x, double y, double size, double start) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double u = start;
    for (int i = 0; i < MOST_STEPS; i++) {
      share(u, x, y, size);
      double termX = alpha * Math.log(Math.max(keptX / w, Double.MIN_NORMAL));
      double termY = beta * Math.log(keptY / w);
      double phi = termX + termY;
      if (Math.abs(phi) <= 0x1p-53 * (1 + Math.abs(termX))) {
        return u;
      }
      if (phi > 0) {
        low = u;
      } else {
        high = u;
      }
      double step = step(phi, w / size, mu / size);
      if (Math.abs(step) < 1e-6) {
        return u + step;
      }
      double next = Math.max(-FAR, Math.min(FAR, u + step));
      if (!(low < next && next < high)) {
        next = 0.5 * (Math.max(low, -FAR) + Math.min(high, FAR));
      }
      if (next == u) {
        return u;
      }
      u = next;
    }
    return u;
  }

  private double step(double phi, double kept, double lost) {
    // The derivatives of ln X and ln Y with respect to ln(wμ), and 1 less each.
    double overX = 1 / (keptX + lostX);
    double overY = 1 / (keptY + lostY);
    double ex = lostX * overX;
    double ey = lostY * overY;
    double fx = keptX * overX;
    double fy = keptY * overY;
    double e = alpha * ex + beta * ey;
    double f = alpha * fx + beta * fy;
    double change = alpha * ex * fx * (fx - ex) + beta * ey * fy * (fy - ey);
    double inverse = -1 / (f * lost + e * kept);
    double second = change * (lost - kept) * (lost - kept) + (f - e) * kept * lost;
    double newton = -phi * inverse;
    double bend = second * inverse * newton;
    if (Math.abs(bend) < 0.25) {
      return newton / (1 + 0.5 * bend);
    }
    // If that exponential has no root, φ flattens out and Newton's step is far too short.
    return newton * (bend > -0.95 ? Math.log(1 + bend) / bend : 3);
  }
}
