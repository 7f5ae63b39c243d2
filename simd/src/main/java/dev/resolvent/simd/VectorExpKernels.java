package dev.resolvent.simd;

import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.NATIVE;
import static dev.resolvent.simd.Species.comparedEnd;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import java.lang.foreign.MemorySegment;

/** {@link ExpKernels} on the Vector API. */
final class VectorExpKernels extends ExpKernels {
  @Override
  void exp(MemorySegment x, long from, long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += BYTES) {
      var v = fromMemorySegment(DOUBLES, x, at, NATIVE);
      v = v.blend(OVERFLOW, v.compare(GE, OVERFLOW)).blend(UNDERFLOW, v.compare(LE, UNDERFLOW));
      var k = v.mul(LOG2_E).add(ROUNDER).sub(ROUNDER);
      var r = v.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
      var r2 = r.mul(r);
      var even = r2.mul(1.0 / 479001600).add(1.0 / 3628800).mul(r2).add(1.0 / 40320);
      even = even.mul(r2).add(1.0 / 720).mul(r2).add(1.0 / 24).mul(r2).add(1.0 / 2);
      var odd = r2.mul(1.0 / 6227020800.0).add(1.0 / 39916800).mul(r2).add(1.0 / 362880);
      odd = odd.mul(r2).add(1.0 / 5040).mul(r2).add(1.0 / 120).mul(r2).add(1.0 / 6);
      var series = odd.mul(r).add(even).mul(r2).add(r).add(1.0);
      var half = k.mul(0.5).add(ROUNDER);
      var rest = k.sub(half.sub(ROUNDER)).add(ROUNDER);
      var first = half.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles();
      var second = rest.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles();
      series.mul(first).mul(second).intoMemorySegment(x, at, NATIVE);
    }
    super.exp(x, end, to);
  }

  @Override
  void scaledLog(MemorySegment x, double factor, long from, long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += BYTES) {
      var v = fromMemorySegment(DOUBLES, x, at, NATIVE);
      var tiny = v.compare(LT, Double.MIN_NORMAL);
      var bits = v.blend(v.mul(0x1p54), tiny).reinterpretAsLongs().add(ONE_BITS - ROOT_HALF_BITS);
      var field = bits.lanewise(LSHR, 52).or(TWO_TO_52_BITS).reinterpretAsDoubles();
      var biased = field.sub(0x1p52 + 1023);
      var k = biased.blend(biased.sub(54.0), tiny);
      var m = bits.and(FRACTION_BITS).add(ROOT_HALF_BITS).reinterpretAsDoubles();
      var s = m.sub(1.0).div(m.add(1.0));
      var z = s.mul(s);
      var tail = z.mul(2.0 / 21).add(2.0 / 19).mul(z).add(2.0 / 17).mul(z).add(2.0 / 15);
      tail = tail.mul(z).add(2.0 / 13).mul(z).add(2.0 / 11).mul(z).add(2.0 / 9);
      tail = tail.mul(z).add(2.0 / 7).mul(z).add(2.0 / 5).mul(z).add(2.0 / 3);
      var log = tail.mul(z).mul(s).add(k.mul(LN2_LOW)).add(s.add(s)).add(k.mul(LN2_HIGH));
      var ranged = v.blend(log, v.compare(LT, Double.POSITIVE_INFINITY));
      var result = ranged.blend(Double.NEGATIVE_INFINITY, v.compare(EQ, 0.0));
      result.mul(factor).intoMemorySegment(x, at, NATIVE);
    }
    super.scaledLog(x, factor, end, to);
  }
}
