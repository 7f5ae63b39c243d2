package dev.resolvent.examples;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Operators;
import dev.resolvent.operator.Quadratic;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;

/**
 * Portfolio rebalancing on the simplex. As the expected returns μ of a {@link Market} change, it
 * minimises (γ/2)·wᵀΣw − μᵀw over weights w ≥ 0 that add up to 1.
 */
final class Rebalancing {
  static final int ASSETS = 10;

  final Solver solver;
  final Vec weights;
  private final Market market;
  private final Vec offset;
  private final Quadratic gradient;

  Rebalancing(Market market, Arena arena) {
    this.market = market;
    int assets = market.assets();
    weights = Vec.allocate(arena, assets);
    offset = Vec.allocate(arena, assets);
    DenseMatrix risk = DenseMatrix.of(arena, market.covarianceTimes(Market.RISK_AVERSION));
    gradient = Operators.quadratic(risk, Vec.allocate(arena, assets));
    Inclusion problem = Inclusion.of(assets, gradient, Prox.simplex(1));
    solver = Solver.builder(problem).tolerance(1e-6).build(arena);
    update(); // so that warmUp sees real data
  }

  /** Takes in the present returns. The weights stay, as the warm start. */
  void update() {
    for (int i = 0; i < market.assets(); i++) {
      offset.set(i, -market.expectedReturn(i));
    }
    gradient.updateOffset(offset); // refuses a NaN from the feed, and keeps the last returns
  }

  static void main() {
    try (Arena arena = Arena.ofConfined()) {
      var market = new Market(ASSETS, 1);
      var portfolio = new Rebalancing(market, arena);
      portfolio.solver.warmUp();
      for (int tick = 0; tick < 1000; tick++) {
        Status status = portfolio.solver.solve(portfolio.weights);
        if (tick % 100 == 0) {
          System.out.printf("tick %3d %s: weights", tick, status);
          for (int i = 0; i < ASSETS; i++) {
            System.out.printf(" %.3f", portfolio.weights.get(i));
          }
          System.out.println();
        }
        market.advance();
        portfolio.update();
      }
    }
  }
}
