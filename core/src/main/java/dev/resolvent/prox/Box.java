package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernels;
import dev.resolvent.simd.Step;
import java.lang.foreign.MemorySegment;

/** An interval for each coordinate. */
final class Box extends BuiltInProx {
  private final Vec lower;
  private final Vec upper;

  Box(Vec lower, Vec upper) {
    upper.requireSize("upper", lower.size());
    for (long i = 0; i < lower.size(); i++) {
      if (!Interval.holdsAPoint(lower.get(i), upper.get(i))) {
        throw Interval.empty("[" + i + "]", lower.get(i), upper.get(i));
      }
    }
    this.lower = lower;
    this.upper = upper;
  }

  @Override
  void requireDimension(long dimension) {
    Checks.dimension("the box", lower.size(), dimension);
  }

  @Override
  public void resolve(double step, MemorySegment in, MemorySegment out, long from, long to) {
    Kernels.active().prox().box(in, lower.segment(), upper.segment(), from, out, from, to);
  }

  @Override
  public void step(Step step, long from, long to) {
    Kernels.active().step().box(step, lower.segment(), upper.segment(), from, from, to);
  }

  @Override
  public double value(Vec x) {
    requireDimension(x.size());
    boolean inside = true;
    for (long i = 0; i < x.size(); i++) {
      inside &= lower.get(i) <= x.get(i) && x.get(i) <= upper.get(i);
    }
    return indicator(inside);
  }
}
