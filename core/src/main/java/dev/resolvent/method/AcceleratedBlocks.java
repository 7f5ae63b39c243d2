package dev.resolvent.method;

import dev.resolvent.internal.Structure;
import dev.resolvent.method.SaddleOracle.Bounds;
import java.util.function.Function;

/**
 * Acc-BD, from He's thesis (see {@link TsengBlocks}). Each block's proximal subproblem is solved by
 * an accelerated loop, so that λ depends on the coupling alone.
 */
final class AcceleratedBlocks extends HpeStep {
  final BlockSolver first;
  final BlockSolver second;

  private AcceleratedBlocks(SaddleOracle oracle, double sigma, double sigmaX, double sigmaY) {
    super(oracle, sigma);
    first = new BlockSolver(oracle, x, sigmaX);
    second = new BlockSolver(oracle, y, sigmaY);
  }

  static Function<Driver, Iteration> with(Parameters given) {
    double sigma = given.share("sigma", Hpe.SIGMA);
    double sigmaX = below(sigma, "sigma-x", given);
    double sigmaY = below(sigma, "sigma-y", given);
    Bounds bounds = Bounds.of(given);
    return Hpe.with(
        given,
        driver ->
            new AcceleratedBlocks(SaddleOracle.of(driver, bounds, given), sigma, sigmaX, sigmaY));
  }

  private static double below(double sigma, String name, Parameters given) {
    double value = given.number(name, sigma > 0.6 ? 0.5 : sigma / 2);
    return given.require(value > 0 && value < sigma, name, "in (0, sigma)", value);
  }

  @Override
  double stepSize(double xx, double xy, double yy, double wanted) {
    // A block without curvature is solved exactly, and leaves its share of σ to the step.
    double sx = xx == 0 ? 0 : first.sigma;
    double sy = yy == 0 ? 0 : second.sigma;
    double lambda = Math.sqrt((sigma * sigma - sx * sx) * (sigma * sigma - sy * sy)) / (sigma * xy);
    return Math.min(Math.min(wanted, lambda), HARDEST_SUBPROBLEM / Math.max(xx, yy));
  }

  /** Inner passes are worth any number if they save the other block's decompositions. */
  @Override
  double stiffness(HpeBlock other) {
    return Structure.isCostly(other.block.resolvent) ? HARDEST_SUBPROBLEM : 32;
  }

  @Override
  boolean attempt() {
    if (!first.solve(y.center) || !second.solve(x.point)) {
      return false;
    }
    oracle.fix(x.block, y.point);
    return conclude(x) && conclude(y);
  }

  /** An inner loop, which leaves an inexact subgradient, took its last gradient at z̃. */
  private boolean conclude(HpeBlock b) {
    boolean running =
        b.exact
            ? oracle.gradient(b.block, b.point, b.value)
            : oracle.gradientAgain(b.block, b.point, b.value);
    b.r.setCombination(1, b.value, 1, b.subgradient);
    return running;
  }
}
