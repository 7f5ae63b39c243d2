package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.Step;
import java.lang.foreign.MemorySegment;

/** l1·‖x‖₁ + (l2/2)·‖x‖². */
public final class ElasticNet extends BuiltInProx {
  private double l1;
  private double l2;

  ElasticNet(double l1, double l2) {
    update(l1, l2);
  }

  /** Changes the weights: both, or neither if one is refused. */
  public void update(double l1, double l2) {
    Checks.nonNegative("l1", l1);
    this.l2 = Checks.nonNegative("l2", l2);
    this.l1 = l1;
  }

  static double penalty(double x, double l1, double l2) {
    return (l1 + 0.5 * l2 * Math.abs(x)) * Math.abs(x);
  }

  @Override
  void resolveRange(double step, MemorySegment in, MemorySegment out, long from, long to) {
    Kernel.SHRINK.active().prox().shrink(in, l1 * step, 1 / (l2 * step + 1), out, from, to);
  }

  @Override
  void step(Step step, long from, long to) {
    Kernel.STEP_SHRINK.active().step().shrink(step, l1, l2, from, to);
  }

  @Override
  boolean isSeparable() {
    return true;
  }

  @Override
  void resolveEach(
      double step, MemorySegment metric, MemorySegment in, MemorySegment out, long from, long to) {
    Kernel.METRIC_SHRINK.active().prox().metricShrink(in, step, metric, l1, l2, out, from, to);
  }

  @Override
  public Prox conjugate() {
    return Conjugates.ofNet(
        this, Conjugates.Parameter.of(() -> l1), Conjugates.Parameter.of(() -> l2), () -> l2 == 0);
  }

  @Override
  public double value(Vec x) {
    double sum = 0;
    for (long i = 0; i < x.size(); i++) {
      sum += penalty(x.get(i), l1, l2);
    }
    return sum;
  }
}
