package dev.resolvent.problem;

import dev.resolvent.internal.TopEigenvalue;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Composite;
import dev.resolvent.operator.LinearMaps;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;

/**
 * The graphical lasso as min over X, max over |U| ≤ 1, of −ln det X + ⟨S, X⟩ + ⟨Λ∘X, U⟩, from X = I
 * and U = 0 (He, 2014). As there, S and Λ are first divided by λmax(S).
 */
final class PrecisionSaddle implements PrecisionForm {
  private final CorrelationBlocks blocks;
  private final long order;
  private final double scale;
  private final Inclusion inclusion;

  PrecisionSaddle(Covariance s, double lambda, CorrelationBlocks blocks, Arena arena) {
    this.blocks = blocks;
    order = s.order();
    try (Arena brief = Arena.ofConfined()) {
      scale = TopEigenvalue.of(order, Workspace.of(brief)).bound(s.entries());
    }
    Vec slope = Vec.allocate(arena, order * order);
    slope.setScaled(1 / scale, s.entries());
    Vec penalties = Vec.allocate(arena, order * order);
    penalties.fill(lambda / scale);
    fillDiagonal(penalties, 0);
    Composite f =
        Composite.of(LinearMaps.diagonal(penalties)).withPrimal(new LinearFunction(slope), 0);
    inclusion =
        SaddlePoint.of(f, Prox.negativeLogDet(order), Prox.linfBall(1))
            .inclusion()
            .withStart(point -> fillDiagonal(point, 1));
  }

  @Override
  public Inclusion inclusion() {
    return inclusion;
  }

  @Override
  public void read(Vec point, Vec value, PrecisionGap into) {
    long at = 0;
    for (int[] variables : blocks.components) {
      for (int i = 0; i < variables.length; i++) {
        for (int j = i; j < variables.length; j++, at++) {
          long entry = variables[i] * order + variables[j];
          into.primal.set(at, point.get(entry) * (blocks.unit(variables[i], variables[j]) / scale));
          into.dual.set(at, point.get(order * order + entry) * blocks.penalties.get(at));
        }
      }
    }
  }

  private void fillDiagonal(Vec matrix, double value) {
    for (long i = 0; i < order; i++) {
      matrix.set(i * order + i, value);
    }
  }
}
