package dev.resolvent.method;

import dev.resolvent.internal.Entropic;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.util.SplittableRandom;

/**
 * The distances of {@link Smoothing}: one that smooths the maximum over y, and one for x's steps.
 */
abstract class Geometry {
  final Vec workX;
  final Vec workY;

  private Geometry(Block x, Block y, Workspace space) {
    workX = space.vector(x.size);
    workY = space.vector(y.size);
  }

  /**
   * Returns the geometry that was asked for, or throws if the sets do not fit it.
   *
   * @param radius the largest ‖y‖, or NaN to measure it
   */
  static Geometry of(
      String name, double radius, Block x, Block y, Workspace space, Parameters given) {
    Entropic inX = name.equals("euclidean") ? null : Entropic.of(x.resolvent, x.size);
    Entropic inY = inX == null || inX.order() != x.size ? null : Entropic.of(y.resolvent, y.size);
    if (inX != null && inY != null) {
      return new Entropy(x, y, inX, inY, space);
    }
    if (name.equals("entropy")) {
      throw given.refusal(
          "the entropy needs x on a unit simplex, and y on one or on a spectraplex; use distance=euclidean");
    }
    var euclidean = new Euclidean(x, y, radius, space);
    if (!Double.isFinite(euclidean.radius)) {
      throw given.refusal(
          "y must range over a bounded set, with a projection as its resolvent; use acc-sp-hpe or auto for any other");
    }
    return euclidean;
  }

  /** Tells whether the constants of the Euclidean norm are this geometry's own. */
  abstract boolean isEuclidean();

  /** Begins a solve at x, or replaces x by the point at which it must begin. */
  abstract void begin(Vec x);

  /** Like {@link #begin}, for a later stage. */
  abstract void recenter(Vec x);

  /** Returns the range of y's distance, which times μ bounds the bias. */
  abstract double rangeY();

  /** Returns the same for x, or where that is unbounded, the range covered so far. */
  abstract double rangeX();

  /** Writes the y that maximises ⟨Ax, y⟩ − μ·d(y), given −Ax, and returns the maximum. */
  abstract double reply(Vec minusAx, double mu, Vec out);

  /** Writes the x that minimises Γ(⟨gradient, x⟩ + g₁(x)) + d(x). */
  abstract void descend(Vec gradient, double gamma, Vec out);

  /** Returns the norm in which x's distance is strongly convex. */
  abstract double norm(Vec move);

  private static final class Entropy extends Geometry {
    private final Entropic inX;
    private final Entropic inY;

    Entropy(Block x, Block y, Entropic inX, Entropic inY, Workspace space) {
      super(x, y, space);
      this.inX = inX;
      this.inY = inY;
    }

    @Override
    boolean isEuclidean() {
      return false;
    }

    @Override
    void begin(Vec x) {
      x.fill(1.0 / x.size());
    }

    @Override
    void recenter(Vec x) {
      begin(x);
    }

    @Override
    double rangeY() {
      return Math.log((double) Math.max(2, inY.order()));
    }

    @Override
    double rangeX() {
      return Math.log((double) inX.order());
    }

    @Override
    double reply(Vec minusAx, double mu, Vec out) {
      workY.setScaled(-1 / mu, minusAx);
      return mu * inY.softmax(workY, out);
    }

    @Override
    void descend(Vec gradient, double gamma, Vec out) {
      workX.setScaled(-gamma, gradient);
      inX.softmax(workX, out);
    }

    @Override
    double norm(Vec move) {
      double sum = 0;
      for (long i = 0; i < move.size(); i++) {
        sum += Math.abs(move.get(i));
      }
      return sum;
    }
  }

  private static final class Euclidean extends Geometry {
    final double radius;

    private final Block x;
    private final Block y;
    private final Vec center;
    private double reach;

    Euclidean(Block x, Block y, double given, Workspace space) {
      super(x, y, space);
      this.x = x;
      this.y = y;
      center = space.vector(x.size);
      radius =
          !y.resolvent.isProjection()
              ? Double.POSITIVE_INFINITY
              : Double.isNaN(given)
                  ? measureRadius(space.vector(y.size), space.vector(y.size))
                  : given;
    }

    /**
     * Projects ever further points, on both sides of the origin, until their images stop growing.
     */
    private double measureRadius(Vec direction, Vec image) {
      var random = new SplittableRandom(1);
      for (long i = 0; i < y.size; i++) {
        direction.set(i, random.nextDouble(-1, 1));
      }
      double last = Double.NaN;
      for (double scale = 1; scale < 1e100; scale *= 1e4) {
        double largest = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
          workY.setScaled(sign * scale, direction);
          y.resolvent.resolve(1, workY, image);
          largest = Math.max(largest, image.norm());
        }
        if (largest <= 1.01 * last && largest < 1e-3 * scale) {
          return largest > 0 ? largest : 1;
        }
        last = largest;
      }
      return Double.POSITIVE_INFINITY;
    }

    @Override
    boolean isEuclidean() {
      return true;
    }

    @Override
    void begin(Vec x) {
      center.copyFrom(x);
      reach = x.norm();
    }

    @Override
    void recenter(Vec x) {
      center.copyFrom(x);
    }

    @Override
    double rangeY() {
      return radius * radius / 2;
    }

    @Override
    double rangeX() {
      return reach * reach / 2;
    }

    @Override
    double reply(Vec minusAx, double mu, Vec out) {
      workY.setScaled(-1 / mu, minusAx);
      y.resolvent.resolve(1 / mu, workY, out);
      return -minusAx.dot(out) - mu * out.dot(out) / 2;
    }

    @Override
    void descend(Vec gradient, double gamma, Vec out) {
      workX.setCombination(1, center, -gamma, gradient);
      x.resolvent.resolve(gamma, workX, out);
      double norm = out.norm();
      reach = norm > reach && Double.isFinite(norm) ? norm : reach;
    }

    @Override
    double norm(Vec move) {
      return move.norm();
    }
  }
}
