package dev.resolvent.method;

import dev.resolvent.offheap.Vec;

/**
 * The difference of two vectors, kept at a length near 1 so that its inner products neither
 * overflow nor vanish. The factor is a power of two, which rounds nothing.
 */
final class Direction {
  private final Vec scaled;
  private double scaledNorm;
  private double norm;

  Direction(Driver driver) {
    scaled = driver.newVector();
  }

  /** Sets this to the difference to − from, whose norm is known. */
  void set(Vec to, Vec from, double norm) {
    // A difference this much shorter than its ends is rare, and is scaled in a pass of its own.
    int exponent = Math.getExponent(norm);
    double factor = norm > 0 ? Math.scalb(1.0, -Math.max(exponent, -1000)) : 1;
    if (exponent > -100) {
      scaled.setCombination(factor, to, -factor, from);
    } else {
      scaled.setCombination(1, to, -1, from);
      scaled.setScaled(factor, scaled);
    }
    this.norm = norm;
    scaledNorm = factor * norm;
  }

  void clear() {
    norm = 0;
    scaledNorm = 0;
  }

  double norm() {
    return norm;
  }

  /** Returns the cosine of the angle with a vector of known norm, or 0 if either is zero. */
  double cosineWith(Vec other, double otherNorm) {
    return norm > 0 && otherNorm > 0
        ? Math.clamp(scaled.dot(other) / scaledNorm / otherNorm, -1, 1)
        : 0;
  }

  double cosineWith(Direction other) {
    return cosineWith(other.scaled, other.scaledNorm);
  }
}
