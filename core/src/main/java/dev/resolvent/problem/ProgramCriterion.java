package dev.resolvent.problem;

import dev.resolvent.method.Iterate;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.program.Judge;
import dev.resolvent.program.Program;
import dev.resolvent.solver.Criterion;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import org.jspecify.annotations.Nullable;

/** Judges a {@link ConicProgram} by its primal and dual residuals, its gap and its rays. */
record ProgramCriterion(Program program) implements Criterion {
  @Override
  public double score(Iterate candidate) {
    try (Arena arena = Arena.ofConfined()) {
      return new Bound(program, Workspace.of(arena)).score(candidate);
    }
  }

  @Override
  public Criterion bind(Workspace workspace, Operator operator) {
    return new Bound(program, workspace);
  }

  private static final class Bound extends Judge implements Criterion {
    Bound(Program program, Workspace workspace) {
      super(program, workspace);
    }

    @Override
    public double score(Iterate candidate) {
      return score(candidate.point(), candidate.value());
    }

    @Override
    public @Nullable Status verdict(Iterate candidate, double score, double tolerance) {
      if (isUnboundedFrom(candidate.point(), candidate.value(), tolerance)) {
        return Status.UNBOUNDED;
      }
      return score <= tolerance ? Status.SOLVED : null;
    }

    @Override
    public boolean isCostly() {
      return true;
    }
  }
}
