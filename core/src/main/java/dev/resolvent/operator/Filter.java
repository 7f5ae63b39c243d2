package dev.resolvent.operator;

import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernel;
import java.util.Arrays;

/** The filter outᵢ = Σ weightsₖ·in[i + offsetsₖ]. Immutable. */
final class Filter {
  final long[] offsets;
  final double[] weights;

  Filter(long[] offsets, double... weights) {
    this.offsets = offsets;
    this.weights = weights;
  }

  /** Returns the filter with its offsets negated: on a periodic axis, the adjoint. */
  Filter reversed() {
    return new Filter(Arrays.stream(offsets).map(offset -> -offset).toArray(), weights);
  }

  /** Returns the largest distance at which it reads. */
  long reach() {
    return Arrays.stream(offsets).map(Math::abs).max().orElse(0);
  }

  /** Writes or adds {@code count} results, from those at {@code from} on, at {@code to}. */
  void run(Vec in, long from, boolean add, Vec out, long to, long count) {
    run(offsets, in, from, add, out, to, count);
  }

  /** Runs the weights on other offsets. */
  void run(long[] places, Vec in, long from, boolean add, Vec out, long to, long count) {
    Kernel.FILTER
        .active()
        .image()
        .filter(in.segment(), from - to, places, weights, add, out.segment(), to, to + count);
  }
}
