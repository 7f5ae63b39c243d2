package dev.resolvent.simd;

import static dev.resolvent.simd.Order.GROUP_BYTES;
import static dev.resolvent.simd.Species.BYTES;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.LANES;
import static dev.resolvent.simd.Species.NATIVE;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import jdk.incubator.vector.DoubleVector;

/** {@link TrialKernels} on the Vector API. */
final class VectorTrialKernels extends TrialKernels {
  VectorTrialKernels() {
    super(BYTES);
  }

  @Override
  void walk(Step s, long first, long end, TrialSums sums) {
    double inverse = 1 / s.size;
    var moved = DoubleVector.zero(DOUBLES);
    var changed = moved;
    var aligned = moved;
    var certificate = moved;
    var shifted = moved;
    var forward = moved;
    for (long at = first; at < end; at += GROUP_BYTES) {
      var x = fromMemorySegment(DOUBLES, s.xNext, at, NATIVE);
      var f = fromMemorySegment(DOUBLES, s.fNext, at, NATIVE);
      var w = fromMemorySegment(DOUBLES, s.w, at, NATIVE);
      var dx = x.sub(fromMemorySegment(DOUBLES, s.x, at, NATIVE));
      var df = f.sub(fromMemorySegment(DOUBLES, s.f, at, NATIVE));
      var r = w.sub(x).mul(inverse).add(f);
      var q = x.sub(fromMemorySegment(DOUBLES, s.anchor, at, NATIVE)).mul(s.shift).add(r);
      moved = moved.add(dx.mul(dx));
      changed = changed.add(df.mul(df));
      aligned = aligned.add(df.mul(dx));
      certificate = certificate.add(r.mul(r));
      shifted = shifted.add(q.mul(q));
      forward = forward.add(w.mul(w));
    }
    for (int lane = 0; lane < LANES; lane++) {
      sums.moved += moved.lane(lane);
      sums.changed += changed.lane(lane);
      sums.aligned += aligned.lane(lane);
      sums.certificate += certificate.lane(lane);
      sums.shifted += shifted.lane(lane);
      sums.forward += forward.lane(lane);
    }
  }
}
