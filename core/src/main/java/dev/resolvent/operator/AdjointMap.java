package dev.resolvent.operator;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** The transpose of a map. */
record AdjointMap(LinearMap adjoint) implements LinearMap {
  @Override
  public long inputSize() {
    return adjoint.outputSize();
  }

  @Override
  public long outputSize() {
    return adjoint.inputSize();
  }

  @Override
  public void apply(Vec x, Vec out) {
    adjoint.applyAdjoint(x, out);
  }

  @Override
  public void applyAdjoint(Vec y, Vec out) {
    adjoint.apply(y, out);
  }

  @Override
  public double normBound() {
    return adjoint.normBound();
  }

  @Override
  public LinearMap bind(Workspace workspace) {
    return new AdjointMap(adjoint.bind(workspace));
  }
}
