package dev.resolvent.method;

import dev.resolvent.method.SaddleOracle.Bounds;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Composite;
import java.util.function.Function;

/**
 * Acc-SP-HPE, from He's thesis (see {@link TsengBlocks}), for f(x) + ⟨Ax, y⟩. An accelerated loop
 * in x solves the whole proximal subproblem, in which y answers u with V(u) = prox₂(y + λAu).
 */
final class AcceleratedSaddle extends HpeStep {
  /** The last trial's passes, and its Γ. */
  int passes;

  double gamma;

  private final Vec w;
  private final Vec meanGradient;
  private final Vec reply;

  private AcceleratedSaddle(SaddleOracle oracle, double sigma) {
    super(oracle, sigma);
    Workspace space = oracle.driver.workspace();
    w = space.vector(x.block.size);
    meanGradient = space.vector(x.block.size);
    reply = space.vector(y.block.size);
  }

  static Function<Driver, Iteration> with(Parameters given) {
    double sigma = given.fraction("sigma", Hpe.SIGMA);
    Bounds bounds = Bounds.withoutDual(given);
    return Hpe.with(
        given,
        driver -> {
          Composite f = SaddleOracle.composite(driver, given);
          return new AcceleratedSaddle(new CompositeOracle(driver, f, bounds, given), sigma);
        });
  }

  @Override
  double stepSize(double xx, double xy, double yy, double wanted) {
    double lambda = Double.isFinite(wanted) ? wanted : Math.max(xx / xy, 1) / xy;
    return Math.min(lambda, Math.min(HARDEST_SUBPROBLEM / xx, Math.sqrt(HARDEST_SUBPROBLEM) / xy));
  }

  @Override
  boolean restsOnItsConstants() {
    return true;
  }

  @Override
  boolean attempt() {
    double xy = oracle.coupling.value;
    double l = x.step * x.block.curvature.value + (x.step * xy) * (y.step * xy);
    passes = 0;
    gamma = 0;
    x.point.copyFrom(x.center);
    w.copyFrom(x.center);
    meanGradient.fill(0);
    do {
      // Any larger L is as valid, and this keeps Γ finite where λ is tiny.
      if (!pass(Math.max(l, 1e-3)) || !answer(x.point)) {
        return false;
      }
    } while (!formTriple() && gamma < 4 / (sigma * sigma));
    x.block.curvature.suspected = excess() > 0 && x.block.curvature.value > 0;
    oracle.fix(x.block, y.point);
    if (!oracle.gradient(x.block, x.point, x.value)) {
      return false;
    }
    conclude(x);
    conclude(y);
    return true;
  }

  private boolean pass(double l) {
    passes++;
    double a = increment(gamma, l, 1);
    gamma += a;
    double tau = a / gamma;
    Vec u = x.r;
    u.setCombination(1 - tau, x.point, tau, w);
    if (!answer(u)) {
      return false;
    }
    Block.approach(y.point, tau, reply, y.work);
    // The mean of ∇f(u) + AᵀV(u) is the thesis's ḡ + Aᵀṽ.
    oracle.fix(x.block, reply);
    if (!oracle.gradient(x.block, u, x.value)
        || x.block.curvature.isExceeded()
        || oracle.coupling.isExceeded()) {
      return false;
    }
    meanGradient.setCombination(1 - tau, meanGradient, tau, x.value);
    x.descend(x.center, x.step / (1 + 1 / gamma), meanGradient, w);
    Block.approach(x.point, tau, w, x.work);
    return true;
  }

  /** Sets the reply to V(u), and y's value to −Au. */
  private boolean answer(Vec u) {
    oracle.fix(y.block, u);
    if (!oracle.gradient(y.block, y.center, y.value)) {
      return false;
    }
    y.descend(y.center, y.step, y.value, reply);
    return true;
  }

  /** Sets r and ε, and tells whether more passes are needless or futile. */
  private boolean formTriple() {
    x.r.setCombination(1, x.center, -1, w);
    x.r.setScaled((1 + 1 / gamma) / x.step, x.r);
    y.r.setCombination(1, y.center, -1, reply);
    y.r.setScaled(1 / y.step, y.r);
    x.measure();
    y.measure();
    x.slack = x.distance / Math.sqrt(gamma);
    y.slack = 0;
    return !(excess() > 0);
  }

  private static void conclude(HpeBlock b) {
    b.subgradient.setCombination(1, b.r, -1, b.value);
    b.exact = false;
  }
}
