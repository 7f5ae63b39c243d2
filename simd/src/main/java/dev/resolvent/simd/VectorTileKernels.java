package dev.resolvent.simd;

import static dev.resolvent.simd.Segments.requireNative;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.LANES;
import static dev.resolvent.simd.Species.NATIVE;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.DoubleVector.zero;

import java.lang.foreign.MemorySegment;

/** {@link TileKernels} on the Vector API. A tile is two vectors wide. */
final class VectorTileKernels extends TileKernels {
  private static final int WIDTH = 2 * LANES;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void multiply(
      double[] left, int row, double[] right, int sliver, int depth, double[] tile) {
    var s0 = zero(DOUBLES);
    var s1 = s0;
    var s2 = s0;
    var s3 = s0;
    var t0 = s0;
    var t1 = s0;
    var t2 = s0;
    var t3 = s0;

    for (int k = 0; k < depth; k++) {
      var low = fromArray(DOUBLES, right, sliver + k * WIDTH);
      var high = fromArray(DOUBLES, right, sliver + k * WIDTH + LANES);
      var a = broadcast(DOUBLES, left[row + k]);
      s0 = a.fma(low, s0);
      t0 = a.fma(high, t0);
      a = broadcast(DOUBLES, left[row + k + LEFT_STRIDE]);
      s1 = a.fma(low, s1);
      t1 = a.fma(high, t1);
      a = broadcast(DOUBLES, left[row + k + 2 * LEFT_STRIDE]);
      s2 = a.fma(low, s2);
      t2 = a.fma(high, t2);
      a = broadcast(DOUBLES, left[row + k + 3 * LEFT_STRIDE]);
      s3 = a.fma(low, s3);
      t3 = a.fma(high, t3);
    }
    s0.intoArray(tile, 0);
    t0.intoArray(tile, LANES);
    s1.intoArray(tile, 2 * LANES);
    t1.intoArray(tile, 3 * LANES);
    s2.intoArray(tile, 4 * LANES);
    t2.intoArray(tile, 5 * LANES);
    s3.intoArray(tile, 6 * LANES);
    t3.intoArray(tile, 7 * LANES);
  }

  @Override
  public void merge(
      double[] tile, int rows, int columns, double alpha, double beta, DenseRows c, long start) {
    if (columns < WIDTH) {
      super.merge(tile, rows, columns, alpha, beta, c, start);
      return;
    }
    MemorySegment entries = c.entries();
    requireNative(entries.isNative());
    long at = start;
    for (int i = 0, stride = (int) Order.opaque(WIDTH); i < rows * WIDTH; i += stride) {
      var low = fromArray(DOUBLES, tile, i).mul(alpha);
      var high = fromArray(DOUBLES, tile, i + LANES).mul(alpha);
      if (beta == 0) {
        low.intoMemorySegment(entries, at, NATIVE);
        high.intoMemorySegment(entries, at + BYTES, NATIVE);
      } else {
        low.add(fromMemorySegment(DOUBLES, entries, at, NATIVE).mul(beta))
            .intoMemorySegment(entries, at, NATIVE);
        high.add(fromMemorySegment(DOUBLES, entries, at + BYTES, NATIVE).mul(beta))
            .intoMemorySegment(entries, at + BYTES, NATIVE);
      }
      at += c.rowBytes();
    }
  }

  @Override
  public void packRight(DenseRows b, long start, int depth, int columns, double[] right) {
    int end = columns & -WIDTH;
    packRightFrom(end, b, start, depth, columns, right);
    MemorySegment entries = b.entries();
    requireNative(entries.isNative());
    int stride = (int) Order.opaque(WIDTH);
    for (int k = 0; k < depth; k++) {
      long row = start + k * b.rowBytes();
      for (int j = 0; j < end; j += stride) {
        int to = j * depth + k * WIDTH;
        fromMemorySegment(DOUBLES, entries, row + j * 8L, NATIVE).intoArray(right, to);
        fromMemorySegment(DOUBLES, entries, row + j * 8L + BYTES, NATIVE)
            .intoArray(right, to + LANES);
      }
    }
  }
}
