package dev.resolvent.simd;

import static dev.resolvent.simd.Order.opaque;
import static dev.resolvent.simd.Segments.requireNative;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.EXACT;
import static dev.resolvent.simd.Species.NATIVE;
import static dev.resolvent.simd.Species.comparedEnd;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * {@link ExpKernels} on the Vector API. The tails come first, while C2 still inlines our methods.
 * These loops are long enough to need the casts of {@link Species#EXACT}.
 */
final class VectorExpKernels extends ExpKernels {
  private static final Class<? extends LongVector> EXACT_BITS =
      DOUBLES.withLanes(long.class).vectorType().asSubclass(LongVector.class);

  @Override
  public void exp(MemorySegment x, MemorySegment out, long from, long to) {
    requireNative(x.isNative() && out.isNative());
    long end = comparedEnd(from, to);
    super.exp(x, out, end, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      DoubleVector v = EXACT.cast(fromMemorySegment(DOUBLES, x, at, NATIVE));
      v = v.blend(OVERFLOW, v.compare(GE, OVERFLOW)).blend(UNDERFLOW, v.compare(LE, UNDERFLOW));
      var k = v.fma(LOG2_E, ROUNDER).sub(ROUNDER);
      var r = k.fma(broadcast(DOUBLES, -LN2_LOW), k.fma(broadcast(DOUBLES, -LN2_HIGH), v));
      var r2 = r.mul(r);
      var even = r2.fma(E10, E8).fma(r2, broadcast(DOUBLES, E6));
      even = even.fma(r2, broadcast(DOUBLES, E4)).fma(r2, broadcast(DOUBLES, E2));
      var odd = r2.fma(E11, E9).fma(r2, broadcast(DOUBLES, E7));
      odd = odd.fma(r2, broadcast(DOUBLES, E5)).fma(r2, broadcast(DOUBLES, E3));
      var series = odd.fma(r, even).fma(r2, r).add(1.0);
      var half = k.fma(0.5, ROUNDER);
      var rest = k.sub(half.sub(ROUNDER)).add(ROUNDER);
      var first = half.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles();
      var second = rest.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles();
      EXACT.cast(EXACT.cast(series).mul(first).mul(second)).intoMemorySegment(out, at, NATIVE);
    }
  }

  /** Two passes: as one, the chain of dependent operations is too long to overlap the next. */
  @Override
  void logistic(
      MemorySegment t,
      double c,
      MemorySegment y,
      boolean labels,
      MemorySegment out,
      long from,
      long to) {
    long end = comparedEnd(from, to);
    if (end < to) {
      super.logistic(t, c, y, labels, out, end, to);
    }
    if (from < end) {
      signedDecay(t, c, y, labels, out, from, end);
      logisticOfDecay(y, labels, out, from, end);
    }
  }

  /** Writes exp(−|x|) with the sign of x, which is g(t + c). */
  private static void signedDecay(
      MemorySegment t,
      double c,
      MemorySegment y,
      boolean labels,
      MemorySegment out,
      long from,
      long end) {
    requireNative(t.isNative() && y.isNative() && out.isNative());
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var signed = fromMemorySegment(DOUBLES, t, at, NATIVE).add(c);
      if (labels) {
        signed = signed.mul(fromMemorySegment(DOUBLES, y, at, NATIVE).neg());
      }
      var v = signed.abs().neg();
      v = v.blend(UNDERFLOW, v.compare(LE, UNDERFLOW));
      var rounded = v.fma(LOG2_E, ROUNDER + 600);
      var k = rounded.sub(ROUNDER + 600);
      var r = k.fma(broadcast(DOUBLES, -LN2_LOW), k.fma(broadcast(DOUBLES, -LN2_HIGH), v));
      var r2 = r.mul(r);
      var even = r2.fma(E10, E8).fma(r2, broadcast(DOUBLES, E6));
      even = even.fma(r2, broadcast(DOUBLES, E4)).fma(r2, broadcast(DOUBLES, E2));
      var odd = r2.fma(E11, E9).fma(r2, broadcast(DOUBLES, E7));
      odd = odd.fma(r2, broadcast(DOUBLES, E5)).fma(r2, broadcast(DOUBLES, E3));
      var series = odd.fma(r, even).fma(r2, r).add(1.0);
      // As k is not positive, 2ᵏ⁺⁶⁰⁰ is a normal number.
      var power = EXACT_BITS.cast(rounded.reinterpretAsLongs()).lanewise(LSHL, 52);
      var sign = EXACT_BITS.cast(signed.reinterpretAsLongs()).and(Long.MIN_VALUE);
      var scaled = EXACT.cast(series).mul(power.or(sign).reinterpretAsDoubles());
      EXACT.cast(scaled.mul(0x1p-600)).intoMemorySegment(out, at, NATIVE);
    }
  }

  private static void logisticOfDecay(
      MemorySegment y, boolean labels, MemorySegment out, long from, long end) {
    requireNative(y.isNative() && out.isNative());
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var signed = fromMemorySegment(DOUBLES, out, at, NATIVE);
      var one = broadcast(DOUBLES, 1.0);
      var e = signed.abs();
      // The sign bit itself, as e may have vanished.
      var sign = signed.reinterpretAsLongs().or(ONE_BITS).reinterpretAsDoubles();
      var top = one.blend(e, sign.compare(LT, 0.0));
      var sum = e.add(one);
      var inverse = one.div(sum);
      var quotient = top.mul(inverse);
      var remainder = quotient.fma(sum.sub(one).sub(e), quotient.neg().fma(sum, top));
      var result = remainder.fma(inverse, quotient);
      if (labels) {
        result = result.mul(fromMemorySegment(DOUBLES, y, at, NATIVE).neg());
      }
      result.intoMemorySegment(out, at, NATIVE);
    }
  }

  @Override
  public void log1p(MemorySegment x, MemorySegment out, long from, long to) {
    requireNative(x.isNative() && out.isNative());
    long end = comparedEnd(from, to);
    super.log1p(x, out, end, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      DoubleVector v = EXACT.cast(fromMemorySegment(DOUBLES, x, at, NATIVE));
      var sum = v.add(1.0);
      var extra = v.sub(sum.sub(1.0)).div(sum);
      var bits = EXACT_BITS.cast(sum.reinterpretAsLongs()).add(ONE_BITS - ROOT_HALF_BITS);
      var exponent = EXACT_BITS.cast(bits.lanewise(LSHR, 52)).or(TWO_TO_52_BITS);
      var k = EXACT.cast(exponent.reinterpretAsDoubles()).sub(0x1p52 + 1023);
      var fraction = bits.and(FRACTION_BITS).add(ROOT_HALF_BITS);
      var f = EXACT.cast(fraction.reinterpretAsDoubles()).sub(1.0);
      var s = f.div(f.add(2.0));
      var z = s.mul(s);
      var tail = z.fma(2.0 / 21, 2.0 / 19).fma(z, broadcast(DOUBLES, 2.0 / 17));
      tail = tail.fma(z, broadcast(DOUBLES, 2.0 / 15)).fma(z, broadcast(DOUBLES, 2.0 / 13));
      tail = tail.fma(z, broadcast(DOUBLES, 2.0 / 11)).fma(z, broadcast(DOUBLES, 2.0 / 9));
      tail = tail.fma(z, broadcast(DOUBLES, 2.0 / 7)).fma(z, broadcast(DOUBLES, 2.0 / 5));
      tail = tail.fma(z, broadcast(DOUBLES, 2.0 / 3));
      var small = EXACT.cast(tail).mul(z).sub(f).fma(s, k.fma(broadcast(DOUBLES, LN2_LOW), extra));
      DoubleVector log = EXACT.cast(k.fma(broadcast(DOUBLES, LN2_HIGH), EXACT.cast(small).add(f)));
      // Where 1 + x is infinite or NaN, extra is NaN already.
      log = EXACT.cast(log.blend(Double.NaN, sum.compare(LT, 0.0)));
      log = EXACT.cast(log.blend(Double.NEGATIVE_INFINITY, sum.compare(EQ, 0.0)));
      log = EXACT.cast(log.blend(v, sum.compare(EQ, 1.0)));
      log = EXACT.cast(log.blend(v, sum.compare(GT, Double.MAX_VALUE)));
      log.intoMemorySegment(out, at, NATIVE);
    }
  }

  @Override
  public void scaledLog(MemorySegment x, double factor, long from, long to) {
    requireNative(x.isNative());
    long end = comparedEnd(from, to);
    super.scaledLog(x, factor, end, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      DoubleVector v = EXACT.cast(fromMemorySegment(DOUBLES, x, at, NATIVE));
      var tiny = v.compare(LT, Double.MIN_NORMAL);
      var extra = EXACT.cast(broadcast(DOUBLES, 0.0)).blend(-54 * (LN2_HIGH + LN2_LOW), tiny);
      var normal = v.blend(v.mul(0x1p54), tiny);
      var bits = EXACT_BITS.cast(normal.reinterpretAsLongs()).add(ONE_BITS - ROOT_HALF_BITS);
      var exponent = EXACT_BITS.cast(bits.lanewise(LSHR, 52)).or(TWO_TO_52_BITS);
      var k = EXACT.cast(exponent.reinterpretAsDoubles()).sub(0x1p52 + 1023);
      var fraction = bits.and(FRACTION_BITS).add(ROOT_HALF_BITS);
      var f = EXACT.cast(fraction.reinterpretAsDoubles()).sub(1.0);
      var s = f.div(f.add(2.0));
      var z = s.mul(s);
      var tail = z.fma(2.0 / 21, 2.0 / 19).fma(z, broadcast(DOUBLES, 2.0 / 17));
      tail = tail.fma(z, broadcast(DOUBLES, 2.0 / 15)).fma(z, broadcast(DOUBLES, 2.0 / 13));
      tail = tail.fma(z, broadcast(DOUBLES, 2.0 / 11)).fma(z, broadcast(DOUBLES, 2.0 / 9));
      tail = tail.fma(z, broadcast(DOUBLES, 2.0 / 7)).fma(z, broadcast(DOUBLES, 2.0 / 5));
      tail = tail.fma(z, broadcast(DOUBLES, 2.0 / 3));
      var small = EXACT.cast(tail).mul(z).sub(f).fma(s, k.fma(broadcast(DOUBLES, LN2_LOW), extra));
      DoubleVector log = EXACT.cast(k.fma(broadcast(DOUBLES, LN2_HIGH), EXACT.cast(small).add(f)));
      var ranged = EXACT.cast(v.blend(log, v.compare(LT, Double.POSITIVE_INFINITY)));
      var result = EXACT.cast(ranged.blend(Double.NEGATIVE_INFINITY, v.compare(EQ, 0.0)));
      EXACT.cast(result.mul(factor)).intoMemorySegment(x, at, NATIVE);
    }
  }
}
