package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;

/**
 * The resolvent of a convex function P, which also knows P's value. For a set, P is 0 on it and +∞
 * off it.
 *
 * <p>The built-in ones run fused with a method's extrapolation, may be shared between threads, and
 * accept the same vector as input and output. Vectors given to them are read in place. Each has an
 * {@code update}, which is checked like its first input; call it only while no solver is using it.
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
  static Interval box(double lower, double upper) {
    return new Interval(lower, upper);
  }

  /** Returns the set lowerᵢ ≤ xᵢ ≤ upperᵢ. A bound may be infinite. */
  static Box box(Vec lower, Vec upper) {
    return new Box(lower, upper);
  }

  /** Returns the set ‖x‖ ≤ radius, in the Euclidean norm. */
  static Ball ball(double radius) {
    return new Ball(radius);
  }

  /**
   * Returns the set x ≥ 0, Σx = total. An input of −∞ projects to 0; one of +∞ or NaN has no
   * projection, and gives NaN throughout.
   */
  static Simplex simplex(double total) {
    return new Simplex(total);
  }

  /** Returns weight·‖x‖₁. */
  static ElasticNet l1(double weight) {
    return new ElasticNet(weight, 0);
  }

  /** Returns l1·‖x‖₁ + (l2/2)·‖x‖². */
  static ElasticNet elasticNet(double l1, double l2) {
    return new ElasticNet(l1, l2);
  }

  /** Returns Σ l1ᵢ·|xᵢ| + (l2ᵢ/2)·xᵢ². */
  static WeightedElasticNet elasticNet(Vec l1, Vec l2) {
    return new WeightedElasticNet(l1, l2);
  }
}
