package dev.resolvent.simd;

import static dev.resolvent.simd.Order.opaque;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.NATIVE;
import static dev.resolvent.simd.Species.comparedEnd;
import static dev.resolvent.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import java.lang.foreign.MemorySegment;

/** {@link EntrywiseKernels} on the Vector API. */
final class VectorEntrywiseKernels extends EntrywiseKernels {
  static final EntrywiseKernels VECTOR = new VectorEntrywiseKernels();

  @Override
  public void support(
      MemorySegment in,
      double step,
      MemorySegment metric,
      MemorySegment lower,
      MemorySegment upper,
      MemorySegment out,
      long from,
      long to) {
    long steps = wrap(metric);
    long bounds = wrap(lower);
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var v = fromMemorySegment(DOUBLES, in, at, NATIVE);
      var s = fromMemorySegment(DOUBLES, metric, at & steps, NATIVE).mul(step);
      var low = fromMemorySegment(DOUBLES, lower, at & bounds, NATIVE).mul(s);
      var high = fromMemorySegment(DOUBLES, upper, at & bounds, NATIVE).mul(s);
      var inside = v.blend(high, v.compare(GE, high)).blend(low, v.compare(LE, low));
      v.sub(inside).intoMemorySegment(out, at, NATIVE);
    }
    super.support(in, step, metric, lower, upper, out, end, to);
  }

  @Override
  public void netConjugate(
      MemorySegment in,
      double step,
      MemorySegment metric,
      MemorySegment l1,
      MemorySegment l2,
      MemorySegment out,
      long from,
      long to) {
    long steps = wrap(metric);
    long penalties = wrap(l1);
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var v = fromMemorySegment(DOUBLES, in, at, NATIVE);
      var s = fromMemorySegment(DOUBLES, metric, at & steps, NATIVE).mul(step);
      var high = fromMemorySegment(DOUBLES, l1, at & penalties, NATIVE);
      var ridge = fromMemorySegment(DOUBLES, l2, at & penalties, NATIVE);
      var low = high.neg();
      var inside = v.blend(high, v.compare(GE, high)).blend(low, v.compare(LE, low));
      v.sub(inside).mul(ridge.div(ridge.add(s))).add(inside).intoMemorySegment(out, at, NATIVE);
    }
    super.netConjugate(in, step, metric, l1, l2, out, end, to);
  }

  @Override
  public void barrier(
      MemorySegment in,
      double step,
      MemorySegment metric,
      double sign,
      MemorySegment out,
      long from,
      long to) {
    long steps = wrap(metric);
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var half = fromMemorySegment(DOUBLES, in, at, NATIVE).mul(0.5 * sign);
      var s = fromMemorySegment(DOUBLES, metric, at & steps, NATIVE).mul(step);
      var size = half.abs();
      var root = half.mul(half).add(s).sqrt();
      var larger = root.blend(size, root.compare(GT, Double.MAX_VALUE)).add(size);
      var x = larger.blend(s.div(larger), half.compare(LT, 0.0));
      x.max(Double.MIN_VALUE).mul(sign).intoMemorySegment(out, at, NATIVE);
    }
    super.barrier(in, step, metric, sign, out, end, to);
  }

  @Override
  public void withSigns(
      MemorySegment x, MemorySegment signs, MemorySegment out, long from, long to) {
    long mask = wrap(signs);
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var size = fromMemorySegment(DOUBLES, x, at, NATIVE).abs();
      var negative = fromMemorySegment(DOUBLES, signs, at & mask, NATIVE).compare(LT, 0.0);
      size.blend(size.neg(), negative).add(0.0).intoMemorySegment(out, at, NATIVE);
    }
    super.withSigns(x, signs, out, end, to);
  }

  @Override
  public void slide(
      MemorySegment in,
      double shift,
      MemorySegment normal,
      double scale,
      MemorySegment lower,
      MemorySegment upper,
      MemorySegment out,
      MemorySegment free,
      long from,
      long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var a = fromMemorySegment(DOUBLES, normal, at, NATIVE);
      var v = fromMemorySegment(DOUBLES, in, at, NATIVE).sub(a.mul(shift));
      var low = fromMemorySegment(DOUBLES, lower, at, NATIVE).mul(scale);
      var high = fromMemorySegment(DOUBLES, upper, at, NATIVE).mul(scale);
      var above = v.compare(GE, high);
      var below = v.compare(LE, low);
      v.blend(high, above).blend(low, below).intoMemorySegment(out, at, NATIVE);
      a.blend(0.0, above).blend(0.0, below).intoMemorySegment(free, at, NATIVE);
    }
    super.slide(in, shift, normal, scale, lower, upper, out, free, end, to);
  }

  @Override
  public void omegaStep(MemorySegment z, MemorySegment logs, MemorySegment w, long from, long to) {
    long end = vectorsEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var old = fromMemorySegment(DOUBLES, w, at, NATIVE);
      var log = fromMemorySegment(DOUBLES, logs, at, NATIVE);
      var residual = fromMemorySegment(DOUBLES, z, at, NATIVE).sub(old).sub(log);
      var slope = old.add(1.0);
      var newton = residual.div(slope);
      var k = residual.mul(2.0 / 3).add(slope);
      var change = k.sub(newton.mul(0.5)).div(k.sub(newton)).mul(newton);
      change.mul(old).add(old).intoMemorySegment(w, at, NATIVE);
    }
    super.omegaStep(z, logs, w, end, to);
  }
}
