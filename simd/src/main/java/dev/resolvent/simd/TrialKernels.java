package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;
import static dev.resolvent.simd.Order.opaque;

import java.util.Arrays;

/**
 * The fused Lipschitz test and certificate: six sums over a finished {@link Step}, in one walk.
 * Element i goes to partial sum i mod 8. These sums have scratch space, so unlike those of {@link
 * Order} they run on across tiles.
 */
public class TrialKernels {
  TrialKernels() {}

  /** Fills {@code sums} from the first {@code count} elements. */
  public final void measure(Step s, long count, TrialSums sums) {
    Arrays.fill(sums.partials, 0);
    add(s, 0, count, sums.partials);
    sums.addUpPartials();
  }

  /** Adds a range, which starts on a whole group, to the partial sums. */
  void add(Step s, long from, long to, double[] partials) {
    double inverse = 1 / s.size;
    for (long at = from * 8; at < to * 8; at += opaque(8)) {
      double x = s.xNext.get(DOUBLE, at);
      double f = s.fNext.get(DOUBLE, at);
      double w = s.w.get(DOUBLE, at);
      double dx = x - s.x.get(DOUBLE, at);
      double df = f - s.f.get(DOUBLE, at);
      double r = (w - x) * inverse + f;
      double q = (x - s.anchor.get(DOUBLE, at)) * s.shift + r;
      int lane = (int) (at >> 3) & 7;
      partials[lane] += dx * dx;
      partials[lane + 8] += df * df;
      partials[lane + 16] += df * dx;
      partials[lane + 24] += r * r;
      partials[lane + 32] += q * q;
      partials[lane + 40] += w * w;
    }
  }
}
