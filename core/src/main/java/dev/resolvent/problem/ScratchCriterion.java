package dev.resolvent.problem;

import dev.resolvent.method.Iterate;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.solver.Criterion;
import java.lang.foreign.Arena;
import java.util.function.Function;

/** A costly criterion that needs scratch space. Outside a solver it takes that anew each time. */
record ScratchCriterion(Function<Workspace, Criterion> binder) implements Criterion {
  @Override
  public double score(Iterate candidate) {
    try (Arena arena = Arena.ofConfined()) {
      return binder.apply(Workspace.of(arena)).score(candidate);
    }
  }

  @Override
  public Criterion bind(Workspace workspace, Operator operator) {
    Criterion bound = binder.apply(workspace);
    return new Criterion() {
      @Override
      public double score(Iterate candidate) {
        return bound.score(candidate);
      }

      @Override
      public boolean isCostly() {
        return true;
      }
    };
  }
}
