package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.ScratchOperator;
import java.lang.foreign.Arena;

/** A {@link ScratchOperator} that is a gradient, and also takes its value from the bound form. */
abstract class ScratchGradient extends ScratchOperator implements Gradient {
  @Override
  public abstract Gradient bind(Workspace workspace, long dimension);

  @Override
  public final double applyWithValue(Vec x, Vec out) {
    try (Arena arena = Arena.ofConfined()) {
      return bind(Workspace.of(arena), x.size()).applyWithValue(x, out);
    }
  }
}
