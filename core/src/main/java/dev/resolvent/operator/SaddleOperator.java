package dev.resolvent.operator;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.util.function.Function;

/** A saddle operator from its partial gradients, which see the two blocks as separate vectors. */
class SaddleOperator extends ScratchOperator implements Saddle {
  private final long primalSize;
  private final long dualSize;
  private final Function<Workspace, Partials> partials;
  private final boolean knownMonotone;

  SaddleOperator(
      long primalSize,
      long dualSize,
      Function<Workspace, Partials> partials,
      boolean knownMonotone) {
    this.primalSize = Checks.atLeastOne("the size of x", primalSize);
    this.dualSize = Checks.atLeastOne("the size of y", dualSize);
    this.partials = partials;
    this.knownMonotone = knownMonotone;
  }

  @Override
  public long primalSize() {
    return primalSize;
  }

  @Override
  public long dualSize() {
    return dualSize;
  }

  @Override
  public boolean isKnownMonotone() {
    return knownMonotone;
  }

  @Override
  public Operator bind(Workspace workspace, long dimension) {
    Checks.dimension("the saddle operator", primalSize + dualSize, dimension);
    Partials bound = partials.apply(workspace);
    // Copies, not views: a view would be a new object on each call, and y's would be unaligned.
    Vec x = workspace.vector(primalSize);
    Vec y = workspace.vector(dualSize);
    Vec gradientX = workspace.vector(primalSize);
    Vec gradientY = workspace.vector(dualSize);
    return (point, out) -> {
      x.copyFrom(point, 0, 0, primalSize);
      y.copyFrom(point, primalSize, 0, dualSize);
      bound.apply(x, y, gradientX, gradientY);
      gradientY.setScaled(-1, gradientY);
      out.copyFrom(gradientX, 0, 0, primalSize);
      out.copyFrom(gradientY, 0, primalSize, dualSize);
    };
  }
}
