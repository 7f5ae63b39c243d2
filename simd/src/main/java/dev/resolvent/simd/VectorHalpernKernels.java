package dev.resolvent.simd;

import static dev.resolvent.simd.Order.opaque;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.NATIVE;
import static dev.resolvent.simd.Species.comparedEnd;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;

/** {@link HalpernKernels} on the Vector API. */
final class VectorHalpernKernels extends HalpernKernels {
  static final HalpernKernels VECTOR = new VectorHalpernKernels();

  @Override
  public void primal(HalpernPass p, long from, long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var x = fromMemorySegment(DOUBLES, p.point, at, NATIVE);
      var image = fromMemorySegment(DOUBLES, p.image, at, NATIVE);
      var descent = image.sub(fromMemorySegment(DOUBLES, p.cost, at, NATIVE));
      var w = descent.mul(fromMemorySegment(DOUBLES, p.primalSteps, at, NATIVE)).add(x);
      var low = fromMemorySegment(DOUBLES, p.lower, at, NATIVE);
      var high = fromMemorySegment(DOUBLES, p.upper, at, NATIVE);
      var next = w.blend(high, w.compare(GE, high)).blend(low, w.compare(LE, low));
      var reflected = next.sub(x).add(next);
      var away = fromMemorySegment(DOUBLES, p.anchor, at, NATIVE).sub(reflected);
      next.intoMemorySegment(p.next, at, NATIVE);
      reflected.intoMemorySegment(p.reflected, at, NATIVE);
      away.mul(p.pull).add(reflected).intoMemorySegment(p.point, at, NATIVE);
    }
    super.primal(p, end, to);
  }

  @Override
  public void dual(HalpernPass p, long from, long to) {
    long end = comparedEnd(from, to);
    double inverse = 1 / p.dualStep;
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var y = fromMemorySegment(DOUBLES, p.point, at, NATIVE);
      var v = fromMemorySegment(DOUBLES, p.image, at, NATIVE).sub(y.mul(inverse));
      var low = fromMemorySegment(DOUBLES, p.lower, at, NATIVE);
      var high = fromMemorySegment(DOUBLES, p.upper, at, NATIVE);
      var inside = v.blend(high, v.compare(GE, high)).blend(low, v.compare(LE, low));
      var next = inside.sub(v).mul(p.dualStep);
      var reflected = next.sub(y).add(next);
      var away = fromMemorySegment(DOUBLES, p.anchor, at, NATIVE).sub(reflected);
      next.intoMemorySegment(p.next, at, NATIVE);
      reflected.intoMemorySegment(p.reflected, at, NATIVE);
      away.mul(p.pull).add(reflected).intoMemorySegment(p.point, at, NATIVE);
    }
    super.dual(p, end, to);
  }
}
