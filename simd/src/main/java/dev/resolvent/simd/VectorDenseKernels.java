package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Order.GROUP_BYTES;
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
    if (LANES == 2) {
      // Row by row: the partial sums of four rows would not fit the registers.
      super.multiply(a, x, products, from, to);
      return;
    }
    long end = Order.groupsEnd(0, a.columns()) * 8;
    for (long row = from; row < to; row++) {
      multiplyGroups(a, row, x, products, end);
      if (end < a.columns() * 8) {
        multiplyRest(a, row, x, products, end);
      }
    }
  }

  @Override
  public void accumulate(DenseRows a, MemorySegment y, MemorySegment out, long from, long to) {
    long end = vectorsEnd(0, a.columns()) * 8;
    for (long row = from; row < to; row++) {
      accumulateVectors(a, row, y, out, end);
      if (end < a.columns() * 8) {
        accumulateBands(a, row, y, out, end);
      }
    }
  }

  @Override
  void accumulateRow(DenseRows a, long row, double factor, MemorySegment out, long first) {
    long start = row * a.rowBytes();
    long end = vectorsEnd(first / 8, a.columns()) * 8;
    for (long at = first; at < end; at += BYTES) {
      fromMemorySegment(DOUBLES, out, at, NATIVE)
          .add(fromMemorySegment(DOUBLES, a.entries(), start + at, NATIVE).mul(factor))
          .intoMemorySegment(out, at, NATIVE);
    }
    super.accumulateRow(a, row, factor, out, end);
  }

  /**
   * Sets the products of one row in each band, over their whole groups. With four lanes, a row
   * takes two vectors of partial sums.
   */
  private static void multiplyGroups(
      DenseRows a, long row, MemorySegment x, MemorySegment products, long end) {
    MemorySegment entries = a.entries();
    long bandRows = a.bandRows();
    long gap = bandRows * a.rowBytes();
    long start0 = row * a.rowBytes();
    long start1 = start0 + gap;
    long start2 = start1 + gap;
    long start3 = start2 + gap;
    var s0 = DoubleVector.zero(DOUBLES);
    var s1 = s0;
    var s2 = s0;
    var s3 = s0;
    var upper0 = s0;
    var upper1 = s0;
    var upper2 = s0;
    var upper3 = s0;
    for (long at = 0; at < end; at += GROUP_BYTES) {
      var v = fromMemorySegment(DOUBLES, x, at, NATIVE);
      s0 = s0.add(fromMemorySegment(DOUBLES, entries, start0 + at, NATIVE).mul(v));
      s1 = s1.add(fromMemorySegment(DOUBLES, entries, start1 + at, NATIVE).mul(v));
      s2 = s2.add(fromMemorySegment(DOUBLES, entries, start2 + at, NATIVE).mul(v));
      s3 = s3.add(fromMemorySegment(DOUBLES, entries, start3 + at, NATIVE).mul(v));
      if (LANES == 4) {
        var u = fromMemorySegment(DOUBLES, x, at + BYTES, NATIVE);
        upper0 =
            upper0.add(fromMemorySegment(DOUBLES, entries, start0 + BYTES + at, NATIVE).mul(u));
        upper1 =
            upper1.add(fromMemorySegment(DOUBLES, entries, start1 + BYTES + at, NATIVE).mul(u));
        upper2 =
            upper2.add(fromMemorySegment(DOUBLES, entries, start2 + BYTES + at, NATIVE).mul(u));
        upper3 =
            upper3.add(fromMemorySegment(DOUBLES, entries, start3 + BYTES + at, NATIVE).mul(u));
      }
    }
    double t0;
    double t1;
    double t2;
    double t3;
    if (LANES == 4) {
      s0 = s0.add(upper0);
      s1 = s1.add(upper1);
      s2 = s2.add(upper2);
      s3 = s3.add(upper3);
      t0 = (s0.lane(0) + s0.lane(1)) + (s0.lane(2) + s0.lane(3));
      t1 = (s1.lane(0) + s1.lane(1)) + (s1.lane(2) + s1.lane(3));
      t2 = (s2.lane(0) + s2.lane(1)) + (s2.lane(2) + s2.lane(3));
      t3 = (s3.lane(0) + s3.lane(1)) + (s3.lane(2) + s3.lane(3));
    } else {
      t0 = (s0.lane(0) + s0.lane(4)) + (s0.lane(1) + s0.lane(5));
      t0 += (s0.lane(2) + s0.lane(6)) + (s0.lane(3) + s0.lane(7));
      t1 = (s1.lane(0) + s1.lane(4)) + (s1.lane(1) + s1.lane(5));
      t1 += (s1.lane(2) + s1.lane(6)) + (s1.lane(3) + s1.lane(7));
      t2 = (s2.lane(0) + s2.lane(4)) + (s2.lane(1) + s2.lane(5));
      t2 += (s2.lane(2) + s2.lane(6)) + (s2.lane(3) + s2.lane(7));
      t3 = (s3.lane(0) + s3.lane(4)) + (s3.lane(1) + s3.lane(5));
      t3 += (s3.lane(2) + s3.lane(6)) + (s3.lane(3) + s3.lane(7));
    }
    products.set(DOUBLE, row * 8, t0);
    products.set(DOUBLE, (row + bandRows) * 8, t1);
    products.set(DOUBLE, (row + 2 * bandRows) * 8, t2);
    products.set(DOUBLE, (row + 3 * bandRows) * 8, t3);
  }

  /** A group fills one, two or four vectors. */
  @Override
  double dotGroups(DenseRows a, long row, MemorySegment x, long end) {
    MemorySegment entries = a.entries();
    long start = row * a.rowBytes();
    var s0 = DoubleVector.zero(DOUBLES);
    var s1 = s0;
    var s2 = s0;
    var s3 = s0;
    for (long at = 0; at < end; at += GROUP_BYTES) {
      var v0 = fromMemorySegment(DOUBLES, x, at, NATIVE);
      s0 = s0.add(fromMemorySegment(DOUBLES, entries, start + at, NATIVE).mul(v0));
      if (LANES < 8) {
        var v2 = fromMemorySegment(DOUBLES, x, at + 32, NATIVE);
        s2 = s2.add(fromMemorySegment(DOUBLES, entries, start + at + 32, NATIVE).mul(v2));
      }
      if (LANES < 4) {
        var v1 = fromMemorySegment(DOUBLES, x, at + 16, NATIVE);
        var v3 = fromMemorySegment(DOUBLES, x, at + 48, NATIVE);
        s1 = s1.add(fromMemorySegment(DOUBLES, entries, start + at + 16, NATIVE).mul(v1));
        s3 = s3.add(fromMemorySegment(DOUBLES, entries, start + at + 48, NATIVE).mul(v3));
      }
    }
    if (LANES == 8) {
      double first = (s0.lane(0) + s0.lane(4)) + (s0.lane(1) + s0.lane(5));
      return first + ((s0.lane(2) + s0.lane(6)) + (s0.lane(3) + s0.lane(7)));
    }
    s0 = s0.add(s2);
    if (LANES == 4) {
      return (s0.lane(0) + s0.lane(1)) + (s0.lane(2) + s0.lane(3));
    }
    s1 = s1.add(s3);
    return (s0.lane(0) + s0.lane(1)) + (s1.lane(0) + s1.lane(1));
  }

  /** Adds to four products the columns from byte {@code first} on, which fill no group. */
  private static void multiplyRest(
      DenseRows a, long row, MemorySegment x, MemorySegment products, long first) {
    MemorySegment entries = a.entries();
    long gap = a.bandRows() * a.rowBytes();
    long start = row * a.rowBytes();
    double t0 = 0;
    double t1 = 0;
    double t2 = 0;
    double t3 = 0;
    for (long at = first; at < a.columns() * 8; at += 8) {
      double v = x.get(DOUBLE, at);
      t0 += entries.get(DOUBLE, start + at) * v;
      t1 += entries.get(DOUBLE, start + gap + at) * v;
      t2 += entries.get(DOUBLE, start + 2 * gap + at) * v;
      t3 += entries.get(DOUBLE, start + 3 * gap + at) * v;
    }
    add(products, row, t0);
    add(products, row + a.bandRows(), t1);
    add(products, row + 2 * a.bandRows(), t2);
    add(products, row + 3 * a.bandRows(), t3);
  }

  private static void add(MemorySegment products, long row, double term) {
    products.set(DOUBLE, row * 8, products.get(DOUBLE, row * 8) + term);
  }

  private static void accumulateVectors(
      DenseRows a, long row, MemorySegment y, MemorySegment out, long end) {
    MemorySegment entries = a.entries();
    long gap = a.bandRows() * a.rowBytes();
    long start = row * a.rowBytes();
    double y0 = y.get(DOUBLE, row * 8);
    double y1 = y.get(DOUBLE, (row + a.bandRows()) * 8);
    double y2 = y.get(DOUBLE, (row + 2 * a.bandRows()) * 8);
    double y3 = y.get(DOUBLE, (row + 3 * a.bandRows()) * 8);
    for (long at = 0; at < end; at += BYTES) {
      fromMemorySegment(DOUBLES, out, at, NATIVE)
          .add(fromMemorySegment(DOUBLES, entries, start + at, NATIVE).mul(y0))
          .add(fromMemorySegment(DOUBLES, entries, start + gap + at, NATIVE).mul(y1))
          .add(fromMemorySegment(DOUBLES, entries, start + 2 * gap + at, NATIVE).mul(y2))
          .add(fromMemorySegment(DOUBLES, entries, start + 3 * gap + at, NATIVE).mul(y3))
          .intoMemorySegment(out, at, NATIVE);
    }
  }
}
