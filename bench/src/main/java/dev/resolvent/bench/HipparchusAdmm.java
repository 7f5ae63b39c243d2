package dev.resolvent.bench;

import java.util.Arrays;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.vector.constrained.ADMMQPOptimizer;
import org.hipparchus.optim.nonlinear.vector.constrained.ADMMQPOption;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearBoundedConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearEqualityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.QuadraticFunction;

/**
 * Hipparchus's one QP solver. The optimizer keeps its penalty and starts from the last answer, but
 * has no way to keep its multipliers or its factors.
 */
final class HipparchusAdmm implements TickSolver {
  static final MaxIter LIMIT = new MaxIter(10_000);

  private final Workload workload;
  private final boolean shift;
  private final RealMatrix hessian;
  private final OptimizationData bounds;
  private final OptimizationData budget;
  private final ADMMQPOption options;
  private final ADMMQPOptimizer optimizer = new ADMMQPOptimizer();
  private double[] x;

  HipparchusAdmm(Workload workload, Settings settings) {
    this.workload = workload;
    shift = settings.isOn("shift");
    x = workload.centre();
    hessian = MatrixUtils.createRealMatrix(workload.hessian());
    bounds =
        new LinearBoundedConstraint(
            MatrixUtils.createRealIdentityMatrix(x.length),
            new ArrayRealVector(x.length, workload.lower()),
            new ArrayRealVector(x.length, workload.upper()));
    budget =
        workload.simplex()
            ? new LinearEqualityConstraint(new double[][] {workload.filled(1)}, new double[] {1})
            : new OptimizationData() {};
    options = options(settings);
  }

  static ADMMQPOption options(Settings settings) {
    var options = new ADMMQPOption();
    options.setEps(settings.tolerance());
    options.setScaling(settings.isOn("scaling"));
    options.setPolishing(settings.isOn("polishing"));
    options.setMaxRhoIteration(Integer.parseInt(settings.get("rho_updates")));
    options.setAlpha(Double.parseDouble(settings.get("alpha")));
    return options;
  }

  @Override
  public void solve(double[] term, double[] answer) {
    if (shift) {
      workload.moveUp(x);
    }
    var cost = new ObjectiveFunction(new QuadraticFunction(hessian, new ArrayRealVector(term), 0));
    try {
      x =
          optimizer
              .optimize(cost, bounds, budget, options, LIMIT, new InitialGuess(x))
              .getX()
              .toArray();
      System.arraycopy(x, 0, answer, 0, x.length);
    } catch (MathRuntimeException _) {
      Arrays.fill(answer, Double.NaN); // its iterations ran out, or polishing met a singular matrix
    }
  }

  @Override
  public long work() {
    return optimizer.getIterations();
  }
}
