package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** Shows a constant the slope of a map between each two points in a row. */
final class Secant {
  private final Lipschitz constant;
  private final Vec lastPoint;
  private final Vec lastValue;
  private boolean remembers;

  Secant(Lipschitz constant, long pointSize, long valueSize, Workspace space) {
    this.constant = constant;
    lastPoint = space.vector(pointSize);
    lastValue = space.vector(valueSize);
  }

  void forget() {
    remembers = false;
  }

  /** Notes the map's value at a point. It costs nothing unless the constant is watched. */
  void add(Vec point, Vec value) {
    if (!constant.watched) {
      return;
    }
    if (remembers) {
      lastPoint.setCombination(1, point, -1, lastPoint);
      lastValue.setCombination(1, value, -1, lastValue);
      double distance = lastPoint.norm();
      double change = lastValue.norm();
      if (Lipschitz.isMeasurable(distance, point) && Lipschitz.isMeasurable(change, value)) {
        constant.see(change / distance);
      }
    }
    lastPoint.copyFrom(point);
    lastValue.copyFrom(value);
    remembers = true;
  }
}
