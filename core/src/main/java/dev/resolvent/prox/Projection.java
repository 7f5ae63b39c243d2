package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** A resolvent that its author declares to be a projection. */
record Projection(Resolvent resolvent) implements Resolvent {
  @Override
  public void resolve(double step, Vec in, Vec out) {
    resolvent.resolve(step, in, out);
  }

  @Override
  public Resolvent bind(Workspace workspace, long dimension) {
    return Resolvent.projection(resolvent.bind(workspace, dimension));
  }

  @Override
  public boolean isProjection() {
    return true;
  }
}
