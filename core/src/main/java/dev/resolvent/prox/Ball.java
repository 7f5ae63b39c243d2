package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernels;
import dev.resolvent.simd.Level1Kernels;
import dev.resolvent.simd.Step;
import java.lang.foreign.MemorySegment;

/** The Euclidean ball about the origin. */
final class Ball extends BuiltInProx {
  private final double radius;

  Ball(double radius) {
    this.radius = Checks.nonNegative("radius", radius);
  }

  @Override
  public void resolve(double step, MemorySegment in, MemorySegment out, long from, long to) {
    Level1Kernels level1 = Kernels.active().level1();
    double norm = level1.norm(in, from, to);
    if (norm <= radius) {
      level1.scale(1, in, out, from, to);
    } else if (norm < 0x1p-400 || norm > 0x1p400) {
      // Here radius / norm may leave the range of doubles, so come back to the middle first.
      level1.scale(norm < 1 ? 0x1p600 : 0x1p-600, in, out, from, to);
      level1.scale(1 / level1.norm(out, from, to), out, out, from, to);
      level1.scale(radius, out, out, from, to);
    } else {
      level1.scale(radius / norm, in, out, from, to);
    }
  }

  @Override
  public void step(Step step, long from, long to) {
    double squares = Kernels.active().step().freeWithSquares(step, from, to);
    double norm = Math.sqrt(squares);
    if (!(norm >= 0x1p-400 && norm <= 0x1p400)) {
      resolve(step.size, step.w, step.xNext, from, to);
    } else if (norm > radius) {
      Kernels.active().level1().scale(radius / norm, step.w, step.xNext, from, to);
    }
  }

  @Override
  public double value(Vec x) {
    return indicator(x.norm() <= radius * (1 + slack(x)));
  }
}
