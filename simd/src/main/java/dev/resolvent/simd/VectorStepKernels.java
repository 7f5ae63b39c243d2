package dev.resolvent.simd;

import static dev.resolvent.simd.Order.GROUP_BYTES;
import static dev.resolvent.simd.Order.TILE_BYTES;
import static dev.resolvent.simd.Order.opaque;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.LANES;
import static dev.resolvent.simd.Species.NATIVE;
import static dev.resolvent.simd.Species.comparedEnd;
import static dev.resolvent.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link StepKernels} on the Vector API. Clamps compare and blend: on x86, {@code min} and {@code
 * max} cost several instructions each, for the sake of NaN and signed zeros.
 */
final class VectorStepKernels extends StepKernels {
  @Override
  public void free(Step s, long from, long to) {
    long end = vectorsEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var x = fromMemorySegment(DOUBLES, s.x, at, NATIVE);
      var f = fromMemorySegment(DOUBLES, s.f, at, NATIVE);
      var drift = x.sub(fromMemorySegment(DOUBLES, s.xBefore, at, NATIVE)).mul(s.inertia);
      var pull = x.sub(fromMemorySegment(DOUBLES, s.anchor, at, NATIVE)).mul(s.shift);
      var rebound = f.sub(fromMemorySegment(DOUBLES, s.fBefore, at, NATIVE)).mul(s.reflection);
      var w = x.add(drift.sub(pull.add(f).mul(s.size)).sub(rebound));
      w.intoMemorySegment(s.w, at, NATIVE);
      w.intoMemorySegment(s.xNext, at, NATIVE);
    }
    super.free(s, end, to);
  }

  @Override
  public double freeWithSquares(Step s, long from, long to) {
    long end = Order.groupsEnd(from, to);
    double total = 0;
    for (long tile = from * 8; tile < end * 8; tile += opaque(TILE_BYTES)) {
      long tileEnd = Math.min(end * 8, tile + TILE_BYTES);
      for (int lane = 0; lane < Order.GROUP; lane += LANES) {
        long first = tile + lane * 8L;
        total = addSquares(s, first, tileEnd, total);
      }
    }
    return total + super.freeWithSquares(s, end, to);
  }

  private static double addSquares(Step s, long first, long end, double total) {
    var partial = DoubleVector.zero(DOUBLES);
    for (long at = first; at < end; at += opaque(GROUP_BYTES)) {
      var x = fromMemorySegment(DOUBLES, s.x, at, NATIVE);
      var f = fromMemorySegment(DOUBLES, s.f, at, NATIVE);
      var drift = x.sub(fromMemorySegment(DOUBLES, s.xBefore, at, NATIVE)).mul(s.inertia);
      var pull = x.sub(fromMemorySegment(DOUBLES, s.anchor, at, NATIVE)).mul(s.shift);
      var rebound = f.sub(fromMemorySegment(DOUBLES, s.fBefore, at, NATIVE)).mul(s.reflection);
      var w = x.add(drift.sub(pull.add(f).mul(s.size)).sub(rebound));
      w.intoMemorySegment(s.w, at, NATIVE);
      w.intoMemorySegment(s.xNext, at, NATIVE);
      partial = w.mul(w).add(partial);
    }
    total = total + partial.lane(0) + partial.lane(1);
    if (LANES > 2) {
      total = total + partial.lane(2) + partial.lane(3);
    }
    if (LANES > 4) {
      total = total + partial.lane(4) + partial.lane(5) + partial.lane(6) + partial.lane(7);
    }
    return total;
  }

  @Override
  public void clamp(Step s, double lower, double upper, long from, long to) {
    long end = comparedEnd(from, to);
    var low = DoubleVector.broadcast(DOUBLES, lower);
    var high = DoubleVector.broadcast(DOUBLES, upper);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var x = fromMemorySegment(DOUBLES, s.x, at, NATIVE);
      var f = fromMemorySegment(DOUBLES, s.f, at, NATIVE);
      var drift = x.sub(fromMemorySegment(DOUBLES, s.xBefore, at, NATIVE)).mul(s.inertia);
      var pull = x.sub(fromMemorySegment(DOUBLES, s.anchor, at, NATIVE)).mul(s.shift);
      var rebound = f.sub(fromMemorySegment(DOUBLES, s.fBefore, at, NATIVE)).mul(s.reflection);
      var w = x.add(drift.sub(pull.add(f).mul(s.size)).sub(rebound));
      w.intoMemorySegment(s.w, at, NATIVE);
      var inside = w.blend(high, w.compare(GE, high)).blend(low, w.compare(LE, low));
      inside.intoMemorySegment(s.xNext, at, NATIVE);
    }
    super.clamp(s, lower, upper, end, to);
  }

  @Override
  public void box(Step s, MemorySegment lower, MemorySegment upper, long base, long from, long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var x = fromMemorySegment(DOUBLES, s.x, at, NATIVE);
      var f = fromMemorySegment(DOUBLES, s.f, at, NATIVE);
      var drift = x.sub(fromMemorySegment(DOUBLES, s.xBefore, at, NATIVE)).mul(s.inertia);
      var pull = x.sub(fromMemorySegment(DOUBLES, s.anchor, at, NATIVE)).mul(s.shift);
      var rebound = f.sub(fromMemorySegment(DOUBLES, s.fBefore, at, NATIVE)).mul(s.reflection);
      var w = x.add(drift.sub(pull.add(f).mul(s.size)).sub(rebound));
      w.intoMemorySegment(s.w, at, NATIVE);
      var low = fromMemorySegment(DOUBLES, lower, at - base * 8, NATIVE);
      var high = fromMemorySegment(DOUBLES, upper, at - base * 8, NATIVE);
      var inside = w.blend(high, w.compare(GE, high)).blend(low, w.compare(LE, low));
      inside.intoMemorySegment(s.xNext, at, NATIVE);
    }
    super.box(s, lower, upper, base, end, to);
  }

  @Override
  public void shrink(Step s, double l1, double l2, long from, long to) {
    long end = comparedEnd(from, to);
    var high = DoubleVector.broadcast(DOUBLES, l1 * s.size);
    var low = high.neg();
    double factor = 1 / (l2 * s.size + 1);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var x = fromMemorySegment(DOUBLES, s.x, at, NATIVE);
      var f = fromMemorySegment(DOUBLES, s.f, at, NATIVE);
      var drift = x.sub(fromMemorySegment(DOUBLES, s.xBefore, at, NATIVE)).mul(s.inertia);
      var pull = x.sub(fromMemorySegment(DOUBLES, s.anchor, at, NATIVE)).mul(s.shift);
      var rebound = f.sub(fromMemorySegment(DOUBLES, s.fBefore, at, NATIVE)).mul(s.reflection);
      var w = x.add(drift.sub(pull.add(f).mul(s.size)).sub(rebound));
      w.intoMemorySegment(s.w, at, NATIVE);
      var inside = w.blend(high, w.compare(GE, high)).blend(low, w.compare(LE, low));
      w.sub(inside).mul(factor).intoMemorySegment(s.xNext, at, NATIVE);
    }
    super.shrink(s, l1, l2, end, to);
  }

  @Override
  public void shrinkEach(
      Step s, MemorySegment l1, MemorySegment l2, long base, long from, long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var x = fromMemorySegment(DOUBLES, s.x, at, NATIVE);
      var f = fromMemorySegment(DOUBLES, s.f, at, NATIVE);
      var drift = x.sub(fromMemorySegment(DOUBLES, s.xBefore, at, NATIVE)).mul(s.inertia);
      var pull = x.sub(fromMemorySegment(DOUBLES, s.anchor, at, NATIVE)).mul(s.shift);
      var rebound = f.sub(fromMemorySegment(DOUBLES, s.fBefore, at, NATIVE)).mul(s.reflection);
      var w = x.add(drift.sub(pull.add(f).mul(s.size)).sub(rebound));
      w.intoMemorySegment(s.w, at, NATIVE);
      var high = fromMemorySegment(DOUBLES, l1, at - base * 8, NATIVE).mul(s.size);
      var low = high.neg();
      var divisor = fromMemorySegment(DOUBLES, l2, at - base * 8, NATIVE).mul(s.size).add(1.0);
      var inside = w.blend(high, w.compare(GE, high)).blend(low, w.compare(LE, low));
      w.sub(inside).div(divisor).intoMemorySegment(s.xNext, at, NATIVE);
    }
    super.shrinkEach(s, l1, l2, base, end, to);
  }
}
