package dev.resolvent.bench;

import dev.resolvent.examples.Tanks;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.ConicProgram;
import dev.resolvent.solver.Solver;
import java.lang.foreign.Arena;

/** Resolvent with its default method, used as the control example uses it. */
final class ResolventPlans implements TickSolver {
  private final Form form;
  private final Vec data;
  private final Vec cost;
  private final Vec rowLower;
  private final Vec rowUpper;
  private final Vec z;
  private final ConicProgram program;
  private final Solver solver;

  ResolventPlans(Plans plans, double tolerance, Arena arena) {
    form = plans.form();
    data = Vec.of(arena, plans.term(0));
    cost = data.slice(0, form.variables());
    rowUpper = data.slice(form.variables(), form.rows().length);
    rowLower = rowLower(form, rowUpper, arena);
    z = Vec.allocate(arena, data.size());
    program = program(plans, arena);
    solver = Solver.builder(program.inclusion()).tolerance(tolerance).build(arena);
  }

  /**
   * Returns the loosest tolerance, within a factor of two, that meets the accuracy on every tick.
   * The bits are the same in any process, so the timed one need not be warmed by this search.
   */
  static double fittedTolerance(Plans plans, double accuracy) {
    double tolerance = accuracy;
    while (tolerance > accuracy / Tuning.REACH && !meets(plans, tolerance, accuracy)) {
      tolerance /= 2;
    }
    return tolerance;
  }

  private static boolean meets(Plans plans, double tolerance, double accuracy) {
    try (Arena arena = Arena.ofConfined()) {
      var solver = new ResolventPlans(plans, tolerance, arena);
      double[] answer = new double[plans.size()];
      for (int tick = 0; tick < plans.ticks(); tick++) {
        solver.solve(plans.term(tick), answer);
        if (plans.error(tick, answer) > accuracy) {
          return false;
        }
      }
      return true;
    }
  }

  /** Compiles the solver and the code around it, and returns this. */
  ResolventPlans warmUp() {
    double[] first = data.toArray();
    double[] answer = new double[form.stages() * Tanks.PUMPS];
    for (int call = 0; call < ResolventTicks.CALLS_TO_COMPILE; call++) {
      update(first);
      readInputs(answer);
    }
    solver.warmUp();
    return this;
  }

  /** Returns the program of the first tick. */
  static ConicProgram program(Plans plans, Arena arena) {
    Form form = plans.form();
    Vec data = Vec.of(arena, plans.term(0));
    Vec rowUpper = data.slice(form.variables(), form.rows().length);
    return ConicProgram.builder(data.slice(0, form.variables()))
        .quadratic(DenseMatrix.of(arena, form.hessian()))
        .bounds(Vec.of(arena, form.lower()), Vec.of(arena, form.upper()))
        .rows(DenseMatrix.of(arena, form.rows()), rowLower(form, rowUpper, arena), rowUpper)
        .build(arena);
  }

  private static Vec rowLower(Form form, Vec rowUpper, Arena arena) {
    if (form.sparse()) {
      return rowUpper;
    }
    Vec none = Vec.allocate(arena, rowUpper.size());
    none.fill(Double.NEGATIVE_INFINITY);
    return none;
  }

  @Override
  public void solve(double[] term, double[] answer) {
    update(term);
    solver.solve(z);
    readInputs(answer);
  }

  private void update(double[] term) {
    data.copyFrom(term);
    program.updateCost(cost);
    program.updateRowBounds(rowLower, rowUpper);
    int n = form.variables();
    z.copyFrom(z, form.stage(), 0, n - form.stage());
    z.copyFrom(z, n + Tanks.LEVELS, n, form.rows().length - Tanks.LEVELS);
  }

  private void readInputs(double[] answer) {
    for (int i = 0; i < answer.length; i++) {
      answer[i] = z.get(i / Tanks.PUMPS * form.stage() + i % Tanks.PUMPS);
    }
  }

  @Override
  public long work() {
    return solver.iterations();
  }
}
