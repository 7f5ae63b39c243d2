package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Order.GROUP_BYTES;
import static dev.resolvent.simd.Order.TILE_BYTES;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.LANES;
import static dev.resolvent.simd.Species.NATIVE;
import static dev.resolvent.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/** {@link DenseKernels} on the Vector API. Four rows share each load of x and each store. */
final class VectorDenseKernels extends DenseKernels {
  @Override
  public void multiply(DenseRows a, MemorySegment x, MemorySegment products, long from, long to) {
    long end = Order.groupsEnd(0, a.columns()) * 8;
    long row = from;
    for (; row + 4 <= to; row += 4) {
      multiplyFour(a, row, x, products, end);
      addRestOfFour(a, row, x, products, end);
    }
    for (; row < to; row++) {
      long start = row * a.rowBytes();
      double product = VectorLevel1Kernels.vectorDotAt(a.entries(), start, x, 0, a.columns());
      products.set(DOUBLE, row * 8, product);
    }
  }

  @Override
  public void accumulate(DenseRows a, MemorySegment y, MemorySegment out, long from, long to) {
    long end = vectorsEnd(0, a.columns()) * 8;
    long row = from;
    for (; row + 4 <= to; row += 4) {
      addFour(a, row, y, out, end);
      if (end < a.columns() * 8) {
        accumulateFour(a, row, y, out, end);
      }
    }
    for (; row < to; row++) {
      addOne(a, row, y, out, end);
      accumulateOne(a, row, y, out, end);
    }
  }

  @Override
  public void accumulateAndMultiply(
      DenseRows a,
      MemorySegment y,
      MemorySegment out,
      long from,
      long to,
      long lead,
      MemorySegment x,
      MemorySegment products) {
    long end = Order.groupsEnd(0, a.columns()) * 8;
    long row = from;
    for (; row + 4 <= to; row += 4) {
      addFourMultiplyFour(a, row, y, out, row + lead, x, products, end);
      if (end < a.columns() * 8) {
        accumulateFour(a, row, y, out, end);
        addRestOfFour(a, row + lead, x, products, end);
      }
    }
    super.accumulateAndMultiply(a, y, out, row, to, lead, x, products);
  }

  private static void multiplyFour(
      DenseRows a, long row, MemorySegment x, MemorySegment products, long end) {
    MemorySegment entries = a.entries();
    long r0 = row * a.rowBytes();
    long r1 = r0 + a.rowBytes();
    long r2 = r1 + a.rowBytes();
    long r3 = r2 + a.rowBytes();
    double t0 = 0;
    double t1 = 0;
    double t2 = 0;
    double t3 = 0;
    for (long tile = 0; tile < end; tile += TILE_BYTES) {
      long tileEnd = Math.min(end, tile + TILE_BYTES);
      for (long first = tile; first < tile + GROUP_BYTES; first += BYTES) {
        var s0 = DoubleVector.zero(DOUBLES);
        var s1 = s0;
        var s2 = s0;
        var s3 = s0;
        for (long at = first; at < tileEnd; at += GROUP_BYTES) {
          var v = fromMemorySegment(DOUBLES, x, at, NATIVE);
          s0 = s0.add(fromMemorySegment(DOUBLES, entries, r0 + at, NATIVE).mul(v));
          s1 = s1.add(fromMemorySegment(DOUBLES, entries, r1 + at, NATIVE).mul(v));
          s2 = s2.add(fromMemorySegment(DOUBLES, entries, r2 + at, NATIVE).mul(v));
          s3 = s3.add(fromMemorySegment(DOUBLES, entries, r3 + at, NATIVE).mul(v));
        }
        for (int lane = 0; lane < LANES; lane++) {
          t0 += s0.lane(lane);
          t1 += s1.lane(lane);
          t2 += s2.lane(lane);
          t3 += s3.lane(lane);
        }
      }
    }
    store(products, row, t0, t1, t2, t3);
  }

  private static void addFour(DenseRows a, long row, MemorySegment y, MemorySegment out, long end) {
    MemorySegment entries = a.entries();
    long r0 = row * a.rowBytes();
    long r1 = r0 + a.rowBytes();
    long r2 = r1 + a.rowBytes();
    long r3 = r2 + a.rowBytes();
    double y0 = y.get(DOUBLE, row * 8);
    double y1 = y.get(DOUBLE, row * 8 + 8);
    double y2 = y.get(DOUBLE, row * 8 + 16);
    double y3 = y.get(DOUBLE, row * 8 + 24);
    for (long at = 0; at < end; at += BYTES) {
      fromMemorySegment(DOUBLES, out, at, NATIVE)
          .add(fromMemorySegment(DOUBLES, entries, r0 + at, NATIVE).mul(y0))
          .add(fromMemorySegment(DOUBLES, entries, r1 + at, NATIVE).mul(y1))
          .add(fromMemorySegment(DOUBLES, entries, r2 + at, NATIVE).mul(y2))
          .add(fromMemorySegment(DOUBLES, entries, r3 + at, NATIVE).mul(y3))
          .intoMemorySegment(out, at, NATIVE);
    }
  }

  private static void addOne(DenseRows a, long row, MemorySegment y, MemorySegment out, long end) {
    MemorySegment entries = a.entries();
    long start = row * a.rowBytes();
    double factor = y.get(DOUBLE, row * 8);
    for (long at = 0; at < end; at += BYTES) {
      fromMemorySegment(DOUBLES, out, at, NATIVE)
          .add(fromMemorySegment(DOUBLES, entries, start + at, NATIVE).mul(factor))
          .intoMemorySegment(out, at, NATIVE);
    }
  }

  private static void addFourMultiplyFour(
      DenseRows a,
      long row,
      MemorySegment y,
      MemorySegment out,
      long ahead,
      MemorySegment x,
      MemorySegment products,
      long end) {
    MemorySegment entries = a.entries();
    long r0 = row * a.rowBytes();
    long r1 = r0 + a.rowBytes();
    long r2 = r1 + a.rowBytes();
    long r3 = r2 + a.rowBytes();
    long n0 = ahead * a.rowBytes();
    long n1 = n0 + a.rowBytes();
    long n2 = n1 + a.rowBytes();
    long n3 = n2 + a.rowBytes();
    double y0 = y.get(DOUBLE, row * 8);
    double y1 = y.get(DOUBLE, row * 8 + 8);
    double y2 = y.get(DOUBLE, row * 8 + 16);
    double y3 = y.get(DOUBLE, row * 8 + 24);
    double t0 = 0;
    double t1 = 0;
    double t2 = 0;
    double t3 = 0;
    for (long tile = 0; tile < end; tile += TILE_BYTES) {
      long tileEnd = Math.min(end, tile + TILE_BYTES);
      for (long first = tile; first < tile + GROUP_BYTES; first += BYTES) {
        var s0 = DoubleVector.zero(DOUBLES);
        var s1 = s0;
        var s2 = s0;
        var s3 = s0;
        for (long at = first; at < tileEnd; at += GROUP_BYTES) {
          var v = fromMemorySegment(DOUBLES, x, at, NATIVE);
          s0 = s0.add(fromMemorySegment(DOUBLES, entries, n0 + at, NATIVE).mul(v));
          s1 = s1.add(fromMemorySegment(DOUBLES, entries, n1 + at, NATIVE).mul(v));
          s2 = s2.add(fromMemorySegment(DOUBLES, entries, n2 + at, NATIVE).mul(v));
          s3 = s3.add(fromMemorySegment(DOUBLES, entries, n3 + at, NATIVE).mul(v));
          fromMemorySegment(DOUBLES, out, at, NATIVE)
              .add(fromMemorySegment(DOUBLES, entries, r0 + at, NATIVE).mul(y0))
              .add(fromMemorySegment(DOUBLES, entries, r1 + at, NATIVE).mul(y1))
              .add(fromMemorySegment(DOUBLES, entries, r2 + at, NATIVE).mul(y2))
              .add(fromMemorySegment(DOUBLES, entries, r3 + at, NATIVE).mul(y3))
              .intoMemorySegment(out, at, NATIVE);
        }
        for (int lane = 0; lane < LANES; lane++) {
          t0 += s0.lane(lane);
          t1 += s1.lane(lane);
          t2 += s2.lane(lane);
          t3 += s3.lane(lane);
        }
      }
    }
    store(products, ahead, t0, t1, t2, t3);
  }

  /** Adds to four products the columns from byte {@code first} on, which fill no group. */
  private static void addRestOfFour(
      DenseRows a, long row, MemorySegment x, MemorySegment products, long first) {
    MemorySegment entries = a.entries();
    long stride = a.rowBytes();
    long start = row * stride;
    double t0 = 0;
    double t1 = 0;
    double t2 = 0;
    double t3 = 0;
    for (long at = first; at < a.columns() * 8; at += 8) {
      double v = x.get(DOUBLE, at);
      t0 += entries.get(DOUBLE, start + at) * v;
      t1 += entries.get(DOUBLE, start + stride + at) * v;
      t2 += entries.get(DOUBLE, start + 2 * stride + at) * v;
      t3 += entries.get(DOUBLE, start + 3 * stride + at) * v;
    }
    t0 += products.get(DOUBLE, row * 8);
    t1 += products.get(DOUBLE, row * 8 + 8);
    t2 += products.get(DOUBLE, row * 8 + 16);
    t3 += products.get(DOUBLE, row * 8 + 24);
    store(products, row, t0, t1, t2, t3);
  }

  private static void store(
      MemorySegment products, long row, double t0, double t1, double t2, double t3) {
    products.set(DOUBLE, row * 8, t0);
    products.set(DOUBLE, row * 8 + 8, t1);
    products.set(DOUBLE, row * 8 + 16, t2);
    products.set(DOUBLE, row * 8 + 24, t3);
  }
}
