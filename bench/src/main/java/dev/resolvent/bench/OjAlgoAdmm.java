package dev.resolvent.bench;

import java.util.Arrays;
import org.ojalgo.array.ArrayR064;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.UpdatableSolver;
import org.ojalgo.optimisation.convex.ConvexSolver;

/**
 * ojAlgo's port of OSQP, built once. It can take new bounds but no new objective, so it is given
 * the same problem in z = x + Q⁻¹c, where c moves only the bounds. That keeps its factors, its
 * penalty and its multipliers from tick to tick. Its tolerance cannot be set.
 */
final class OjAlgoAdmm implements TickSolver {
  private final Workload workload;
  private final boolean shift;
  private final double[][] inverse;
  private final UpdatableSolver solver;
  private final int firstBound;
  private final double[] x;
  private final double[] z;
  private final double[] origin;
  private final double[] multipliers;

  OjAlgoAdmm(Workload workload, Settings settings) {
    this.workload = workload;
    shift = settings.isOn("shift");
    x = workload.centre();
    z = workload.filled(0);
    origin = workload.filled(0);
    firstBound = workload.simplex() ? 1 : 0;
    multipliers = new double[firstBound + x.length];
    var hessian = R064Store.FACTORY.copy(RawStore.wrap(workload.hessian()));
    inverse = inverse(hessian);
    ConvexSolver.Builder builder = ConvexSolver.newBuilder(hessian);
    if (workload.simplex()) {
      builder.equality(1, workload.filled(1));
    }
    for (int i = 0; i < x.length; i++) {
      builder.inequality(workload.upper()).set(i, 1);
    }
    solver = build(builder);
  }

  static double[][] inverse(R064Store hessian) {
    Cholesky<Double> factor = Cholesky.R064.make(hessian);
    factor.decompose(hessian);
    return factor.getInverse().toRawCopy2D();
  }

  static UpdatableSolver build(ConvexSolver.Builder builder) {
    var options = new Optimisation.Options();
    options.experimental = true; // how a builder is asked for ADMM
    return (UpdatableSolver) builder.build(options);
  }

  /** Solves from a point and multipliers, and replaces the multipliers. */
  static Optimisation.Result resume(UpdatableSolver solver, double[] z, double[] multipliers) {
    var start =
        Optimisation.Result.of(Optimisation.State.FEASIBLE, z)
            .withDualSolution(() -> ArrayR064.wrap(multipliers));
    Optimisation.Result result = solver.solve(start);
    Arrays.setAll(multipliers, solver::getDualMultiplier);
    return result;
  }

  @Override
  public void solve(double[] term, double[] answer) {
    if (shift) {
      workload.moveUp(x);
      workload.moveUp(multipliers);
    }
    moveBounds(term);
    Optimisation.Result result = resume(solver, z, multipliers);
    for (int i = 0; i < x.length; i++) {
      x[i] = result.doubleValue(i) - origin[i];
      answer[i] = x[i];
    }
  }

  private void moveBounds(double[] term) {
    Arrays.fill(origin, 0);
    for (int j = 0; j < x.length; j++) {
      double[] column = inverse[j];
      for (int i = 0; i < x.length; i++) {
        origin[i] += column[i] * term[j];
      }
    }
    double total = 1;
    for (int i = 0; i < x.length; i++) {
      solver.updateRange(
          firstBound + i, workload.lower() + origin[i], workload.upper() + origin[i]);
      z[i] = x[i] + origin[i];
      total += origin[i];
    }
    if (workload.simplex()) {
      solver.updateRange(0, total, total);
    }
  }
}
