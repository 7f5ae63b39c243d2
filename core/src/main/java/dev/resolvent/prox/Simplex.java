package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernels;
import dev.resolvent.simd.Step;
import java.lang.foreign.MemorySegment;

/** The points without negative entries that have a given sum. */
final class Simplex extends BuiltInProx {
  private final double total;

  Simplex(double total) {
    this.total = Checks.positive("total", total);
  }

  @Override
  public void resolve(double step, MemorySegment in, MemorySegment out, long from, long to) {
    double max = Kernels.active().level1().max(1, in, from, to);
    Kernels.active().prox().simplex(in, max, total, out, from, to);
  }

  @Override
  public void step(Step step, long from, long to) {
    Kernels.active().step().free(step, from, to);
    resolve(step.size, step.w, step.xNext, from, to);
  }

  @Override
  public double value(Vec x) {
    // The threshold's error, itself that of a sum, enters once for each entry.
    double allowed = total * slack(x) * (1 + Math.sqrt((double) x.size()));
    return indicator(
        Kernels.active().level1().max(-1, x.segment(), 0, x.size()) <= 0
            && Math.abs(x.sum() - total) <= allowed);
  }
}
