package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernel;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** The points (t, x) with ‖x‖ ≤ t. */
final class SecondOrderCone extends BuiltInProx {
  @Override
  void requireDimension(long dimension) {
    Checks.atLeastOne("the dimension of a second-order cone", dimension);
  }

  @Override
  void resolveRange(double step, MemorySegment in, MemorySegment out, long from, long to) {
    double norm = Kernel.DOT.active().level1().norm(in, from + 1, to);
    if (norm < Double.POSITIVE_INFINITY) {
      project(norm, in, out, from, to);
    } else {
      Kernel.SCALE.active().level1().scale(0x1p-64, in, out, from, to);
      project(Kernel.DOT.active().level1().norm(out, from + 1, to), out, out, from, to);
      Kernel.SCALE.active().level1().scale(0x1p64, out, out, from, to);
    }
  }

  private static void project(
      double norm, MemorySegment in, MemorySegment out, long from, long to) {
    double t = in.getAtIndex(ValueLayout.JAVA_DOUBLE_UNALIGNED, from);
    if (norm <= t) {
      Kernel.SCALE.active().level1().scale(1, in, out, from, to);
    } else if (norm <= -t) {
      Kernel.CLAMP.active().prox().clamp(in, 0, 0, out, from, to);
    } else {
      double height = 0.5 * t + 0.5 * norm;
      Kernel.SCALE.active().level1().scale(height / norm, in, out, from + 1, to);
      out.setAtIndex(ValueLayout.JAVA_DOUBLE_UNALIGNED, from, height);
    }
  }

  @Override
  public boolean isProjection() {
    return true;
  }

  @Override
  public double value(Vec x) {
    requireDimension(x.size());
    double norm = Kernel.DOT.active().level1().norm(x.segment(), 1, x.size());
    return indicator(norm * (1 - slack(x)) <= x.get(0));
  }

  /** The polar cone is the mirror image. */
  @Override
  public Prox conjugate() {
    return Calculus.scale(this, 1, -1);
  }
}
