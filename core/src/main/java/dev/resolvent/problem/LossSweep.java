package dev.resolvent.problem;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Kernels;
import dev.resolvent.simd.Level1Kernels;
import java.lang.foreign.Arena;

/** One solver's scratch space for the sum of a loss over {@link Observations}, and its gradient. */
final class LossSweep implements Matrix.RowRange {
  private final Observations data;
  private final Vec products;

  /** √ωᵢ·φ′ᵢ, whose norm sizes the gradient. */
  private final Vec halfWeighted;

  /** ωᵢ·φ′ᵢ. */
  private final Vec slopes;

  private double intercept;

  LossSweep(Observations data, Arena arena) {
    this.data = data;
    long rows = data.targets().size();
    products = Vec.allocate(arena, rows);
    halfWeighted = Vec.allocate(arena, rows);
    slopes = data.rootWeights() == null ? halfWeighted : Vec.allocate(arena, rows);
  }

  /** Returns the weighted sum of the losses. */
  static double value(Observations data, Vec w, double intercept) {
    try (Arena arena = Arena.ofConfined()) {
      Vec losses = Vec.allocate(arena, data.targets().size());
      data.features().multiply(w, losses);
      for (long i = 0; i < losses.size(); i++) {
        double loss = data.loss().value(losses.get(i) + intercept, data.targets().get(i));
        losses.set(i, data.weight(i) == 0 ? 0 : data.weight(i) * loss);
      }
      return losses.sum();
    }
  }

  /** Writes the gradient with respect to w. */
  void gradient(Vec w, double intercept, Vec out) {
    this.intercept = intercept;
    data.features().sweep(w, products, this, slopes, out);
  }

  /** Returns the derivative with respect to the intercept, at the last gradient's point. */
  double slopeSum() {
    return slopes.sum();
  }

  /** Returns √(Σ ωᵢφ′ᵢ²) at the last gradient's point. */
  double slopeNorm() {
    return halfWeighted.norm();
  }

  @Override
  public void apply(long from, long to) {
    var half = halfWeighted.segment();
    data.loss().derivative(products.segment(), intercept, data.targets().segment(), half, from, to);
    Vec rootWeights = data.rootWeights();
    if (rootWeights != null) {
      Level1Kernels level1 = Kernels.active().level1();
      level1.weigh(rootWeights.segment(), half, half, from, to);
      level1.weigh(rootWeights.segment(), half, slopes.segment(), from, to);
    }
  }
}
