package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.Step;
import java.lang.foreign.MemorySegment;

/** The Euclidean ball about the origin. */
public final class Ball extends BuiltInProx {
  private double radius;

  Ball(double radius) {
    update(radius);
  }

  /** Changes the radius. */
  public void update(double radius) {
    this.radius = Checks.nonNegative("radius", radius);
  }

  @Override
  void resolveRange(double step, MemorySegment in, MemorySegment out, long from, long to) {
    project(radius, in, out, from, to);
  }

  /** Moves a range towards the origin by at most {@code cut}: the prox of cut·‖x‖. */
  static void shrink(double cut, MemorySegment in, MemorySegment out, long from, long to) {
    double norm = Kernel.DOT.active().level1().norm(in, from, to);
    if (norm <= cut) {
      Kernel.CLAMP.active().prox().clamp(in, 0, 0, out, from, to);
    } else {
      Kernel.SCALE.active().level1().scale(1 - cut / norm, in, out, from, to);
    }
  }

  static void project(double radius, MemorySegment in, MemorySegment out, long from, long to) {
    double norm = Kernel.DOT.active().level1().norm(in, from, to);
    if (norm <= radius) {
      Kernel.SCALE.active().level1().scale(1, in, out, from, to);
    } else if (norm < 0x1p-400 || norm > 0x1p400) {
      // Here radius / norm may leave the range of doubles, so come back to the middle first.
      Kernel.SCALE.active().level1().scale(norm < 1 ? 0x1p600 : 0x1p-600, in, out, from, to);
      Kernel.SCALE
          .active()
          .level1()
          .scale(1 / Kernel.DOT.active().level1().norm(out, from, to), out, out, from, to);
      Kernel.SCALE.active().level1().scale(radius, out, out, from, to);
    } else {
      Kernel.SCALE.active().level1().scale(radius / norm, in, out, from, to);
    }
  }

  @Override
  void step(Step step, long from, long to) {
    double squares = Kernel.STEP_SQUARES.active().step().freeWithSquares(step, from, to);
    double norm = Math.sqrt(squares);
    if (!(norm >= 0x1p-400 && norm <= 0x1p400)) {
      resolveRange(step.size, step.w, step.xNext, from, to);
    } else if (norm > radius) {
      Kernel.SCALE.active().level1().scale(radius / norm, step.w, step.xNext, from, to);
    }
  }

  @Override
  public boolean isProjection() {
    return true;
  }

  @Override
  public Prox conjugate() {
    return Conjugates.ofBall(this, () -> radius);
  }

  @Override
  public double value(Vec x) {
    return indicator(x.norm() <= radius * (1 + slack(x)));
  }
}
