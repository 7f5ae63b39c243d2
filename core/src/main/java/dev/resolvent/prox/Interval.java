package dev.resolvent.prox;

import dev.resolvent.internal.Faces;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.Step;
import java.lang.foreign.MemorySegment;

/** One interval for every coordinate; the whole space and the orthant are cases of it. */
public final class Interval extends BuiltInProx {
  private double lower;
  private double upper;

  Interval(double lower, double upper) {
    update(lower, upper);
  }

  /** Changes the bounds: both, or neither if they are refused. */
  public void update(double lower, double upper) {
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
  void resolveRange(double step, MemorySegment in, MemorySegment out, long from, long to) {
    Kernel.CLAMP.active().prox().clamp(in, lower, upper, out, from, to);
  }

  @Override
  void step(Step step, long from, long to) {
    if (isZero()) {
      Kernel.STEP_FREE.active().step().free(step, from, to);
    } else {
      Kernel.STEP_CLAMP.active().step().clamp(step, lower, upper, from, to);
    }
  }

  @Override
  Faces faces() {
    return (x, i) -> lower < x.get(i) && x.get(i) < upper;
  }

  @Override
  public boolean isProjection() {
    return true;
  }

  @Override
  boolean isSeparable() {
    return true;
  }

  @Override
  boolean isZero() {
    return lower == Double.NEGATIVE_INFINITY && upper == Double.POSITIVE_INFINITY;
  }

  @Override
  public Prox conjugate() {
    return Conjugates.ofBox(
        this,
        Conjugates.Parameter.of(() -> lower),
        Conjugates.Parameter.of(() -> upper),
        this::isCone);
  }

  private boolean isCone() {
    return (lower == 0 || Double.isInfinite(lower)) && (upper == 0 || Double.isInfinite(upper));
  }

  @Override
  public double value(Vec x) {
    return indicator(
        Kernel.MAX.active().level1().max(1, x.segment(), 0, x.size()) <= upper
            && -Kernel.MAX.active().level1().max(-1, x.segment(), 0, x.size()) >= lower);
  }
}
