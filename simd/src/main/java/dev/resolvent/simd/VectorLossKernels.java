package dev.resolvent.simd;

import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.NATIVE;
import static dev.resolvent.simd.Species.comparedEnd;
import static dev.resolvent.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import java.lang.foreign.MemorySegment;

/** {@link LossKernels} on the Vector API. */
final class VectorLossKernels extends LossKernels {
  VectorLossKernels() {
    super(new VectorExpKernels());
  }

  @Override
  public void huber(
      MemorySegment t,
      double c,
      MemorySegment y,
      double width,
      MemorySegment out,
      long from,
      long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += BYTES) {
      var prediction = fromMemorySegment(DOUBLES, t, at, NATIVE).add(c);
      var error = prediction.sub(fromMemorySegment(DOUBLES, y, at, NATIVE));
      var capped = error.blend(width, error.compare(GE, width));
      capped.blend(-width, error.compare(LE, -width)).intoMemorySegment(out, at, NATIVE);
    }
    super.huber(t, c, y, width, out, end, to);
  }

  @Override
  void wholePower(
      MemorySegment t,
      double c,
      MemorySegment y,
      int products,
      MemorySegment out,
      long from,
      long to) {
    long end = vectorsEnd(from, to);
    for (long at = from * 8; at < end * 8; at += BYTES) {
      var prediction = fromMemorySegment(DOUBLES, t, at, NATIVE).add(c);
      var error = prediction.sub(fromMemorySegment(DOUBLES, y, at, NATIVE));
      var result = error;
      for (int k = 0; k < products; k++) {
        result = result.mul(error.abs());
      }
      result.intoMemorySegment(out, at, NATIVE);
    }
    super.wholePower(t, c, y, products, out, end, to);
  }

  @Override
  void absoluteError(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    long end = vectorsEnd(from, to);
    for (long at = from * 8; at < end * 8; at += BYTES) {
      var prediction = fromMemorySegment(DOUBLES, t, at, NATIVE).add(c);
      var error = prediction.sub(fromMemorySegment(DOUBLES, y, at, NATIVE));
      error.abs().intoMemorySegment(out, at, NATIVE);
    }
    super.absoluteError(t, c, y, out, end, to);
  }

  @Override
  void signAsError(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    long end = comparedEnd(from, to);
    for (long at = from * 8; at < end * 8; at += BYTES) {
      var prediction = fromMemorySegment(DOUBLES, t, at, NATIVE).add(c);
      var below = prediction.compare(LT, fromMemorySegment(DOUBLES, y, at, NATIVE));
      var size = fromMemorySegment(DOUBLES, out, at, NATIVE);
      size.blend(size.neg(), below).intoMemorySegment(out, at, NATIVE);
    }
    super.signAsError(t, c, y, out, end, to);
  }

  @Override
  void margin(MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    long end = vectorsEnd(from, to);
    for (long at = from * 8; at < end * 8; at += BYTES) {
      var prediction = fromMemorySegment(DOUBLES, t, at, NATIVE).add(c);
      prediction.mul(fromMemorySegment(DOUBLES, y, at, NATIVE)).intoMemorySegment(out, at, NATIVE);
    }
    super.margin(t, c, y, out, end, to);
  }

  @Override
  void finishLogistic(MemorySegment y, MemorySegment out, long from, long to) {
    long end = vectorsEnd(from, to);
    for (long at = from * 8; at < end * 8; at += BYTES) {
      var odds = fromMemorySegment(DOUBLES, out, at, NATIVE).add(1.0);
      fromMemorySegment(DOUBLES, y, at, NATIVE).neg().div(odds).intoMemorySegment(out, at, NATIVE);
    }
    super.finishLogistic(y, out, end, to);
  }

  @Override
  void offset(MemorySegment t, double c, MemorySegment out, long from, long to) {
    long end = vectorsEnd(from, to);
    for (long at = from * 8; at < end * 8; at += BYTES) {
      fromMemorySegment(DOUBLES, t, at, NATIVE).add(c).intoMemorySegment(out, at, NATIVE);
    }
    super.offset(t, c, out, end, to);
  }
}
