package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.simd.Kernel;

/**
 * The prox of Y ↦ g*(−Y), where g(X) is ½‖M∘(X − R)‖² within the bounds and +∞ beyond them. Its
 * output is exactly zero at an unknown entry that presses on no bound.
 */
record MisfitConjugate(KnownEntries known, double lower, double upper) implements Resolvent {
  @Override
  public void resolve(double step, Vec in, Vec out) {
    Kernel.CLAMP
        .active()
        .prox()
        .clamp(in.segment(), -step * upper, -step * lower, out.segment(), 0, in.size());
    out.setCombination(1, in, -1, out);
    for (int k = 0; k < known.places.length; k++) {
      double y = in.get(known.places[k]);
      double unbounded = y / (1 + step) + step / (1 + step) * known.values[k];
      out.set(known.places[k], Math.min(Math.max(unbounded, y + step * lower), y + step * upper));
    }
  }
}
