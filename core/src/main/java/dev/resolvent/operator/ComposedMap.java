package dev.resolvent.operator;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** One map after another. */
final class ComposedMap extends ScratchMap {
  private final LinearMap outer;
  private final LinearMap inner;

  ComposedMap(LinearMap outer, LinearMap inner) {
    super(inner.inputSize(), outer.outputSize());
    if (outer.inputSize() != inner.outputSize()) {
      throw new IllegalArgumentException(
          "a map that takes %d entries cannot follow one that gives %d"
              .formatted(outer.inputSize(), inner.outputSize()));
    }
    this.outer = outer;
    this.inner = inner;
  }

  @Override
  public double normBound() {
    double bound = outer.normBound() * inner.normBound();
    return Double.isNaN(bound) ? 0 : bound;
  }

  @Override
  public LinearMap bind(Workspace workspace) {
    LinearMap first = inner.bind(workspace);
    LinearMap second = outer.bind(workspace);
    Vec between = workspace.vector(inner.outputSize());
    return bound(
        (x, out) -> {
          first.apply(x, between);
          second.apply(between, out);
        },
        (y, out) -> {
          second.applyAdjoint(y, between);
          first.applyAdjoint(between, out);
        });
  }
}
