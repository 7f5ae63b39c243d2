package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Order.GROUP;
import static dev.resolvent.simd.Order.GROUP_BYTES;
import static dev.resolvent.simd.Segments.requireNative;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.EXACT;
import static dev.resolvent.simd.Species.LANES;
import static dev.resolvent.simd.Species.NATIVE;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.DoubleVector.zero;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.VectorShuffle;

/**
 * {@link DenseKernels} on the Vector API. A group is one vector of eight lanes, or a low and a high
 * one of four. With two lanes a row is walked twice, as its partial sums would not fit the
 * registers.
 *
 * <p>Rows must be at least a group long. The slices are never allocated: they are there because
 * slices of one length share one bounds check, which makes short rows a third faster. C2 removes a
 * slice only if it is not mapped, and made by a line that nearly every call runs. After the first
 * loop C2 inlines no method of ours, so none is called there.
 */
final class VectorDenseKernels extends VectorRowKernels {
  private static final boolean HALVES = LANES < GROUP;

  /** The bytes of a group that one walk reaches. */
  private static final long SPAN = HALVES ? 32 + BYTES : BYTES;

  private static final VectorShuffle<Double> OTHER_HALF =
      VectorShuffle.fromOp(DOUBLES, k -> k ^ LANES / 2);

  static {
    Segments.profileSlicing();
  }

  @Override
  public void multiply(Bands a, MemorySegment x, MemorySegment products, long from, long to) {
    if (from == to || x.isMapped()) {
      super.multiply(a, x, products, from, to);
    } else {
      multiplyBands(a, x, products, from, to);
    }
  }

  private static void multiplyBands(
      Bands a, MemorySegment x, MemorySegment products, long from, long to) {
    MemorySegment entries = a.entries();
    requireNative(entries.isNative() && x.isNative() && products.isNative());
    long bytes = a.columns() * 8;
    long end = (bytes - 8) & -GROUP_BYTES;
    int kept = (int) (a.columns() - 1) & (GROUP - 1);
    long one = Order.opaque(1);
    var xs = x.asSlice(a.firstColumn() * 8, bytes);
    long top0 = a.top(0);
    long top1 = a.top(1);
    long top2 = a.top(2);
    long top3 = a.top(3);
    var band0 = entries.asSlice(a.start(top0), a.bandBytes());
    var band1 = entries.asSlice(a.start(top1), a.bandBytes());
    var band2 = entries.asSlice(a.start(top2), a.bandBytes());
    var band3 = entries.asSlice(a.start(top3), a.bandBytes());
    for (long step = from; step < to; step += one) {
      long start = step * a.rowBytes();
      double p0 = -0.0;
      double p1 = -0.0;
      double p2 = -0.0;
      double p3 = -0.0;
      int lane = 0;
      do {
        var low0 = zero(DOUBLES);
        var low1 = low0;
        var low2 = low0;
        var low3 = low0;
        var high0 = low0;
        var high1 = low0;
        var high2 = low0;
        var high3 = low0;
        for (long at = lane * 8L; at < end; at += one * GROUP_BYTES) {
          var v = fromMemorySegment(DOUBLES, xs, at, NATIVE);
          low0 = fromMemorySegment(DOUBLES, band0, start + at, NATIVE).fma(v, low0);
          low1 = fromMemorySegment(DOUBLES, band1, start + at, NATIVE).fma(v, low1);
          low2 = fromMemorySegment(DOUBLES, band2, start + at, NATIVE).fma(v, low2);
          low3 = fromMemorySegment(DOUBLES, band3, start + at, NATIVE).fma(v, low3);
          if (HALVES) {
            v = fromMemorySegment(DOUBLES, xs, at + 32, NATIVE);
            high0 = fromMemorySegment(DOUBLES, band0, start + at + 32, NATIVE).fma(v, high0);
            high1 = fromMemorySegment(DOUBLES, band1, start + at + 32, NATIVE).fma(v, high1);
            high2 = fromMemorySegment(DOUBLES, band2, start + at + 32, NATIVE).fma(v, high2);
            high3 = fromMemorySegment(DOUBLES, band3, start + at + 32, NATIVE).fma(v, high3);
          }
        }
        long last = bytes - GROUP_BYTES + lane * 8L;
        var keep = fromArray(DOUBLES, KEEP, kept + lane);
        var v = fromMemorySegment(DOUBLES, xs, last, NATIVE).mul(keep);
        low0 = fromMemorySegment(DOUBLES, band0, start + last, NATIVE).fma(v, low0);
        low1 = fromMemorySegment(DOUBLES, band1, start + last, NATIVE).fma(v, low1);
        low2 = fromMemorySegment(DOUBLES, band2, start + last, NATIVE).fma(v, low2);
        low3 = fromMemorySegment(DOUBLES, band3, start + last, NATIVE).fma(v, low3);
        if (HALVES) {
          keep = fromArray(DOUBLES, KEEP, kept + lane + 4);
          v = fromMemorySegment(DOUBLES, xs, last + 32, NATIVE).mul(keep);
          high0 = fromMemorySegment(DOUBLES, band0, start + last + 32, NATIVE).fma(v, high0);
          high1 = fromMemorySegment(DOUBLES, band1, start + last + 32, NATIVE).fma(v, high1);
          high2 = fromMemorySegment(DOUBLES, band2, start + last + 32, NATIVE).fma(v, high2);
          high3 = fromMemorySegment(DOUBLES, band3, start + last + 32, NATIVE).fma(v, high3);
        }
        low0 = low0.add(HALVES ? high0 : low0.rearrange(OTHER_HALF));
        low1 = low1.add(HALVES ? high1 : low1.rearrange(OTHER_HALF));
        low2 = low2.add(HALVES ? high2 : low2.rearrange(OTHER_HALF));
        low3 = low3.add(HALVES ? high3 : low3.rearrange(OTHER_HALF));
        p0 = (low0.lane(0) + low0.lane(1)) + (LANES == 2 ? p0 : low0.lane(2) + low0.lane(3));
        p1 = (low1.lane(0) + low1.lane(1)) + (LANES == 2 ? p1 : low1.lane(2) + low1.lane(3));
        p2 = (low2.lane(0) + low2.lane(1)) + (LANES == 2 ? p2 : low2.lane(2) + low2.lane(3));
        p3 = (low3.lane(0) + low3.lane(1)) + (LANES == 2 ? p3 : low3.lane(2) + low3.lane(3));
        lane += LANES;
      } while (LANES == 2 && lane < 4);
      products.set(DOUBLE, (top0 + step) * 8, p0);
      products.set(DOUBLE, (top1 + step) * 8, p1);
      products.set(DOUBLE, (top2 + step) * 8, p2);
      products.set(DOUBLE, (top3 + step) * 8, p3);
    }
  }

  @Override
  public void accumulate(Bands a, MemorySegment y, MemorySegment out, long from, long to) {
    if (from == to || out.isMapped()) {
      super.accumulate(a, y, out, from, to);
    } else {
      accumulateBands(a, y, out, from, to);
    }
  }

  private static void accumulateBands(
      Bands a, MemorySegment y, MemorySegment out, long from, long to) {
    MemorySegment entries = a.entries();
    requireNative(entries.isNative() && y.isNative() && out.isNative());
    long bytes = a.columns() * 8;
    long end = (bytes - 8) & -GROUP_BYTES;
    int kept = (int) (a.columns() - 1) & (GROUP - 1);
    long one = Order.opaque(1);
    var outs = out.asSlice(a.firstColumn() * 8, bytes);
    long top0 = a.top(0);
    long top1 = a.top(1);
    long top2 = a.top(2);
    long top3 = a.top(3);
    var band0 = entries.asSlice(a.start(top0), a.bandBytes());
    var band1 = entries.asSlice(a.start(top1), a.bandBytes());
    var band2 = entries.asSlice(a.start(top2), a.bandBytes());
    var band3 = entries.asSlice(a.start(top3), a.bandBytes());
    long repeats0 = a.repeats(0);
    long repeats1 = a.repeats(1);
    long repeats2 = a.repeats(2);
    long repeats3 = a.repeats(3);
    for (long step = from; step < to; step += one) {
      long start = step * a.rowBytes();
      var y0 = broadcast(DOUBLES, step < repeats0 ? 0 : y.get(DOUBLE, (top0 + step) * 8));
      var y1 = broadcast(DOUBLES, step < repeats1 ? 0 : y.get(DOUBLE, (top1 + step) * 8));
      var y2 = broadcast(DOUBLES, step < repeats2 ? 0 : y.get(DOUBLE, (top2 + step) * 8));
      var y3 = broadcast(DOUBLES, step < repeats3 ? 0 : y.get(DOUBLE, (top3 + step) * 8));
      int lane = 0;
      do {
        for (long at = lane * 8L; at < end; at += one * GROUP_BYTES) {
          var sum = fromMemorySegment(DOUBLES, outs, at, NATIVE);
          sum = fromMemorySegment(DOUBLES, band0, start + at, NATIVE).fma(y0, sum);
          sum = fromMemorySegment(DOUBLES, band1, start + at, NATIVE).fma(y1, sum);
          sum = fromMemorySegment(DOUBLES, band2, start + at, NATIVE).fma(y2, sum);
          sum = fromMemorySegment(DOUBLES, band3, start + at, NATIVE).fma(y3, sum);
          EXACT.cast(sum).intoMemorySegment(outs, at, NATIVE);
          if (HALVES) {
            sum = fromMemorySegment(DOUBLES, outs, at + 32, NATIVE);
            sum = fromMemorySegment(DOUBLES, band0, start + at + 32, NATIVE).fma(y0, sum);
            sum = fromMemorySegment(DOUBLES, band1, start + at + 32, NATIVE).fma(y1, sum);
            sum = fromMemorySegment(DOUBLES, band2, start + at + 32, NATIVE).fma(y2, sum);
            sum = fromMemorySegment(DOUBLES, band3, start + at + 32, NATIVE).fma(y3, sum);
            EXACT.cast(sum).intoMemorySegment(outs, at + 32, NATIVE);
          }
        }
        long last = bytes - GROUP_BYTES + lane * 8L;
        var keep = fromArray(DOUBLES, KEEP, kept + lane);
        var sum = fromMemorySegment(DOUBLES, outs, last, NATIVE);
        sum = fromMemorySegment(DOUBLES, band0, start + last, NATIVE).fma(y0.mul(keep), sum);
        sum = fromMemorySegment(DOUBLES, band1, start + last, NATIVE).fma(y1.mul(keep), sum);
        sum = fromMemorySegment(DOUBLES, band2, start + last, NATIVE).fma(y2.mul(keep), sum);
        sum = fromMemorySegment(DOUBLES, band3, start + last, NATIVE).fma(y3.mul(keep), sum);
        EXACT.cast(sum).intoMemorySegment(outs, last, NATIVE);
        if (HALVES) {
          keep = fromArray(DOUBLES, KEEP, kept + lane + 4);
          sum = fromMemorySegment(DOUBLES, outs, last + 32, NATIVE);
          sum = fromMemorySegment(DOUBLES, band0, start + last + 32, NATIVE).fma(y0.mul(keep), sum);
          sum = fromMemorySegment(DOUBLES, band1, start + last + 32, NATIVE).fma(y1.mul(keep), sum);
          sum = fromMemorySegment(DOUBLES, band2, start + last + 32, NATIVE).fma(y2.mul(keep), sum);
          sum = fromMemorySegment(DOUBLES, band3, start + last + 32, NATIVE).fma(y3.mul(keep), sum);
          EXACT.cast(sum).intoMemorySegment(outs, last + 32, NATIVE);
        }
        lane += LANES;
      } while (LANES == 2 && lane < 4);
    }
  }

  @Override
  public void both(
      Bands a,
      MemorySegment x,
      MemorySegment products,
      MemorySegment y,
      MemorySegment out,
      long from,
      long to) {
    if (from == to || x.isMapped() || out.isMapped()) {
      super.both(a, x, products, y, out, from, to);
    } else {
      bothBands(a, x, products, y, out, from, to);
    }
  }

  private static void bothBands(
      Bands a,
      MemorySegment x,
      MemorySegment products,
      MemorySegment y,
      MemorySegment out,
      long from,
      long to) {
    MemorySegment entries = a.entries();
    requireNative(
        entries.isNative()
            && x.isNative()
            && products.isNative()
            && y.isNative()
            && out.isNative());
    long bytes = a.columns() * 8;
    long one = Order.opaque(1);
    var xs = x.asSlice(a.firstColumn() * 8, bytes);
    var outs = out.asSlice(a.firstColumn() * 8, bytes);
    long top0 = a.top(0);
    long top1 = a.top(1);
    long top2 = a.top(2);
    long top3 = a.top(3);
    var band0 = entries.asSlice(a.start(top0), a.bandBytes());
    var band1 = entries.asSlice(a.start(top1), a.bandBytes());
    var band2 = entries.asSlice(a.start(top2), a.bandBytes());
    var band3 = entries.asSlice(a.start(top3), a.bandBytes());
    long repeats0 = a.repeats(0);
    long repeats1 = a.repeats(1);
    long repeats2 = a.repeats(2);
    long repeats3 = a.repeats(3);
    for (long step = from; step < to; step += one) {
      long start = step * a.rowBytes();
      var y0 = broadcast(DOUBLES, step < repeats0 ? 0 : y.get(DOUBLE, (top0 + step) * 8));
      var y1 = broadcast(DOUBLES, step < repeats1 ? 0 : y.get(DOUBLE, (top1 + step) * 8));
      var y2 = broadcast(DOUBLES, step < repeats2 ? 0 : y.get(DOUBLE, (top2 + step) * 8));
      var y3 = broadcast(DOUBLES, step < repeats3 ? 0 : y.get(DOUBLE, (top3 + step) * 8));
      double p0 = -0.0;
      double p1 = -0.0;
      double p2 = -0.0;
      double p3 = -0.0;
      int lane = 0;
      do {
        var low0 = zero(DOUBLES);
        var low1 = low0;
        var low2 = low0;
        var low3 = low0;
        var high0 = low0;
        var high1 = low0;
        var high2 = low0;
        var high3 = low0;
        for (long at = lane * 8L; at < bytes; at += one * GROUP_BYTES) {
          // With all bounds checks at its top, the loop spills fewer registers.
          var xGroup = xs.asSlice(at, SPAN);
          var outGroup = outs.asSlice(at, SPAN);
          var a0 = band0.asSlice(start + at, SPAN);
          var a1 = band1.asSlice(start + at, SPAN);
          var a2 = band2.asSlice(start + at, SPAN);
          var a3 = band3.asSlice(start + at, SPAN);
          var v = fromMemorySegment(DOUBLES, xGroup, 0, NATIVE);
          var sum = fromMemorySegment(DOUBLES, outGroup, 0, NATIVE);
          var entry = fromMemorySegment(DOUBLES, a0, 0, NATIVE);
          low0 = entry.fma(v, low0);
          sum = entry.fma(y0, sum);
          entry = fromMemorySegment(DOUBLES, a1, 0, NATIVE);
          low1 = entry.fma(v, low1);
          sum = entry.fma(y1, sum);
          entry = fromMemorySegment(DOUBLES, a2, 0, NATIVE);
          low2 = entry.fma(v, low2);
          sum = entry.fma(y2, sum);
          entry = fromMemorySegment(DOUBLES, a3, 0, NATIVE);
          low3 = entry.fma(v, low3);
          sum = entry.fma(y3, sum);
          EXACT.cast(sum).intoMemorySegment(outGroup, 0, NATIVE);
          if (HALVES) {
            v = fromMemorySegment(DOUBLES, xGroup, 32, NATIVE);
            sum = fromMemorySegment(DOUBLES, outGroup, 32, NATIVE);
            entry = fromMemorySegment(DOUBLES, a0, 32, NATIVE);
            high0 = entry.fma(v, high0);
            sum = entry.fma(y0, sum);
            entry = fromMemorySegment(DOUBLES, a1, 32, NATIVE);
            high1 = entry.fma(v, high1);
            sum = entry.fma(y1, sum);
            entry = fromMemorySegment(DOUBLES, a2, 32, NATIVE);
            high2 = entry.fma(v, high2);
            sum = entry.fma(y2, sum);
            entry = fromMemorySegment(DOUBLES, a3, 32, NATIVE);
            high3 = entry.fma(v, high3);
            sum = entry.fma(y3, sum);
            EXACT.cast(sum).intoMemorySegment(outGroup, 32, NATIVE);
          }
        }
        low0 = low0.add(HALVES ? high0 : low0.rearrange(OTHER_HALF));
        low1 = low1.add(HALVES ? high1 : low1.rearrange(OTHER_HALF));
        low2 = low2.add(HALVES ? high2 : low2.rearrange(OTHER_HALF));
        low3 = low3.add(HALVES ? high3 : low3.rearrange(OTHER_HALF));
        p0 = (low0.lane(0) + low0.lane(1)) + (LANES == 2 ? p0 : low0.lane(2) + low0.lane(3));
        p1 = (low1.lane(0) + low1.lane(1)) + (LANES == 2 ? p1 : low1.lane(2) + low1.lane(3));
        p2 = (low2.lane(0) + low2.lane(1)) + (LANES == 2 ? p2 : low2.lane(2) + low2.lane(3));
        p3 = (low3.lane(0) + low3.lane(1)) + (LANES == 2 ? p3 : low3.lane(2) + low3.lane(3));
        lane += LANES;
      } while (LANES == 2 && lane < 4);
      if (step >= repeats0) {
        products.set(DOUBLE, (top0 + step) * 8, products.get(DOUBLE, (top0 + step) * 8) + p0);
      }
      if (step >= repeats1) {
        products.set(DOUBLE, (top1 + step) * 8, products.get(DOUBLE, (top1 + step) * 8) + p1);
      }
      if (step >= repeats2) {
        products.set(DOUBLE, (top2 + step) * 8, products.get(DOUBLE, (top2 + step) * 8) + p2);
      }
      if (step >= repeats3) {
        products.set(DOUBLE, (top3 + step) * 8, products.get(DOUBLE, (top3 + step) * 8) + p3);
      }
    }
  }
}
