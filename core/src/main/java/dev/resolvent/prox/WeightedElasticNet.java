package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernels;
import dev.resolvent.simd.Step;
import java.lang.foreign.MemorySegment;

/** Σ l1ᵢ·|xᵢ| + (l2ᵢ/2)·xᵢ². */
final class WeightedElasticNet extends BuiltInProx {
  private final Vec l1;
  private final Vec l2;

  WeightedElasticNet(Vec l1, Vec l2) {
    l2.requireSize("l2", l1.size());
    this.l1 = Checks.nonNegative("l1", l1);
    this.l2 = Checks.nonNegative("l2", l2);
  }

  @Override
  void requireDimension(long dimension) {
    Checks.dimension("the elastic net", l1.size(), dimension);
  }

  @Override
  public void resolve(double step, MemorySegment in, MemorySegment out, long from, long to) {
    Kernels.active().prox().shrinkEach(in, step, l1.segment(), l2.segment(), from, out, from, to);
  }

  @Override
  public void step(Step step, long from, long to) {
    Kernels.active().step().shrinkEach(step, l1.segment(), l2.segment(), from, from, to);
  }

  @Override
  public double value(Vec x) {
    requireDimension(x.size());
    double sum = 0;
    for (long i = 0; i < x.size(); i++) {
      sum += ElasticNet.penalty(x.get(i), l1.get(i), l2.get(i));
    }
    return sum;
  }
}
