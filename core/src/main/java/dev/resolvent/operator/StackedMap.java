package dev.resolvent.operator;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** Two maps of the same input, one above the other. */
final class StackedMap extends ScratchMap {
  private final LinearMap top;
  private final LinearMap bottom;

  StackedMap(LinearMap top, LinearMap bottom) {
    super(top.inputSize(), top.outputSize() + bottom.outputSize());
    if (top.inputSize() != bottom.inputSize()) {
      throw new IllegalArgumentException(
          "a map that takes %d entries cannot be stacked on one that takes %d"
              .formatted(top.inputSize(), bottom.inputSize()));
    }
    this.top = top;
    this.bottom = bottom;
  }

  @Override
  public double normBound() {
    return Math.hypot(top.normBound(), bottom.normBound());
  }

  @Override
  public LinearMap bind(Workspace workspace) {
    LinearMap first = top.bind(workspace);
    LinearMap second = bottom.bind(workspace);
    Vec upper = workspace.vector(top.outputSize());
    Vec lower = workspace.vector(bottom.outputSize());
    Vec term = workspace.vector(inputSize());
    return bound(
        (x, out) -> {
          first.apply(x, upper);
          out.copyFrom(upper, 0, 0, upper.size());
          second.apply(x, lower);
          out.copyFrom(lower, 0, upper.size(), lower.size());
        },
        (y, out) -> {
          upper.copyFrom(y, 0, 0, upper.size());
          first.applyAdjoint(upper, out);
          lower.copyFrom(y, upper.size(), 0, lower.size());
          second.applyAdjoint(lower, term);
          out.setCombination(1, out, 1, term);
        });
  }
}
