package dev.resolvent.bench;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.solver.Criterion;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;

/**
 * An F that declares nothing, not even that it is monotone, and counts its own calls. It serves one
 * solver. B and the criterion stay as they are.
 */
final class BlackBox implements Operator {
  private final Inclusion problem;
  private final Operator hidden;
  private final Criterion criterion;
  private long calls;

  BlackBox(Inclusion problem, Arena arena) {
    Workspace workspace = Workspace.of(arena);
    this.problem = problem;
    hidden = problem.operator().bind(workspace, problem.dimension());
    // Bound to the real F, a criterion reuses its last evaluation instead of making its own.
    criterion = problem.criterion().bind(workspace, hidden);
    workspace.prepare();
  }

  Inclusion inclusion() {
    return Inclusion.of(problem.dimension(), this, problem.resolvent())
        .withCriterion(criterion, problem.tolerance())
        .withStart(problem::start);
  }

  long calls() {
    return calls;
  }

  @Override
  public void apply(Vec x, Vec out) {
    calls++;
    hidden.apply(x, out);
  }
}
