package dev.resolvent.method;

import dev.resolvent.method.SaddleOracle.Bounds;
import dev.resolvent.offheap.Vec;
import java.util.function.Function;

/**
 * Korpelevich's extragradient method with proxes, as a hybrid proximal extragradient step:
 *
 * <pre>z̃ = prox(z − λF(z)),  z⁺ = prox(z − λF(z̃)),  r = (z − z⁺)/λ</pre>
 *
 * <p>With b̃ and b⁺ the subgradients that the two proxes give, ε = g(z̃) − g(z⁺) − ⟨b⁺, z̃ − z⁺⟩.
 * Convexity bounds that by ⟨b̃ − b⁺, z̃ − z⁺⟩, which needs no value of g and still meets the
 * inequality.
 */
final class Korpelevich extends HpeStep {
  private final Vec nextX;
  private final Vec nextY;

  private Korpelevich(SaddleOracle oracle, double sigma) {
    super(oracle, sigma);
    nextX = oracle.driver.workspace().vector(x.block.size);
    nextY = oracle.driver.workspace().vector(y.block.size);
  }

  static Function<Driver, Iteration> with(Parameters given) {
    double sigma = given.fraction("sigma", Hpe.SIGMA);
    Bounds bounds = Bounds.of(given);
    return Hpe.with(
        given, driver -> new Korpelevich(SaddleOracle.of(driver, bounds, given), sigma));
  }

  @Override
  double stepSize(double xx, double xy, double yy, double wanted) {
    return Math.min(wanted, sigma / Bounds.top(xx, xy, yy));
  }

  @Override
  boolean attempt() {
    if (!oracle.both(x.center, y.center, x.value, y.value)) {
      return false;
    }
    x.descend(x.value);
    y.descend(y.value);
    if (!oracle.both(x.point, y.point, x.value, y.value)) {
      return false;
    }
    correct(x, nextX);
    correct(y, nextY);
    return true;
  }

  private static void correct(HpeBlock b, Vec next) {
    b.descend(b.center, b.step, b.value, next);
    b.subgradientAt(next, b.r);
    double apart = b.distance(b.point, next);
    if (apart >= Double.MIN_NORMAL) {
      b.work.setScaled(1 / apart, b.work);
      // On a set g is 0, so ε is exact. The rise is negative there only by the rounding of both.
      double rise = b.subgradient.dot(b.work);
      double rate = (b.block.resolvent.isProjection() ? Math.min(rise, 0) : rise) - b.r.dot(b.work);
      b.slack = Math.sqrt(2 * b.step * Math.max(rate, 0)) * Math.sqrt(apart);
    }
    b.r.setCombination(1, b.r, 1, b.value);
  }
}
