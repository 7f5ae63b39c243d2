package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernels;
import dev.resolvent.simd.Level1Kernels;
import dev.resolvent.simd.Step;
import java.lang.foreign.MemorySegment;

/** One interval for every coordinate; the whole space and the orthant are cases of it. */
final class Interval extends BuiltInProx {
  private final double lower;
  private final double upper;

  Interval(double lower, double upper) {
    if (!holdsAPoint(lower, upper)) {
      throw empty("", lower, upper);
    }
    this.lower = lower;
    this.upper = upper;
  }

  static boolean holdsAPoint(double lower, double upper) {
    return lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY;
  }

  static IllegalArgumentException empty(String index, double lower, double upper) {
    return new IllegalArgumentException(
        "no number lies between lower%s = %s and upper%s = %s"
            .formatted(index, lower, index, upper));
  }

  @Override
  public void resolve(double step, MemorySegment in, MemorySegment out, long from, long to) {
    Kernels.active().prox().clamp(in, lower, upper, out, from, to);
  }

  @Override
  public void step(Step step, long from, long to) {
    if (lower == Double.NEGATIVE_INFINITY && upper == Double.POSITIVE_INFINITY) {
      Kernels.active().step().free(step, from, to);
    } else {
      Kernels.active().step().clamp(step, lower, upper, from, to);
    }
  }

  @Override
  public double value(Vec x) {
    Level1Kernels level1 = Kernels.active().level1();
    return indicator(
        level1.max(1, x.segment(), 0, x.size()) <= upper
            && -level1.max(-1, x.segment(), 0, x.size()) >= lower);
  }
}
