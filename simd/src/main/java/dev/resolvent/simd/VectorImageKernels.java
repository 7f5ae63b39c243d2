package dev.resolvent.simd;

import static dev.resolvent.simd.Order.opaque;
import static dev.resolvent.simd.Segments.requireNative;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.LANES;
import static dev.resolvent.simd.Species.NATIVE;
import static dev.resolvent.simd.Species.comparedEnd;
import static dev.resolvent.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.LT;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/** {@link ImageKernels} on the Vector API. */
final class VectorImageKernels extends ImageKernels {
  static final ImageKernels VECTOR = new VectorImageKernels();

  @Override
  public void filter(
      MemorySegment x,
      long shift,
      long[] offsets,
      double[] weights,
      boolean add,
      MemorySegment out,
      long from,
      long to) {
    requireNative(x.isNative() && out.isNative());
    long end = from + ((to - from) & -(4L * LANES));
    // Four sums at a time hide the latency of a multiply-add, and share each weight's load.
    for (long at = from * 8; at < end * 8; at += opaque(4 * BYTES)) {
      var s0 = DoubleVector.zero(DOUBLES);
      var s1 = s0;
      var s2 = s0;
      var s3 = s0;
      for (long k = 0; k < weights.length; k += opaque(1)) {
        long source = at + (shift + offsets[(int) k]) * 8;
        var weight = DoubleVector.broadcast(DOUBLES, weights[(int) k]);
        s0 = fromMemorySegment(DOUBLES, x, source, NATIVE).fma(weight, s0);
        s1 = fromMemorySegment(DOUBLES, x, source + BYTES, NATIVE).fma(weight, s1);
        s2 = fromMemorySegment(DOUBLES, x, source + 2 * BYTES, NATIVE).fma(weight, s2);
        s3 = fromMemorySegment(DOUBLES, x, source + 3 * BYTES, NATIVE).fma(weight, s3);
      }
      if (add) {
        s0 = fromMemorySegment(DOUBLES, out, at, NATIVE).add(s0);
        s1 = fromMemorySegment(DOUBLES, out, at + BYTES, NATIVE).add(s1);
        s2 = fromMemorySegment(DOUBLES, out, at + 2 * BYTES, NATIVE).add(s2);
        s3 = fromMemorySegment(DOUBLES, out, at + 3 * BYTES, NATIVE).add(s3);
      }
      Species.EXACT.cast(s0).intoMemorySegment(out, at, NATIVE);
      Species.EXACT.cast(s1).intoMemorySegment(out, at + BYTES, NATIVE);
      Species.EXACT.cast(s2).intoMemorySegment(out, at + 2 * BYTES, NATIVE);
      Species.EXACT.cast(s3).intoMemorySegment(out, at + 3 * BYTES, NATIVE);
    }
    filterSingly(x, shift, offsets, weights, add, out, end, to);
  }

  @Override
  public void discs(
      MemorySegment in, long apart, double radius, MemorySegment out, long from, long to) {
    requireNative(in.isNative() && out.isNative());
    double inverse = 1 / radius;
    long end = comparedEnd(from, to);
    long at = from * 8;
    for (; at < end * 8; at += opaque(BYTES)) {
      var a = fromMemorySegment(DOUBLES, in, at, NATIVE);
      var b = fromMemorySegment(DOUBLES, in, at + apart * 8, NATIVE);
      var first = a.mul(inverse);
      var second = b.mul(inverse);
      var squares = first.mul(first).add(second.mul(second));
      if (!squares.compare(LT, HUGE).allTrue()) {
        break;
      }
      var length = squares.blend(1.0, squares.compare(LT, 1.0)).sqrt();
      var factor = DoubleVector.broadcast(DOUBLES, 1.0).div(length);
      a.mul(factor).intoMemorySegment(out, at, NATIVE);
      b.mul(factor).intoMemorySegment(out, at + apart * 8, NATIVE);
    }
    super.discs(in, apart, radius, out, at / 8, to);
  }

  @Override
  public void lengths(MemorySegment in, long apart, MemorySegment out, long from, long to) {
    requireNative(in.isNative() && out.isNative());
    long end = vectorsEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var a = fromMemorySegment(DOUBLES, in, at, NATIVE);
      var b = fromMemorySegment(DOUBLES, in, at + apart * 8, NATIVE);
      a.mul(a).add(b.mul(b)).sqrt().intoMemorySegment(out, at, NATIVE);
    }
    super.lengths(in, apart, out, end, to);
  }

  @Override
  public void pull(
      MemorySegment x,
      double share,
      MemorySegment weights,
      MemorySegment target,
      MemorySegment out,
      long from,
      long to) {
    requireNative(x.isNative() && weights.isNative() && target.isNative() && out.isNative());
    long end = vectorsEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var v = fromMemorySegment(DOUBLES, x, at, NATIVE);
      var weight = fromMemorySegment(DOUBLES, weights, at, NATIVE).mul(share);
      var way = fromMemorySegment(DOUBLES, target, at, NATIVE).sub(v);
      way.mul(weight).add(v).intoMemorySegment(out, at, NATIVE);
    }
    super.pull(x, share, weights, target, out, end, to);
  }
}
