package dev.resolvent.operator;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;

/**
 * A base for operators that need scratch space: implement {@link #bind}. Applied directly, outside
 * a solver, such an operator takes its space anew on each call.
 */
public abstract class ScratchOperator implements Operator {

  /** For subclasses. */
  protected ScratchOperator() {}

  @Override
  public abstract Operator bind(Workspace workspace, long dimension);

  @Override
  public final void apply(Vec x, Vec out) {
    out.requireSize("out", x.size());
    try (Arena arena = Arena.ofConfined()) {
      bind(Workspace.of(arena), x.size()).apply(x, out);
    }
  }
}
