package dev.resolvent.simd;

import static dev.resolvent.simd.Segments.requireNative;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.NATIVE;
import static dev.resolvent.simd.Species.comparedEnd;
import static dev.resolvent.simd.Species.vectorsEnd;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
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
    requireNative(t.isNative() && y.isNative() && out.isNative());
    long end = comparedEnd(from, to);
    for (long at = from * 8, stride = Order.opaque(BYTES); at < end * 8; at += stride) {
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
    requireNative(t.isNative() && y.isNative() && out.isNative());
    long end = vectorsEnd(from, to);
    for (long at = from * 8, stride = Order.opaque(BYTES); at < end * 8; at += stride) {
      var prediction = fromMemorySegment(DOUBLES, t, at, NATIVE).add(c);
      var error = prediction.sub(fromMemorySegment(DOUBLES, y, at, NATIVE));
      var result = error;
      for (int k = 0; k < products; k++) {
        result = error.abs().mul(result);
      }
      result.intoMemorySegment(out, at, NATIVE);
    }
    super.wholePower(t, c, y, products, out, end, to);
  }

  @Override
  void absoluteError(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    requireNative(t.isNative() && y.isNative() && out.isNative());
    long end = vectorsEnd(from, to);
    for (long at = from * 8, stride = Order.opaque(BYTES); at < end * 8; at += stride) {
      var prediction = fromMemorySegment(DOUBLES, t, at, NATIVE).add(c);
      var error = prediction.sub(fromMemorySegment(DOUBLES, y, at, NATIVE));
      error.abs().intoMemorySegment(out, at, NATIVE);
    }
    super.absoluteError(t, c, y, out, end, to);
  }

  @Override
  void signAsError(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    requireNative(t.isNative() && y.isNative() && out.isNative());
    long end = comparedEnd(from, to);
    for (long at = from * 8, stride = Order.opaque(BYTES); at < end * 8; at += stride) {
      var prediction = fromMemorySegment(DOUBLES, t, at, NATIVE).add(c);
      var below = prediction.compare(LT, fromMemorySegment(DOUBLES, y, at, NATIVE));
      var size = fromMemorySegment(DOUBLES, out, at, NATIVE);
      size.blend(size.neg(), below).intoMemorySegment(out, at, NATIVE);
    }
    super.signAsError(t, c, y, out, end, to);
  }

  @Override
  public void valueFromSlope(
      MemorySegment t,
      double c,
      MemorySegment y,
      MemorySegment slopes,
      double a,
      double b,
      MemorySegment out,
      long from,
      long to) {
    requireNative(t.isNative() && y.isNative() && slopes.isNative() && out.isNative());
    long end = vectorsEnd(from, to);
    for (long at = from * 8, stride = Order.opaque(BYTES); at < end * 8; at += stride) {
      var prediction = fromMemorySegment(DOUBLES, t, at, NATIVE).add(c);
      var error = prediction.sub(fromMemorySegment(DOUBLES, y, at, NATIVE));
      var slope = fromMemorySegment(DOUBLES, slopes, at, NATIVE);
      error.mul(a).sub(slope.mul(b)).mul(slope).intoMemorySegment(out, at, NATIVE);
    }
    super.valueFromSlope(t, c, y, slopes, a, b, out, end, to);
  }

  @Override
  void minusSize(MemorySegment t, double c, MemorySegment out, long from, long to) {
    requireNative(t.isNative() && out.isNative());
    long end = vectorsEnd(from, to);
    for (long at = from * 8, stride = Order.opaque(BYTES); at < end * 8; at += stride) {
      var prediction = fromMemorySegment(DOUBLES, t, at, NATIVE).add(c);
      prediction.abs().neg().intoMemorySegment(out, at, NATIVE);
    }
    super.minusSize(t, c, out, end, to);
  }

  @Override
  void addShortfall(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    requireNative(t.isNative() && y.isNative() && out.isNative());
    long end = comparedEnd(from, to);
    for (long at = from * 8, stride = Order.opaque(BYTES); at < end * 8; at += stride) {
      var prediction = fromMemorySegment(DOUBLES, t, at, NATIVE).add(c);
      var margin = prediction.mul(fromMemorySegment(DOUBLES, y, at, NATIVE));
      var shortfall = margin.blend(0.0, margin.compare(GT, 0.0));
      fromMemorySegment(DOUBLES, out, at, NATIVE).sub(shortfall).intoMemorySegment(out, at, NATIVE);
    }
    super.addShortfall(t, c, y, out, end, to);
  }

  @Override
  void subtractProduct(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    requireNative(t.isNative() && y.isNative() && out.isNative());
    long end = vectorsEnd(from, to);
    for (long at = from * 8, stride = Order.opaque(BYTES); at < end * 8; at += stride) {
      var prediction = fromMemorySegment(DOUBLES, t, at, NATIVE).add(c);
      var product = prediction.mul(fromMemorySegment(DOUBLES, y, at, NATIVE));
      fromMemorySegment(DOUBLES, out, at, NATIVE).sub(product).intoMemorySegment(out, at, NATIVE);
    }
    super.subtractProduct(t, c, y, out, end, to);
  }

  @Override
  void offset(MemorySegment t, double c, MemorySegment out, long from, long to) {
    requireNative(t.isNative() && out.isNative());
    long end = vectorsEnd(from, to);
    for (long at = from * 8, stride = Order.opaque(BYTES); at < end * 8; at += stride) {
      fromMemorySegment(DOUBLES, t, at, NATIVE).add(c).intoMemorySegment(out, at, NATIVE);
    }
    super.offset(t, c, out, end, to);
  }
}
