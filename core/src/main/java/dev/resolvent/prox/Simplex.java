package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.internal.Faces;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.Step;
import java.lang.foreign.MemorySegment;

/** The points without negative entries that have a given sum. */
public final class Simplex extends BuiltInProx {
  private double total;

  Simplex(double total) {
    update(total);
  }

  /** Changes the sum. */
  public void update(double total) {
    this.total = Checks.positive("total", total);
  }

  @Override
  void resolveRange(double step, MemorySegment in, MemorySegment out, long from, long to) {
    double max = Kernel.MAX.active().level1().max(1, in, from, to);
    Kernel.SIMPLEX.active().prox().simplex(in, max, total, out, from, to);
  }

  @Override
  void step(Step step, long from, long to) {
    Kernel.STEP_FREE.active().step().free(step, from, to);
    resolveRange(step.size, step.w, step.xNext, from, to);
  }

  @Override
  Faces faces() {
    return new Faces() {
      @Override
      public boolean isFree(Vec x, int index) {
        return x.get(index) > 0;
      }

      @Override
      public boolean keepsSum() {
        return true;
      }
    };
  }

  @Override
  public boolean isProjection() {
    return true;
  }

  @Override
  public double value(Vec x) {
    // The threshold's error, itself that of a sum, enters once for each entry.
    double allowed = total * slack(x) * (1 + Math.sqrt((double) x.size()));
    return indicator(
        Kernel.MAX.active().level1().max(-1, x.segment(), 0, x.size()) <= 0
            && Math.abs(x.sum() - total) <= allowed);
  }
}
