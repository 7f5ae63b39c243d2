package dev.resolvent.simd;

import static dev.resolvent.simd.Order.GROUP_BYTES;
import static dev.resolvent.simd.Order.TILE_BYTES;
import static dev.resolvent.simd.Order.opaque;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.LANES;
import static dev.resolvent.simd.Species.NATIVE;
import static dev.resolvent.simd.Species.comparedEnd;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/** {@link ProxKernels} on the Vector API. */
final class VectorProxKernels extends ProxKernels {
  @Override
  public void clamp(
      MemorySegment in, double lower, double upper, MemorySegment out, long from, long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var v = fromMemorySegment(DOUBLES, in, at, NATIVE);
      var inside = v.blend(upper, v.compare(GE, upper)).blend(lower, v.compare(LE, lower));
      inside.intoMemorySegment(out, at, NATIVE);
    }
    super.clamp(in, lower, upper, out, end, to);
  }

  @Override
  public void box(
      MemorySegment in,
      MemorySegment lower,
      MemorySegment upper,
      long base,
      MemorySegment out,
      long from,
      long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var v = fromMemorySegment(DOUBLES, in, at, NATIVE);
      var low = fromMemorySegment(DOUBLES, lower, at - base * 8, NATIVE);
      var high = fromMemorySegment(DOUBLES, upper, at - base * 8, NATIVE);
      var inside = v.blend(high, v.compare(GE, high)).blend(low, v.compare(LE, low));
      inside.intoMemorySegment(out, at, NATIVE);
    }
    super.box(in, lower, upper, base, out, end, to);
  }

  @Override
  public void shrink(
      MemorySegment in, double cut, double factor, MemorySegment out, long from, long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var v = fromMemorySegment(DOUBLES, in, at, NATIVE);
      var inside = v.blend(cut, v.compare(GE, cut)).blend(-cut, v.compare(LE, -cut));
      v.sub(inside).mul(factor).intoMemorySegment(out, at, NATIVE);
    }
    super.shrink(in, cut, factor, out, end, to);
  }

  @Override
  public void shrinkEach(
      MemorySegment in,
      double step,
      MemorySegment l1,
      MemorySegment l2,
      long base,
      MemorySegment out,
      long from,
      long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var v = fromMemorySegment(DOUBLES, in, at, NATIVE);
      var high = fromMemorySegment(DOUBLES, l1, at - base * 8, NATIVE).mul(step);
      var low = high.neg();
      var divisor = fromMemorySegment(DOUBLES, l2, at - base * 8, NATIVE).mul(step).add(1.0);
      var inside = v.blend(high, v.compare(GE, high)).blend(low, v.compare(LE, low));
      v.sub(inside).div(divisor).intoMemorySegment(out, at, NATIVE);
    }
    super.shrinkEach(in, step, l1, l2, base, out, end, to);
  }

  @Override
  public void metricShrink(
      MemorySegment in,
      double step,
      MemorySegment metric,
      double l1,
      double l2,
      MemorySegment out,
      long from,
      long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var v = fromMemorySegment(DOUBLES, in, at, NATIVE);
      var own = fromMemorySegment(DOUBLES, metric, at, NATIVE).mul(step);
      var high = own.mul(l1);
      var low = high.neg();
      var divisor = own.mul(l2).add(1.0);
      var inside = v.blend(high, v.compare(GE, high)).blend(low, v.compare(LE, low));
      v.sub(inside).div(divisor).intoMemorySegment(out, at, NATIVE);
    }
    super.metricShrink(in, step, metric, l1, l2, out, end, to);
  }

  @Override
  public void metricShrinkEach(
      MemorySegment in,
      double step,
      MemorySegment metric,
      MemorySegment l1,
      MemorySegment l2,
      MemorySegment out,
      long from,
      long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var v = fromMemorySegment(DOUBLES, in, at, NATIVE);
      var own = fromMemorySegment(DOUBLES, metric, at, NATIVE).mul(step);
      var high = fromMemorySegment(DOUBLES, l1, at - from * 8, NATIVE).mul(own);
      var low = high.neg();
      var divisor = fromMemorySegment(DOUBLES, l2, at - from * 8, NATIVE).mul(own).add(1.0);
      var inside = v.blend(high, v.compare(GE, high)).blend(low, v.compare(LE, low));
      v.sub(inside).div(divisor).intoMemorySegment(out, at, NATIVE);
    }
    metricShrinkFrom(in, step, metric, l1, l2, from, out, end, to);
  }

  @Override
  double nextThreshold(
      MemorySegment in, double max, double threshold, double total, long from, long to) {
    if (!Species.COMPARES) {
      return super.nextThreshold(in, max, threshold, total, from, to);
    }
    long end = Order.groupsEnd(from, to) * 8;
    var zero = DoubleVector.zero(DOUBLES);
    double sum = 0;
    long count = 0;
    for (long tile = from * 8; tile < end; tile += opaque(TILE_BYTES)) {
      long tileEnd = Math.min(end, tile + TILE_BYTES);
      for (int lane = 0; lane < Order.GROUP; lane += LANES) {
        long first = tile + lane * 8L;
        var partial = zero;
        for (long at = first; at < tileEnd; at += opaque(GROUP_BYTES)) {
          var v = fromMemorySegment(DOUBLES, in, at, NATIVE).sub(max);
          var above = v.compare(GT, threshold);
          partial = zero.blend(v, above).add(partial);
          count += above.trueCount();
        }
        sum = sum + partial.lane(0) + partial.lane(1);
        if (LANES > 2) {
          sum = sum + partial.lane(2) + partial.lane(3);
        }
        if (LANES > 4) {
          sum = sum + partial.lane(4) + partial.lane(5) + partial.lane(6) + partial.lane(7);
        }
      }
    }
    return finishThreshold(in, max, threshold, sum - total, (double) count, end, to * 8);
  }

  @Override
  void excess(
      MemorySegment in, double max, double threshold, MemorySegment out, long from, long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var v = fromMemorySegment(DOUBLES, in, at, NATIVE).sub(max).sub(threshold);
      v.blend(0.0, v.compare(LE, 0.0)).intoMemorySegment(out, at, NATIVE);
    }
    super.excess(in, max, threshold, out, end, to);
  }
}
