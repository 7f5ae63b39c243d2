package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * The inner loop of {@link AcceleratedBlocks}: He's Algorithm 1, with λ·L where the thesis prints
 * L. From u₀ it finds ũ and an e-subgradient s there with
 *
 * <pre>‖λ(∇(ũ) + s) + ũ − u₀‖² + 2λe ≤ σ²‖ũ − u₀‖²</pre>
 */
final class BlockSolver {
  final double sigma;

  /** The last solve's passes, its Γ, and whether only the cap on Γ ended it. */
  int passes;

  double gamma;
  boolean capped;

  private final SaddleOracle oracle;
  private final HpeBlock b;
  private final Vec w;
  private final Vec meanGradient;
  private final Vec delta;

  BlockSolver(SaddleOracle oracle, HpeBlock b, double sigma) {
    this.oracle = oracle;
    this.b = b;
    this.sigma = sigma;
    Workspace space = oracle.driver.workspace();
    long size = oracle.hasCurvature(b.block) ? b.block.size : 0;
    w = space.vector(size);
    meanGradient = space.vector(size);
    delta = space.vector(size);
  }

  /** Solves with the other block fixed. False has the meaning of {@link HpeStep#attempt}. */
  boolean solve(Vec other) {
    oracle.fix(b.block, other);
    passes = 0;
    capped = false;
    double l = b.step * b.block.curvature.value;
    if (l <= sigma) {
      if (!oracle.gradient(b.block, b.center, b.value)) {
        return false;
      }
      b.descend(b.value);
      return true;
    }
    b.exact = false;
    gamma = 0;
    b.point.copyFrom(b.center);
    w.copyFrom(b.center);
    meanGradient.fill(0);
    while (pass(l)) {
      double moved = b.distance(b.point, b.center);
      double lag = b.distance(b.point, w);
      b.slack = Math.sqrt(Math.max(0, moved - lag) / gamma) * Math.sqrt(moved + lag);
      // In exact arithmetic the test holds by now. At a solution it compares noise with noise.
      boolean last = gamma >= 4 * (l + 2) / (sigma * sigma);
      if (!Double.isFinite(b.slack)) {
        return false;
      }
      if (last || b.slack <= sigma * moved) {
        if (!oracle.gradient(b.block, b.point, b.value)) {
          return false;
        }
        capped = !(Math.hypot(certify(l), b.slack) <= sigma * moved);
        if (last || !capped) {
          b.block.curvature.suspected = capped;
          return true;
        }
      }
    }
    return false;
  }

  private boolean pass(double l) {
    passes++;
    double a = HpeStep.increment(gamma, l, 1);
    gamma += a;
    double tau = a / gamma;
    Vec u = b.r;
    u.setCombination(1 - tau, b.point, tau, w);
    if (!oracle.gradient(b.block, u, b.value) || b.block.curvature.isExceeded()) {
      return false;
    }
    meanGradient.setCombination(1 - tau, meanGradient, tau, b.value);
    b.descend(b.center, b.step / (1 + 1 / gamma), meanGradient, w);
    Block.approach(b.point, tau, w, b.work);
    return true;
  }

  /** Sets s from one more prox at ũ, and returns ‖λ(∇(ũ) + s) + ũ − u₀‖. */
  private double certify(double l) {
    double lambda = b.step;
    Vec rho = b.r;
    Vec q = b.subgradient;
    // ρ, q and δ are kept times λ, as lengths.
    rho.setCombination(1, b.center, -1, w);
    rho.setScaled(1 / gamma, rho);
    q.setCombination(1, b.point, -1, b.center);
    q.setCombination(1, q, -1, rho);
    q.setCombination(1, q, lambda, b.value);
    b.work.setCombination(1, b.point, -1 / (l + 1), q);
    b.block.resolvent.resolve(lambda / (l + 1), b.work, delta);
    delta.setCombination(1, b.point, -1, delta);
    q.setCombination((l + 1) / lambda, delta, -1 / lambda, q);
    rho.setCombination(1, rho, l + 1, delta);
    return rho.norm();
  }
}
