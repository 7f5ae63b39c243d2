package dev.resolvent.bench;

import java.util.Arrays;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.vector.constrained.ADMMQPOptimizer;
import org.hipparchus.optim.nonlinear.vector.constrained.ADMMQPOption;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearBoundedConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.QuadraticFunction;

/** {@link HipparchusAdmm} on the condensed {@link Form}. */
final class HipparchusPlans implements TickSolver {
  private final Form form;
  private final boolean shift;
  private final RealMatrix hessian;
  private final RealMatrix rows;
  private final ArrayRealVector lower;
  private final ADMMQPOption options;
  private final ADMMQPOptimizer optimizer = new ADMMQPOptimizer();
  private double[] x;

  HipparchusPlans(Form form, Settings settings) {
    this.form = form;
    shift = settings.isOn("shift");
    x = new double[form.variables()];
    hessian = MatrixUtils.createRealMatrix(form.hessian());
    int m = form.rows().length;
    rows = MatrixUtils.createRealMatrix(Arrays.copyOf(form.inequalities(), m + x.length));
    lower = new ArrayRealVector(new ArrayRealVector(m, Double.NEGATIVE_INFINITY), form.lower());
    options = HipparchusAdmm.options(settings);
  }

  @Override
  public void solve(double[] term, double[] answer) {
    if (shift) {
      form.moveUp(x, 0, x.length);
    }
    var cost = new QuadraticFunction(hessian, new ArrayRealVector(term, 0, x.length), 0);
    var upper = new ArrayRealVector(form.limits(term), 0, lower.getDimension());
    try {
      x =
          optimizer
              .optimize(
                  new ObjectiveFunction(cost),
                  new LinearBoundedConstraint(rows, lower, upper),
                  options,
                  HipparchusAdmm.LIMIT,
                  new InitialGuess(x))
              .getX()
              .toArray();
      form.readInputs(x, answer);
    } catch (MathRuntimeException _) {
      Arrays.fill(answer, Double.NaN);
    }
  }

  @Override
  public long work() {
    return optimizer.getIterations();
  }
}
