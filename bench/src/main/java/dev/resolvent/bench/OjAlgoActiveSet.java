package dev.resolvent.bench;

import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/**
 * ojAlgo's active-set solver. It cannot take a new objective, so each tick builds one from a kept
 * builder. All of them share one Cholesky factor, and each starts from the last answer.
 */
final class OjAlgoActiveSet implements TickSolver {
  private final Workload workload;
  private final boolean shift;
  private final ConvexSolver.Builder builder;
  private final Optimisation.Options options;
  private final double[] x;

  OjAlgoActiveSet(Workload workload, Settings settings) {
    this.workload = workload;
    shift = settings.isOn("shift");
    x = workload.centre();
    var hessian = R064Store.FACTORY.copy(RawStore.wrap(workload.hessian()));
    builder = ConvexSolver.newBuilder(hessian);
    if (workload.simplex()) {
      builder.equality(1, workload.filled(1));
    }
    for (int i = 0; i < x.length; i++) {
      builder.inequality(-workload.lower()).set(i, -1);
      if (Double.isFinite(workload.upper())) {
        builder.inequality(workload.upper()).set(i, 1);
      }
    }
    options = options(hessian, settings);
  }

  /** Returns options with which all solvers share one factor. */
  static Optimisation.Options options(R064Store hessian, Settings settings) {
    var options = new Optimisation.Options();
    Cholesky<Double> factor = Cholesky.R064.make(hessian);
    options.convex().solverSPD(_ -> factor);
    options.sparse = settings.get("system").equals("CG");
    return options;
  }

  @Override
  public void solve(double[] term, double[] answer) {
    for (int i = 0; i < x.length; i++) {
      builder.objective(i, -term[i]);
    }
    if (shift) {
      workload.moveUp(x);
    }
    var start = Optimisation.Result.of(Optimisation.State.FEASIBLE, x);
    Optimisation.Result result = builder.build(options).solve(start);
    for (int i = 0; i < x.length; i++) {
      // A bound missed by rounding would not count as active at the next start.
      x[i] = Math.clamp(result.doubleValue(i), workload.lower(), workload.upper());
      answer[i] = x[i];
    }
  }
}
