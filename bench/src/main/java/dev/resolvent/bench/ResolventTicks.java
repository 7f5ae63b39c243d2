package dev.resolvent.bench;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Operators;
import dev.resolvent.operator.Quadratic;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solver;
import java.lang.foreign.Arena;

/** Resolvent's default method, used as the examples use it. */
final class ResolventTicks implements TickSolver {
  /** The caller's own code is beyond warmUp's reach, and the peers' callers are compiled too. */
  static final int CALLS_TO_COMPILE = 30_000;

  private final int shift;
  private final Vec offset;
  private final Vec x;
  private final Quadratic gradient;
  private final Solver solver;

  ResolventTicks(Workload workload, Settings settings, Arena arena) {
    shift = workload.shift();
    offset = Vec.of(arena, workload.terms()[0]);
    x = Vec.of(arena, workload.centre());
    gradient = gradient(workload, arena);
    Inclusion problem = Inclusion.of(workload.size(), gradient, feasibleSet(workload));
    solver = Solver.builder(problem).tolerance(settings.tolerance()).build(arena);
    double[] answer = new double[workload.size()];
    for (int call = 0; call < CALLS_TO_COMPILE; call++) {
      update(workload.terms()[0]);
      x.copyTo(answer);
    }
    solver.warmUp();
  }

  /** Returns the gradient at the first tick. */
  static Quadratic gradient(Workload workload, Arena arena) {
    return Operators.quadratic(
        DenseMatrix.of(arena, workload.hessian()), Vec.of(arena, workload.terms()[0]));
  }

  static Prox feasibleSet(Workload workload) {
    return workload.simplex() ? Prox.simplex(1) : Prox.box(workload.lower(), workload.upper());
  }

  @Override
  public void solve(double[] term, double[] answer) {
    update(term);
    solver.solve(x);
    x.copyTo(answer);
  }

  private void update(double[] term) {
    offset.copyFrom(term);
    gradient.updateOffset(offset);
    if (shift > 0) {
      x.copyFrom(x, shift, 0, x.size() - shift);
    }
  }

  @Override
  public long work() {
    return solver.evaluations();
  }
}
