package dev.resolvent.method;

import dev.resolvent.method.SaddleOracle.Bounds;
import dev.resolvent.offheap.Vec;
import java.util.function.Function;

/**
 * T-BD, Tseng's method by blocks, from He's thesis <i>Accelerated algorithms for composite
 * saddle-point problems and applications</i>. The y block already sees the new x:
 *
 * <pre>x̃ = prox₁(x − λ∇ₓΨ(x, y)),  ỹ = prox₂(y + λ∇ᵧΨ(x̃, y))</pre>
 */
final class TsengBlocks extends HpeStep {
  private TsengBlocks(SaddleOracle oracle, double sigma) {
    super(oracle, sigma);
  }

  static Function<Driver, Iteration> with(Parameters given) {
    double sigma = given.share("sigma", Hpe.SIGMA);
    Bounds bounds = Bounds.of(given);
    return Hpe.with(
        given, driver -> new TsengBlocks(SaddleOracle.of(driver, bounds, given), sigma));
  }

  @Override
  double stepSize(double xx, double xy, double yy, double wanted) {
    double unit = Math.max(xy, Math.max(xx, yy));
    double a = xx / unit;
    double b = xy / unit;
    double d = yy / unit;
    return Math.min(wanted, sigma / unit / Math.sqrt(Bounds.top(a * a, a * b, d * d + b * b)));
  }

  @Override
  boolean attempt() {
    if (!descend(x, y.center) || !descend(y, x.point)) {
      return false;
    }
    oracle.fix(x.block, y.point);
    return conclude(x) && conclude(y);
  }

  private boolean descend(HpeBlock b, Vec other) {
    oracle.fix(b.block, other);
    if (!oracle.gradient(b.block, b.center, b.value)) {
      return false;
    }
    b.descend(b.value);
    return true;
  }

  private boolean conclude(HpeBlock b) {
    boolean running = oracle.gradient(b.block, b.point, b.value);
    b.r.setCombination(1, b.value, 1, b.subgradient);
    return running;
  }
}
