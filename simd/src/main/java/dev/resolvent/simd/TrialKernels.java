package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Order.GROUP_BYTES;
import static dev.resolvent.simd.Order.TILE_BYTES;

/** The fused Lipschitz test and certificate: six sums over a finished {@link Step}, in one walk. */
public class TrialKernels {
  private final long walkBytes;

  TrialKernels() {
    this(Double.BYTES);
  }

  TrialKernels(long walkBytes) {
    this.walkBytes = walkBytes;
  }

  /** Fills {@code sums} from the first {@code count} elements. */
  public final void measure(Step s, long count, TrialSums sums) {
    sums.clear();
    long end = Order.groupsEnd(0, count) * 8;
    for (long tile = 0; tile < end; tile += TILE_BYTES) {
      long tileEnd = Math.min(end, tile + TILE_BYTES);
      for (long first = tile; first < tile + GROUP_BYTES; first += walkBytes) {
        walk(s, first, tileEnd, sums);
      }
    }
    if (end < count * 8) {
      add(s, end, count * 8, 8, sums);
    }
  }

  /** Adds the partial sums that start at byte {@code first} of a tile. */
  void walk(Step s, long first, long end, TrialSums sums) {
    add(s, first, end, GROUP_BYTES, sums);
  }

  private static void add(Step s, long first, long end, long stride, TrialSums sums) {
    double inverse = 1 / s.size;
    double moved = 0;
    double changed = 0;
    double aligned = 0;
    double certificate = 0;
    double shifted = 0;
    double forward = 0;
    for (long at = first; at < end; at += stride) {
      double x = s.xNext.get(DOUBLE, at);
      double f = s.fNext.get(DOUBLE, at);
      double w = s.w.get(DOUBLE, at);
      double dx = x - s.x.get(DOUBLE, at);
      double df = f - s.f.get(DOUBLE, at);
      double r = (w - x) * inverse + f;
      double q = (x - s.anchor.get(DOUBLE, at)) * s.shift + r;
      moved += dx * dx;
      changed += df * df;
      aligned += df * dx;
      certificate += r * r;
      shifted += q * q;
      forward += w * w;
    }
    sums.moved += moved;
    sums.changed += changed;
    sums.aligned += aligned;
    sums.certificate += certificate;
    sums.shifted += shifted;
    sums.forward += forward;
  }
}
