package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;

/**
 * The resolvent of a convex function P, which also knows P's value. For a set, P is 0 on it and +∞
 * off it.
 *
 * <p>The built-in ones run fused with a method's extrapolation, may be shared between threads, and
 * accept the same vector as input and output. Vectors given to them are read in place.
 */
public interface Prox extends Resolvent {

  /** Returns P(x). A set accepts points that miss it by rounding alone, such as its projections. */
  double value(Vec x);

  /** Returns P = 0: no constraint. */
  static Prox free() {
    return new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns the set x ≥ 0. */
  static Prox orthant() {
    return new Interval(0, Double.POSITIVE_INFINITY);
  }

  /** Returns the set lower ≤ xᵢ ≤ upper. A bound may be infinite. */
  static Prox box(double lower, double upper) {
    return new Interval(lower, upper);
  }

  /** Returns the set lowerᵢ ≤ xᵢ ≤ upperᵢ. A bound may be infinite. */
  static Prox box(Vec lower, Vec upper) {
    return new Box(lower, upper);
  }

  /** Returns the set ‖x‖ ≤ radius, in the Euclidean norm. */
  static Prox ball(double radius) {
    return new Ball(radius);
  }

  /**
   * Returns the set x ≥ 0, Σx = total. An input of −∞ projects to 0; one of +∞ or NaN has no
   * projection, and gives NaN throughout.
   */
  static Prox simplex(double total) {
    return new Simplex(total);
  }

  /** Returns weight·‖x‖₁. */
  static Prox l1(double weight) {
    return new ElasticNet(weight, 0);
  }

  /** Returns l1·‖x‖₁ + (l2/2)·‖x‖². */
  static Prox elasticNet(double l1, double l2) {
    return new ElasticNet(l1, l2);
  }

  /** Returns Σ l1ᵢ·|xᵢ| + (l2ᵢ/2)·xᵢ². */
  static Prox elasticNet(Vec l1, Vec l2) {
    return new WeightedElasticNet(l1, l2);
  }
}
