package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.internal.FusedPass;
import dev.resolvent.internal.Separable;
import dev.resolvent.internal.Structure;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.Step;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * A bound resolvent that can act on a range of a longer vector, and so on one block of a product.
 * The output may be the input.
 */
interface RangeResolvent extends Resolvent, FusedPass, Structure, Separable, Separable.Source {
  void resolve(double step, MemorySegment in, MemorySegment out, long from, long to);

  @Override
  default void resolve(double step, Vec in, Vec out) {
    out.requireSize("out", in.size());
    Checks.require(step > 0, "step", "positive", step);
    resolve(step, in.segment(), out.segment(), 0, in.size());
  }

  @Override
  default void step(Step step, long from, long to) {
    Kernel.STEP_FREE.active().step().free(step, from, to);
    resolve(step.size, step.w, step.xNext, from, to);
  }

  /** Tells whether B acts on each coordinate alone. */
  default boolean isSeparable() {
    return false;
  }

  /** Resolves entry i with step·metricᵢ. Only for a separable B; a projection ignores both. */
  default void resolveEach(
      double step, MemorySegment metric, MemorySegment in, MemorySegment out, long from, long to) {
    resolve(step, in, out, from, to);
  }

  @Override
  default void resolveEach(double step, Vec metric, Vec in, Vec out) {
    metric.requireSize("the metric", in.size());
    out.requireSize("out", in.size());
    resolveEach(step, metric.segment(), in.segment(), out.segment(), 0, in.size());
  }

  @Override
  default @Nullable Separable separable() {
    return isSeparable() ? this : null;
  }
}
