package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * One block's share of the state of {@link Hpe}. The scaling θ gives x the step λ/θ and the norm
 * √θ·‖x‖, and y the step λθ and the norm ‖y‖/√θ; the vectors stay in the user's units.
 */
final class HpeBlock {
  final Block block;

  /** z, which may lie outside the domain. */
  final Vec center;

  /** The direction of the extragradient step. */
  final Vec r;

  final Vec work;

  /** The trial z̃, F(z̃), and a subgradient at z̃, which is approximate unless {@link #exact}. */
  Vec point;

  Vec value;
  Vec subgradient;
  boolean exact;

  /** The same for the last accepted trial, which the driver may ask for during the next. */
  Vec keptPoint;

  Vec keptValue;
  Vec keptSubgradient;

  /** This block's λ, and the factor of its norm. */
  double step;

  double weight;

  /** √(2λε): as a length, it neither overflows nor vanishes where ε would. */
  double slack;

  /** ‖z̃ − z‖, ‖r‖ and ‖λr + z̃ − z‖, once {@linkplain #measure measured}. */
  double distance;

  double residual;
  double error;

  private double keptStep;

  HpeBlock(Block block, Workspace space) {
    this.block = block;
    center = space.vector(block.size);
    r = space.vector(block.size);
    work = space.vector(block.size);
    point = space.vector(block.size);
    value = space.vector(block.size);
    subgradient = space.vector(block.size);
    keptPoint = space.vector(block.size);
    keptValue = space.vector(block.size);
    keptSubgradient = space.vector(block.size);
  }

  void begin(Vec start) {
    block.read(start, center);
    keptPoint.copyFrom(center);
  }

  void scale(double lambda, double weight) {
    this.weight = weight;
    step = lambda / weight / weight;
  }

  /** Writes prox(from − size·gradient), and leaves the prox's argument in {@link #work}. */
  void descend(Vec from, double size, Vec gradient, Vec out) {
    work.setCombination(1, from, -size, gradient);
    block.resolvent.resolve(size, work, out);
  }

  /** Takes z̃ = prox(z − λ·gradient), with its exact subgradient. */
  void descend(Vec gradient) {
    descend(center, step, gradient, point);
    subgradientAt(point, subgradient);
    slack = 0;
    exact = true;
  }

  /** Writes the subgradient at the result of the last descent, which had the step λ. */
  void subgradientAt(Vec result, Vec out) {
    out.setCombination(1, work, -1, result);
    out.setScaled(1 / step, out);
  }

  /** Returns ‖a − b‖, and leaves the difference in {@link #work}. */
  double distance(Vec a, Vec b) {
    work.setCombination(1, a, -1, b);
    return work.norm();
  }

  void measure() {
    distance = distance(point, center);
    residual = r.norm();
    work.setCombination(1, work, step, r);
    error = work.norm();
  }

  /** Returns the size of the terms that were added to make λr, given that of the coupling. */
  double magnitude(double coupling) {
    return (1 + step * block.curvature.value) * point.norm() + step * (value.norm() + coupling);
  }

  /** Returns this block's part of the trial's ε. */
  double epsilon() {
    return slack / step * slack / 2;
  }

  /** Accepts the trial, and steps to z − t·r, for t = stretch·λ. */
  void accept(double stretch) {
    center.setCombination(1, center, -stretch * step, r);
    Vec sparePoint = keptPoint;
    Vec spareValue = keptValue;
    Vec spareSubgradient = keptSubgradient;
    keptPoint = point;
    keptValue = value;
    keptSubgradient = subgradient;
    point = sparePoint;
    value = spareValue;
    subgradient = spareSubgradient;
    keptStep = step;
  }

  /** Writes the accepted z̃, F(z̃) and the subgradient into vectors of the whole problem. */
  void write(Vec wholePoint, Vec wholeValue, Vec wholeSubgradient) {
    block.write(keptPoint, wholePoint);
    block.write(keptValue, wholeValue);
    block.write(keptSubgradient, wholeSubgradient);
  }

  /** Bounds the error that rounding left in the accepted subgradient. */
  double roundingError() {
    return Math.ulp(1.0) * (keptPoint.norm() / keptStep + keptSubgradient.norm());
  }
}
