package dev.resolvent.simd;

import static dev.resolvent.simd.Order.GROUP_BYTES;
import static dev.resolvent.simd.Order.TILE_BYTES;
import static dev.resolvent.simd.Order.opaque;
import static dev.resolvent.simd.Species.DOUBLES;
import static dev.resolvent.simd.Species.LANES;
import static dev.resolvent.simd.Species.NATIVE;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import jdk.incubator.vector.DoubleVector;

/** {@link TrialKernels} on the Vector API. */
final class VectorTrialKernels extends TrialKernels {
  /** Narrow vectors walk each tile several times. Eight lanes take the whole range at once. */
  private static final long WALK_BYTES = LANES == Order.GROUP ? 1L << 60 : TILE_BYTES;

  @Override
  void add(Step s, long from, long to, double[] partials) {
    long end = Order.groupsEnd(from, to);
    for (long tile = from * 8; tile < end * 8; tile += opaque(WALK_BYTES)) {
      for (int lane = 0; lane < Order.GROUP; lane += LANES) {
        walk(s, tile + lane * 8L, Math.min(end * 8, tile + WALK_BYTES), partials, lane);
      }
    }
    super.add(s, end, to, partials);
  }

  void walk(Step s, long first, long end, double[] partials, int lane) {
    double inverse = 1 / s.size;
    var moved = DoubleVector.fromArray(DOUBLES, partials, lane);
    var changed = DoubleVector.fromArray(DOUBLES, partials, lane + 8);
    var aligned = DoubleVector.fromArray(DOUBLES, partials, lane + 16);
    var certificate = DoubleVector.fromArray(DOUBLES, partials, lane + 24);
    var shifted = DoubleVector.fromArray(DOUBLES, partials, lane + 32);
    var forward = DoubleVector.fromArray(DOUBLES, partials, lane + 40);
    for (long at = first; at < end; at += opaque(GROUP_BYTES)) {
      var x = fromMemorySegment(DOUBLES, s.xNext, at, NATIVE);
      var f = fromMemorySegment(DOUBLES, s.fNext, at, NATIVE);
      var w = fromMemorySegment(DOUBLES, s.w, at, NATIVE);
      var dx = x.sub(fromMemorySegment(DOUBLES, s.x, at, NATIVE));
      var df = f.sub(fromMemorySegment(DOUBLES, s.f, at, NATIVE));
      var r = w.sub(x).mul(inverse).add(f);
      var q = x.sub(fromMemorySegment(DOUBLES, s.anchor, at, NATIVE)).mul(s.shift).add(r);
      moved = dx.mul(dx).add(moved);
      changed = df.mul(df).add(changed);
      aligned = df.mul(dx).add(aligned);
      certificate = r.mul(r).add(certificate);
      shifted = q.mul(q).add(shifted);
      forward = w.mul(w).add(forward);
    }
    moved.intoArray(partials, lane);
    changed.intoArray(partials, lane + 8);
    aligned.intoArray(partials, lane + 16);
    certificate.intoArray(partials, lane + 24);
    shifted.intoArray(partials, lane + 32);
    forward.intoArray(partials, lane + 40);
  }
}
