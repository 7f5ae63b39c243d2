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

  @Override
  public void pixelStep(PixelRow r, double step, double share, long from, long to) {
    MemorySegment z = r.point;
    MemorySegment next = r.next;
    MemorySegment target = r.target;
    MemorySegment weights = r.weights;
    MemorySegment lower = r.lower;
    MemorySegment moves = r.moves;
    requireNative(z.isNative() && next.isNative() && target.isNative());
    requireNative(weights.isNative() && lower.isNative() && moves.isNative());
    long end = vectorsEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      long pixel = at + r.pixelsAt * 8;
      long right = at + r.horizontalAt * 8;
      var x = fromMemorySegment(DOUBLES, z, pixel, NATIVE);
      var vertical =
          fromMemorySegment(DOUBLES, z, at + r.aboveAt * 8, NATIVE)
              .sub(fromMemorySegment(DOUBLES, z, at + r.verticalAt * 8, NATIVE));
      var horizontal =
          fromMemorySegment(DOUBLES, z, right - 8, NATIVE)
              .sub(fromMemorySegment(DOUBLES, z, right, NATIVE));
      var w = x.sub(vertical.add(horizontal).mul(step));
      var weight = fromMemorySegment(DOUBLES, weights, at + r.weightsAt * 8, NATIVE).mul(share);
      var image = fromMemorySegment(DOUBLES, target, pixel, NATIVE).sub(w).mul(weight).add(w);
      var move = image.sub(x);
      image.add(move).intoMemorySegment(lower, at, NATIVE);
      move.intoMemorySegment(moves, at, NATIVE);
      move.mul(r.stretch).add(x).intoMemorySegment(next, pixel, NATIVE);
    }
    super.pixelStep(r, step, share, end, to);
  }

  @Override
  public void pairStep(PixelRow r, double step, double radius, long from, long to) {
    MemorySegment z = r.point;
    MemorySegment next = r.next;
    MemorySegment upper = r.upper;
    MemorySegment lower = r.lower;
    MemorySegment moves = r.moves;
    MemorySegment horizontalMoves = r.horizontalMoves;
    requireNative(z.isNative() && next.isNative() && upper.isNative());
    requireNative(lower.isNative() && moves.isNative() && horizontalMoves.isNative());
    double inverse = 1 / radius;
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      long down = at + r.verticalAt * 8;
      long right = at + r.horizontalAt * 8;
      var oldA = fromMemorySegment(DOUBLES, z, down, NATIVE);
      var oldB = fromMemorySegment(DOUBLES, z, right, NATIVE);
      var here = fromMemorySegment(DOUBLES, upper, at, NATIVE);
      var a = fromMemorySegment(DOUBLES, lower, at, NATIVE).sub(here).mul(step).add(oldA);
      var b = fromMemorySegment(DOUBLES, upper, at + 8, NATIVE).sub(here).mul(step).add(oldB);
      var first = a.mul(inverse);
      var second = b.mul(inverse);
      var squares = first.mul(first).add(second.mul(second));
      var length = squares.blend(1.0, squares.compare(LT, 1.0)).sqrt();
      var factor = DoubleVector.broadcast(DOUBLES, 1.0).div(length);
      var moveA = a.mul(factor).sub(oldA);
      var moveB = b.mul(factor).sub(oldB);
      moveA.intoMemorySegment(moves, at, NATIVE);
      moveB.intoMemorySegment(horizontalMoves, at, NATIVE);
      moveA.mul(r.stretch).add(oldA).intoMemorySegment(next, down, NATIVE);
      moveB.mul(r.stretch).add(oldB).intoMemorySegment(next, right, NATIVE);
    }
    super.pairStep(r, step, radius, end, to);
  }
}
