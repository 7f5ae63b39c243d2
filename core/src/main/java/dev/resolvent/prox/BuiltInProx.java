package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** The base of the built-in proxes, which need no scratch space. */
abstract class BuiltInProx implements Prox, RangeResolvent {

  /** Throws if this prox holds data for another dimension. */
  void requireDimension(long dimension) {}

  @Override
  public final void resolve(double step, Vec in, Vec out) {
    requireDimension(in.size());
    resolveWhole(step, in, out);
  }

  @Override
  public final Resolvent bind(Workspace workspace, long dimension) {
    requireDimension(dimension);
    return this;
  }

  static double indicator(boolean inside) {
    return inside ? 0 : Double.POSITIVE_INFINITY;
  }

  /** Bounds the relative rounding error of a sum over x, made once to project and once to test. */
  static double slack(Vec x) {
    return (x.size() + 4) * Math.ulp(1.0);
  }
}
