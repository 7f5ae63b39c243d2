package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.internal.Faces;
import dev.resolvent.internal.Updates;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.Step;
import java.lang.foreign.MemorySegment;

/** An interval for each coordinate. */
public final class Box extends BuiltInProx {
  private final Vec lower;
  private final Vec upper;

  Box(Vec lower, Vec upper) {
    this.lower = lower;
    this.upper = upper;
    check(lower, upper);
  }

  /** Copies new bounds into the vectors that this box reads: all, or none if one is refused. */
  public void update(Vec lower, Vec upper) {
    check(lower, upper);
    Updates.both("the bounds", this.lower, lower, this.upper, upper);
  }

  private void check(Vec low, Vec high) {
    low.requireSize("lower", lower.size());
    high.requireSize("upper", lower.size());
    for (long i = 0; i < low.size(); i++) {
      if (!Interval.holdsAPoint(low.get(i), high.get(i))) {
        throw Interval.empty("[" + i + "]", low.get(i), high.get(i));
      }
    }
  }

  @Override
  void watch(Workspace workspace) {
    workspace.beforeEachSolve(() -> check(lower, upper));
  }

  @Override
  void requireDimension(long dimension) {
    Checks.dimension("the box", lower.size(), dimension);
  }

  @Override
  void resolveRange(double step, MemorySegment in, MemorySegment out, long from, long to) {
    Kernel.BOX.active().prox().box(in, lower.segment(), upper.segment(), from, out, from, to);
  }

  @Override
  void step(Step step, long from, long to) {
    Kernel.STEP_BOX.active().step().box(step, lower.segment(), upper.segment(), from, from, to);
  }

  @Override
  Faces faces() {
    return (x, i) -> lower.get(i) < x.get(i) && x.get(i) < upper.get(i);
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
  public Prox conjugate() {
    return Conjugates.ofBox(
        this, Conjugates.Parameter.of(lower), Conjugates.Parameter.of(upper), Formula.FUNCTION);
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
