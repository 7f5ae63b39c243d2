package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.internal.Updates;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.Step;
import java.lang.foreign.MemorySegment;

/** Σ l1ᵢ·|xᵢ| + (l2ᵢ/2)·xᵢ². */
public final class WeightedElasticNet extends BuiltInProx {
  private final Vec l1;
  private final Vec l2;

  WeightedElasticNet(Vec l1, Vec l2) {
    this.l1 = l1;
    this.l2 = l2;
    check(l1, l2);
  }

  /** Copies new weights into the vectors that this reads: all, or none if one is refused. */
  public void update(Vec l1, Vec l2) {
    check(l1, l2);
    Updates.both("the weights", this.l1, l1, this.l2, l2);
  }

  private void check(Vec first, Vec second) {
    first.requireSize("l1", l1.size());
    second.requireSize("l2", l1.size());
    Checks.nonNegative("l1", first);
    Checks.nonNegative("l2", second);
  }

  @Override
  void watch(Workspace workspace) {
    workspace.beforeEachSolve(() -> check(l1, l2));
  }

  @Override
  void requireDimension(long dimension) {
    Checks.dimension("the elastic net", l1.size(), dimension);
  }

  @Override
  void resolveRange(double step, MemorySegment in, MemorySegment out, long from, long to) {
    Kernel.SHRINK_EACH
        .active()
        .prox()
        .shrinkEach(in, step, l1.segment(), l2.segment(), from, out, from, to);
  }

  @Override
  void step(Step step, long from, long to) {
    Kernel.STEP_SHRINK_EACH
        .active()
        .step()
        .shrinkEach(step, l1.segment(), l2.segment(), from, from, to);
  }

  @Override
  boolean isSeparable() {
    return true;
  }

  @Override
  void resolveEach(
      double step, MemorySegment metric, MemorySegment in, MemorySegment out, long from, long to) {
    Kernel.METRIC_SHRINK_EACH
        .active()
        .prox()
        .metricShrinkEach(in, step, metric, l1.segment(), l2.segment(), out, from, to);
  }

  @Override
  public Prox conjugate() {
    return Conjugates.ofNet(
        this, Conjugates.Parameter.of(l1), Conjugates.Parameter.of(l2), () -> l2.norm() == 0);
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
