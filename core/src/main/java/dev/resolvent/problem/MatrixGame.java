package dev.resolvent.problem;

import dev.resolvent.internal.Updates;
import dev.resolvent.method.Iterate;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Prox;
import dev.resolvent.simd.Kernel;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;

/**
 * The zero-sum game in which the row player, with mixed strategy x, maximises xᵀAy, and the column
 * player, with y, minimises it.
 *
 * <p>The residual is the duality gap max(Ay) − min(Aᵀx), in the units of A: the game's value lies
 * between the two terms. The default tolerance is 1e-8 of the least gap that pure strategies leave.
 */
public final class MatrixGame {
  private static final double RELATIVE_TOLERANCE = 1e-8;
  private static final double ROUNDING = 1e-14;

  private final Matrix payoff;

  /** The column player minimises, so y is the primal block. */
  private final SaddlePoint saddle;

  private final Inclusion inclusion;

  private MatrixGame(Matrix payoff) {
    this.payoff = payoff;
    saddle = SaddlePoint.of(Operators.bilinear(payoff), Prox.simplex(1), Prox.simplex(1));
    PureStrategies pure = PureStrategies.of(payoff);
    double tolerance =
        Math.max(
            RELATIVE_TOLERANCE * pure.minimax() - RELATIVE_TOLERANCE * pure.maximin(),
            Math.max(ROUNDING * Math.abs(pure.maximin()), Double.MIN_NORMAL));
    inclusion = saddle.inclusion().withCriterion(this::gap, tolerance).withStart(this::start);
  }

  /** Poses the game with these payoffs to the row player, which are read in place. */
  public static MatrixGame of(Matrix payoff) {
    return new MatrixGame(payoff);
  }

  /** Returns the problem to solve. */
  public Inclusion inclusion() {
    return inclusion;
  }

  /**
   * Copies new payoffs into the matrix, as {@link Matrix#copyFrom} does, unless they are not
   * finite. The tolerance stays that of the first.
   */
  public void updatePayoff(Matrix values) {
    Updates.finite("A", payoff, values);
  }

  /** Returns the row player's strategy x at a point of the inclusion. */
  public double[] rowStrategy(double[] point) {
    return saddle.dual(point);
  }

  /** Returns the column player's strategy y at a point of the inclusion. */
  public double[] columnStrategy(double[] point) {
    return saddle.primal(point);
  }

  /** Returns xᵀAy, which is within the gap of the game's value. */
  public double value(double[] point) {
    try (Arena arena = Arena.ofConfined()) {
      Vec rowPayoffs = Vec.allocate(arena, payoff.rows());
      payoff.multiply(Vec.of(arena, columnStrategy(point)), rowPayoffs);
      return rowPayoffs.dot(Vec.of(arena, rowStrategy(point)));
    }
  }

  /** From zeros, the solver's first projection gives the uniform strategies. */
  private void start(Vec point) {
    PureStrategies pure = PureStrategies.of(payoff);
    if (pure.maximin() >= pure.minimax()) {
      point.set(pure.column(), 1);
      point.set(payoff.columns() + pure.row(), 1);
    }
  }

  /** F = (Aᵀx, −Ay) holds both terms of the gap, so it costs no product. */
  private double gap(Iterate candidate) {
    Vec f = candidate.value();
    double lower = -Kernel.MAX.active().level1().max(-1, f.segment(), 0, payoff.columns());
    double upper = Kernel.MAX.active().level1().max(-1, f.segment(), payoff.columns(), f.size());
    return Math.max(upper - lower, 0) + Math.ulp(1.0) * Math.abs(upper);
  }
}
