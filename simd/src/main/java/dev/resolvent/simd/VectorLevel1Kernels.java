package dev.resolvent.simd;

import static dev.resolvent.simd.Order.GROUP_BYTES;
import static dev.resolvent.simd.Order.TILE_BYTES;
import static dev.resolvent.simd.Order.opaque;
import static dev.resolvent.simd.Segments.requireNative;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.LANES;
import static dev.resolvent.simd.Species.NATIVE;
import static dev.resolvent.simd.Species.comparedEnd;
import static dev.resolvent.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.MAX;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/** {@link Level1Kernels} on the Vector API. */
final class VectorLevel1Kernels extends Level1Kernels {
  @Override
  public double dot(MemorySegment x, MemorySegment y, long from, long to) {
    requireNative(x.isNative() && y.isNative());
    long end = Order.groupsEnd(from, to) * 8;
    double total = 0;
    for (long tile = from * 8; tile < end; tile += opaque(TILE_BYTES)) {
      long tileEnd = Math.min(end, tile + TILE_BYTES);
      for (int lane = 0; lane < Order.GROUP; lane += LANES) {
        long first = tile + lane * 8L;
        var partial = DoubleVector.zero(DOUBLES);
        for (long at = first; at < tileEnd; at += opaque(GROUP_BYTES)) {
          var left = fromMemorySegment(DOUBLES, x, at, NATIVE);
          partial = left.mul(fromMemorySegment(DOUBLES, y, at, NATIVE)).add(partial);
        }
        total = total + partial.lane(0) + partial.lane(1);
        if (LANES > 2) {
          total = total + partial.lane(2) + partial.lane(3);
        }
        if (LANES > 4) {
          total = total + partial.lane(4) + partial.lane(5) + partial.lane(6) + partial.lane(7);
        }
      }
    }
    return total + scalarDot(x, y, end / 8, to);
  }

  @Override
  public double sum(MemorySegment x, long from, long to) {
    requireNative(x.isNative());
    long end = Order.groupsEnd(from, to);
    double total = 0;
    for (long tile = from * 8; tile < end * 8; tile += opaque(TILE_BYTES)) {
      long tileEnd = Math.min(end * 8, tile + TILE_BYTES);
      for (int lane = 0; lane < Order.GROUP; lane += LANES) {
        long first = tile + lane * 8L;
        var partial = DoubleVector.zero(DOUBLES);
        for (long at = first; at < tileEnd; at += opaque(GROUP_BYTES)) {
          partial = fromMemorySegment(DOUBLES, x, at, NATIVE).add(partial);
        }
        total = total + partial.lane(0) + partial.lane(1);
        if (LANES > 2) {
          total = total + partial.lane(2) + partial.lane(3);
        }
        if (LANES > 4) {
          total = total + partial.lane(4) + partial.lane(5) + partial.lane(6) + partial.lane(7);
        }
      }
    }
    return total + super.sum(x, end, to);
  }

  @Override
  public double max(double sign, MemorySegment x, long from, long to) {
    requireNative(x.isNative());
    if (!Species.COMPARES) {
      return super.max(sign, x, from, to);
    }
    long end = vectorsEnd(from, to);
    var max = DoubleVector.broadcast(DOUBLES, Double.NEGATIVE_INFINITY);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      max = fromMemorySegment(DOUBLES, x, at, NATIVE).mul(sign).max(max);
    }
    return Math.max(max.reduceLanes(MAX), super.max(sign, x, end, to));
  }

  @Override
  public void scale(double a, MemorySegment x, MemorySegment out, long from, long to) {
    requireNative(x.isNative() && out.isNative());
    long end = vectorsEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      fromMemorySegment(DOUBLES, x, at, NATIVE).mul(a).intoMemorySegment(out, at, NATIVE);
    }
    super.scale(a, x, out, end, to);
  }

  @Override
  public void combine(
      double a, MemorySegment x, double b, MemorySegment y, MemorySegment out, long from, long to) {
    requireNative(x.isNative() && y.isNative() && out.isNative());
    long end = vectorsEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var ax = fromMemorySegment(DOUBLES, x, at, NATIVE).mul(a);
      ax.add(fromMemorySegment(DOUBLES, y, at, NATIVE).mul(b)).intoMemorySegment(out, at, NATIVE);
    }
    super.combine(a, x, b, y, out, end, to);
  }

  @Override
  public void addShifted(
      double a, MemorySegment x, long shift, MemorySegment out, long from, long to) {
    requireNative(x.isNative() && out.isNative());
    long end = vectorsEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var ax = fromMemorySegment(DOUBLES, x, at + shift * 8, NATIVE).mul(a);
      fromMemorySegment(DOUBLES, out, at, NATIVE).add(ax).intoMemorySegment(out, at, NATIVE);
    }
    super.addShifted(a, x, shift, out, end, to);
  }

  @Override
  public void weigh(MemorySegment weights, MemorySegment x, MemorySegment out, long from, long to) {
    requireNative(weights.isNative() && x.isNative() && out.isNative());
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      var weight = fromMemorySegment(DOUBLES, weights, at, NATIVE);
      var product = fromMemorySegment(DOUBLES, x, at, NATIVE).mul(weight);
      product.blend(0.0, weight.compare(EQ, 0.0)).intoMemorySegment(out, at, NATIVE);
    }
    super.weigh(weights, x, out, end, to);
  }
}
