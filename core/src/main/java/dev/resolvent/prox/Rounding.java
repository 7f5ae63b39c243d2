package dev.resolvent.prox;

import static dev.resolvent.internal.Steps.PROJECTING_STEP;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** How a set comes to accept its own projection, and nothing much farther off. */
final class Rounding {
  /** A projection that shrinks its input more than this is repeated. */
  private static final double SHRINKAGE = 16;

  /** Each round gains up to 52 bits, and doubles span about 2100. */
  static final int MOST_ROUNDS = 48;

  private Rounding() {}

  /**
   * Returns a projection that misses its set by rounding of the output's size. One that subtracts
   * misses by rounding of the input's size, so it is repeated while the two are far apart.
   */
  static Action refined(Action projection) {
    return (step, _, in, out) -> {
      double before = in.norm();
      projection.apply(step, null, in, out);
      double after = out.norm();
      for (int round = 0; round < MOST_ROUNDS && after < before / SHRINKAGE; round++) {
        before = after;
        projection.apply(step, null, out, out);
        after = out.norm();
      }
    };
  }

  /** Tells whether two points differ by the rounding of a size. It overwrites the second. */
  static boolean isNear(Vec x, Vec other, double size) {
    other.setCombination(1, other, -1, x);
    double distance = other.norm();
    return Double.isFinite(distance)
        && distance <= 2 * SHRINKAGE * BuiltInProx.slack(x) * size + Double.MIN_NORMAL;
  }

  /**
   * Returns P at a point that was computed from numbers of a size. If rounding has put it outside
   * the domain, it is first moved back.
   */
  static double valueNear(Prox prox, Vec x, double size, Workspace workspace) {
    double value = prox.value(x);
    if (value != Double.POSITIVE_INFINITY) {
      return value;
    }
    Vec moved = workspace.vector(x.size());
    prox.resolve(PROJECTING_STEP, x, moved);
    double there = prox.value(moved);
    return isNear(x, moved, size) ? there : value;
  }

  /** Keeps a step that was derived from another positive and finite. */
  static double step(double step) {
    return Math.clamp(step, Double.MIN_NORMAL, Double.MAX_VALUE);
  }
}
