package dev.resolvent.operator;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.function.Function;

/** A saddle operator from its partial gradients, which see the two blocks as separate vectors. */
final class SaddleOperator extends ScratchOperator implements Saddle {
  private final long primalSize;
  private final long dualSize;
  private final Function<Arena, Partials> partials;
  private final boolean knownMonotone;

  SaddleOperator(
      long primalSize, long dualSize, Function<Arena, Partials> partials, boolean knownMonotone) {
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
  public Operator bind(Arena arena, long dimension) {
    Checks.dimension("the saddle operator", primalSize + dualSize, dimension);
    Partials bound = partials.apply(arena);
    // Copies, not views: a view would be a new object on each call, and y's would be unaligned.
    Vec x = Vec.allocate(arena, primalSize);
    Vec y = Vec.allocate(arena, dualSize);
    Vec gradientX = Vec.allocate(arena, primalSize);
    Vec gradientY = Vec.allocate(arena, dualSize);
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
