package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Order.opaque;
import static dev.resolvent.simd.ProxKernels.clamped;

/**
 * The two halves of a reflected Halpern step on a linear program. Each takes a proximal step,
 * reflects it and pulls it towards the anchor in one walk. NaN passes through.
 */
public class HalpernKernels {
  static final HalpernKernels SCALAR = new HalpernKernels();

  HalpernKernels() {}

  /** Takes next = clip(point + step·(image − cost)). */
  public void primal(HalpernPass p, long from, long to) {
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double x = p.point.get(DOUBLE, at);
      double descent = p.image.get(DOUBLE, at) - p.cost.get(DOUBLE, at);
      double w = descent * p.primalSteps.get(DOUBLE, at) + x;
      finish(p, at, x, clamped(w, p.lower.get(DOUBLE, at), p.upper.get(DOUBLE, at)));
    }
  }

  /** Takes next = σ·(clip(v) − v), with v = image − point/σ. */
  public void dual(HalpernPass p, long from, long to) {
    double inverse = 1 / p.dualStep;
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double y = p.point.get(DOUBLE, at);
      double v = p.image.get(DOUBLE, at) - y * inverse;
      double inside = clamped(v, p.lower.get(DOUBLE, at), p.upper.get(DOUBLE, at));
      finish(p, at, y, (inside - v) * p.dualStep);
    }
  }

  private static void finish(HalpernPass p, long at, double point, double next) {
    double reflected = next - point + next;
    p.next.set(DOUBLE, at, next);
    p.reflected.set(DOUBLE, at, reflected);
    p.point.set(DOUBLE, at, (p.anchor.get(DOUBLE, at) - reflected) * p.pull + reflected);
  }
}
