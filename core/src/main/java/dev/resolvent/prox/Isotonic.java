package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** The projection on x₀ ≤ x₁ ≤ …, in linear time, by pooling adjacent violators. */
final class Isotonic {
  // A stack of pools.
  private final Vec means;
  private final Vec counts;

  Isotonic(Workspace workspace, long size) {
    means = workspace.vector(size);
    counts = workspace.vector(size);
  }

  static Prox cone() {
    return new Formula(
        Formula.SET,
        (workspace, size) -> {
          var pools = new Isotonic(workspace, size);
          return (_, _, in, out) -> pools.project(in, size, out);
        },
        (x, _) -> {
          double last = Double.NEGATIVE_INFINITY;
          for (long i = 0; i < x.size(); i++) {
            if (!(last <= x.get(i))) {
              return Double.POSITIVE_INFINITY;
            }
            last = x.get(i);
          }
          return 0;
        },
        () -> Moreau.polar(cone(), (_, _) -> (_, _, in, out) -> out.copyFrom(in)));
  }

  /** Projects the first {@code size} entries. The output may be the input. */
  void project(Vec in, long size, Vec out) {
    long pools = 0;
    for (long i = 0; i < size; i++) {
      double mean = in.get(i);
      double count = 1;
      while (pools > 0 && means.get(pools - 1) > mean) {
        pools--;
        double before = counts.get(pools);
        double both = before + count;
        // Weights, and not sums, so that nothing overflows.
        mean = before / both * means.get(pools) + count / both * mean;
        count = both;
      }
      means.set(pools, mean);
      counts.set(pools++, count);
    }
    long at = 0;
    for (long pool = 0; pool < pools; pool++) {
      double mean = means.get(pool);
      for (long end = at + (long) counts.get(pool); at < end; at++) {
        out.set(at, mean);
      }
    }
  }
}
