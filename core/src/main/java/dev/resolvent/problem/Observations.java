package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import org.jspecify.annotations.Nullable;

/**
 * Checked data for the sum of ωᵢ·loss(⟨row i, w⟩ + c, targetᵢ). Solvers share it.
 *
 * @param rootWeights √ωᵢ, or null if every ωᵢ is 1
 */
record Observations(Matrix features, Vec targets, @Nullable Vec rootWeights, Loss loss) {
  Observations {
    Checks.atLeastOne("the number of rows", features.rows());
    targets.requireSize("targets", features.rows());
    features.requireFinite("features");
    loss.requireTargets(targets);
  }

  double weight(long row) {
    return rootWeights == null ? 1 : rootWeights.get(row) * rootWeights.get(row);
  }

  double totalWeight() {
    return rootWeights == null ? (double) targets.size() : rootWeights.dot(rootWeights);
  }
}
