package dev.resolvent.simd;

import static dev.resolvent.simd.Order.GROUP;
import static dev.resolvent.simd.Order.GROUP_BYTES;
import static dev.resolvent.simd.Order.opaque;
import static dev.resolvent.simd.Segments.requireNative;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.LANES;
import static dev.resolvent.simd.Species.NATIVE;
import static dev.resolvent.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link DenseKernels} on the Vector API, a row at a time and with no slices. It serves mapped
 * segments, which {@link VectorDenseKernels} cannot.
 */
class VectorRowKernels extends DenseKernels {
  @Override
  final double dot(Bands a, long row, MemorySegment x) {
    return LANES == 2 ? walk(a, row, x, 0) + walk(a, row, x, 2) : walk(a, row, x, 0);
  }

  /** Adds up the partial sums from a lane on, and those four further on. */
  private static double walk(Bands a, long row, MemorySegment x, int lane) {
    MemorySegment entries = a.entries();
    requireNative(entries.isNative() && x.isNative());
    long start = a.start(row) + lane * 8L;
    long first = (a.firstColumn() + lane) * 8;
    long last = (a.columns() - GROUP) * 8;
    int kept = lane + ((int) (a.columns() - 1) & (GROUP - 1));
    var low = DoubleVector.zero(DOUBLES);
    var high = low;
    for (long at = 0; at < last; at += opaque(GROUP_BYTES)) {
      var v = fromMemorySegment(DOUBLES, x, first + at, NATIVE);
      low = fromMemorySegment(DOUBLES, entries, start + at, NATIVE).fma(v, low);
      if (LANES < GROUP) {
        v = fromMemorySegment(DOUBLES, x, first + 32 + at, NATIVE);
        high = fromMemorySegment(DOUBLES, entries, start + 32 + at, NATIVE).fma(v, high);
      }
    }
    var v = fromMemorySegment(DOUBLES, x, first + last, NATIVE).mul(fromArray(DOUBLES, KEEP, kept));
    low = fromMemorySegment(DOUBLES, entries, start + last, NATIVE).fma(v, low);
    if (LANES == GROUP) {
      double half = (low.lane(0) + low.lane(4)) + (low.lane(1) + low.lane(5));
      return half + ((low.lane(2) + low.lane(6)) + (low.lane(3) + low.lane(7)));
    }
    v =
        fromMemorySegment(DOUBLES, x, first + last + 32, NATIVE)
            .mul(fromArray(DOUBLES, KEEP, kept + 4));
    low = low.add(fromMemorySegment(DOUBLES, entries, start + last + 32, NATIVE).fma(v, high));
    double half = low.lane(0) + low.lane(1);
    return LANES == 2 ? half : half + (low.lane(2) + low.lane(3));
  }

  @Override
  final void addColumns(
      Bands a, long step, MemorySegment y, double keep, MemorySegment out, long from, long to) {
    long end = vectorsEnd(from, to);
    for (int band = 0; band < Bands.COUNT && from < end; band++) {
      long shift = a.start(a.top(band) + step) - a.firstColumn() * 8;
      addRow(
          a.entries(),
          shift,
          factor(a, y, band, step) * keep,
          out,
          a.firstColumn() + from,
          a.firstColumn() + end);
    }
    if (end < to) {
      super.addColumns(a, step, y, keep, out, end, to);
    }
  }

  private static void addRow(
      MemorySegment entries, long shift, double factor, MemorySegment out, long from, long end) {
    requireNative(entries.isNative() && out.isNative());
    var y = DoubleVector.broadcast(DOUBLES, factor);
    for (long at = from * 8; at < end * 8; at += opaque(BYTES)) {
      fromMemorySegment(DOUBLES, entries, shift + at, NATIVE)
          .fma(y, fromMemorySegment(DOUBLES, out, at, NATIVE))
          .intoMemorySegment(out, at, NATIVE);
    }
  }
}
