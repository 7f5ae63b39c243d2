package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Segments.requireNative;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.EXACT;
import static dev.resolvent.simd.Species.LANES;
import static dev.resolvent.simd.Species.NATIVE;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.DoubleVector.zero;

import java.lang.foreign.MemorySegment;

/**
 * {@link StripKernels} on the Vector API. A strip is four vectors wide, or two of eight lanes. Its
 * loads from a row share the bounds check of a slice, which C2 cannot remove if it is mapped.
 */
final class VectorStripKernels extends StripKernels {
  private static final boolean FOUR = 4 * LANES <= FEWEST_COLUMNS;
  private static final long WIDTH = (FOUR ? 4 : 2) * BYTES;

  @Override
  public void transposed(DenseRows a, MemorySegment y, MemorySegment out) {
    if (a.entries().isMapped() || y.isMapped() || out.isMapped()) {
      super.transposed(a, y, out);
    } else {
      walk(a, y, out);
    }
  }

  private static void walk(DenseRows a, MemorySegment y, MemorySegment out) {
    MemorySegment entries = a.entries();
    requireNative(entries.isNative() && y.isNative() && out.isNative());
    long bytes = a.columns() * 8;
    long rowBytes = a.rowBytes();
    long end = a.rows() * 8;
    long spare = a.rows() & 1;
    double first = y.get(DOUBLE, 0) * spare;
    long one = Order.opaque(1);
    for (long next = 0; next < bytes; next += one * WIDTH) {
      long column = Math.min(next, bytes - WIDTH);
      var sums = out.asSlice(column, WIDTH);
      var top = entries.asSlice(column, WIDTH);
      var s0 = fromMemorySegment(DOUBLES, top, 0, NATIVE).mul(first);
      var s1 = fromMemorySegment(DOUBLES, top, BYTES, NATIVE).mul(first);
      var s2 = FOUR ? fromMemorySegment(DOUBLES, top, 2 * BYTES, NATIVE).mul(first) : s0;
      var s3 = FOUR ? fromMemorySegment(DOUBLES, top, 3 * BYTES, NATIVE).mul(first) : s0;
      var t0 = zero(DOUBLES);
      var t1 = t0;
      var t2 = t0;
      var t3 = t0;
      long at = column + spare * rowBytes;
      for (long row = spare * 8; row < end; row += one * 16, at += 2 * rowBytes) {
        var factors = y.asSlice(row, 16);
        var upper = entries.asSlice(at, WIDTH);
        var lower = entries.asSlice(at + rowBytes, WIDTH);
        var u = broadcast(DOUBLES, factors.get(DOUBLE, 0));
        var v = broadcast(DOUBLES, factors.get(DOUBLE, 8));
        s0 = u.fma(fromMemorySegment(DOUBLES, upper, 0, NATIVE), s0);
        s1 = u.fma(fromMemorySegment(DOUBLES, upper, BYTES, NATIVE), s1);
        t0 = v.fma(fromMemorySegment(DOUBLES, lower, 0, NATIVE), t0);
        t1 = v.fma(fromMemorySegment(DOUBLES, lower, BYTES, NATIVE), t1);
        if (FOUR) {
          s2 = u.fma(fromMemorySegment(DOUBLES, upper, 2 * BYTES, NATIVE), s2);
          s3 = u.fma(fromMemorySegment(DOUBLES, upper, 3 * BYTES, NATIVE), s3);
          t2 = v.fma(fromMemorySegment(DOUBLES, lower, 2 * BYTES, NATIVE), t2);
          t3 = v.fma(fromMemorySegment(DOUBLES, lower, 3 * BYTES, NATIVE), t3);
        }
      }
      EXACT.cast(EXACT.cast(s0).add(t0)).intoMemorySegment(sums, 0, NATIVE);
      EXACT.cast(EXACT.cast(s1).add(t1)).intoMemorySegment(sums, BYTES, NATIVE);
      if (FOUR) {
        EXACT.cast(EXACT.cast(s2).add(t2)).intoMemorySegment(sums, 2 * BYTES, NATIVE);
        EXACT.cast(EXACT.cast(s3).add(t3)).intoMemorySegment(sums, 3 * BYTES, NATIVE);
      }
    }
  }
}
