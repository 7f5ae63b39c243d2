package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** The block scaling θ of an {@link Hpe}. */
final class Balance {
  private static final double WIDEST = 1e12;

  double theta;

  private final double given;
  private final HpeBlock x;
  private final HpeBlock y;
  private final Vec markX;
  private final Vec markY;
  private double first;
  private long steps;
  private long due;

  /** Takes a fixed θ, or NaN to adapt. */
  Balance(double given, HpeBlock x, HpeBlock y, Workspace space) {
    this.given = given;
    this.x = x;
    this.y = y;
    markX = space.vector(x.block.size);
    markY = space.vector(y.block.size);
  }

  /** Begins a solve, with the blocks at its start and their constants set. */
  void begin(double coupling, boolean warm) {
    double xx = x.block.curvature.value;
    double yy = y.block.curvature.value;
    first = xx > 0 && yy > 0 ? Math.sqrt(xx / yy) : xx > 0 ? xx / coupling : yy > 0 ? coupling / yy : 1;
    first = Math.clamp(first, 1 / WIDEST, WIDEST);
    theta = Double.isNaN(given) ? first : given;
    markX.copyFrom(x.center);
    markY.copyFrom(y.center);
    steps = 0;
    due = 2;
  }

  /** Follows an accepted step. */
  void update() {
    if (!Double.isNaN(given) || ++steps < due) {
      return;
    }
    due = steps + Math.max(2, steps / 4);
    double dx = x.distance(x.keptPoint, markX);
    double dy = y.distance(y.keptPoint, markY);
    markX.copyFrom(x.keptPoint);
    markY.copyFrom(y.keptPoint);
    if (Lipschitz.isMeasurable(dx, markX) && Lipschitz.isMeasurable(dy, markY)) {
      theta *= Math.clamp(Math.sqrt(dy / dx / theta), 0.25, 4);
      theta = Math.clamp(theta, first / WIDEST, first * WIDEST);
    }
  }
}
