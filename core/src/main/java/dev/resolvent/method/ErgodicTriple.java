package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** The means of an {@link Hpe}'s z̃ and r, weighted by its steps, and the ε that goes with them. */
final class ErgodicTriple {
  final Vec pointX;
  final Vec pointY;
  final Vec residualX;
  final Vec residualY;

  private final HpeBlock x;
  private final HpeBlock y;
  private double weight;
  private double epsilon;

  /** ‖r‖ in the scaled problem, and ε, of the last triple added. */
  private double lastResidual;

  private double lastEpsilon;

  ErgodicTriple(HpeBlock x, HpeBlock y, Workspace space) {
    this.x = x;
    this.y = y;
    pointX = space.vector(x.block.size);
    pointY = space.vector(y.block.size);
    residualX = space.vector(x.block.size);
    residualY = space.vector(y.block.size);
  }

  void begin() {
    weight = 0;
    epsilon = 0;
    pointX.fill(0);
    pointY.fill(0);
    residualX.fill(0);
    residualY.fill(0);
  }

  /** Adds the blocks' measured trial, with the weight t. */
  void add(double t) {
    weight += t;
    double share = t / weight;
    lastResidual = Math.hypot(x.residual / x.weight, y.residual / y.weight);
    lastEpsilon = x.epsilon() + y.epsilon();
    double spread = add(x, share, pointX, residualX) + add(y, share, pointY, residualY);
    epsilon += share * (lastEpsilon + spread - epsilon);
  }

  /** Returns ⟨z̃ − the old mean of z̃, r − the new mean of r⟩. */
  private static double add(HpeBlock b, double share, Vec point, Vec residual) {
    residual.setCombination(1 - share, residual, share, b.r);
    Block.approach(point, share, b.point, b.work);
    return share < 1 ? b.work.dot(b.r) - b.work.dot(residual) : 0;
  }

  double epsilon() {
    return epsilon;
  }

  /**
   * Writes the mean if its bound ε + D‖r‖ on the gap is below the last triple's. The distance that
   * z has covered stands in for the diameter D.
   */
  boolean writeIfBetter(Vec whole) {
    double residual = Math.hypot(residualX.norm() / x.weight, residualY.norm() / y.weight);
    double reach = weight * residual;
    boolean better = epsilon + reach * residual < lastEpsilon + reach * lastResidual;
    if (better) {
      x.block.write(pointX, whole);
      y.block.write(pointY, whole);
    }
    return better;
  }
}
