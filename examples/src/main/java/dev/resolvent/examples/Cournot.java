package dev.resolvent.examples;

import dev.resolvent.offheap.Vec;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;

/**
 * A Cournot equilibrium: Murphy, Sherali and Soyster's five firms, under a demand that changes.
 *
 * <p>A total output Q sells at the price (demand / Q)^(1/1.1), and firm i has the marginal cost cᵢ
 * + (qᵢ/5)^(1/βᵢ). At the equilibrium no firm gains by changing its own qᵢ ≥ 0. The marginal losses
 * are monotone, but are no function's gradient and have no global Lipschitz constant.
 */
final class Cournot {
  static final double USUAL_DEMAND = 5000;

  private static final int FIRMS = 5;
  private static final double ELASTICITY = 1.1;
  private static final double SCALE = 5;
  private static final double[] UNIT_COST = {10, 8, 6, 4, 2};
  private static final double[] BETA = {1.2, 1.1, 1.0, 0.9, 0.8};

  final Solver solver;
  final Vec outputs;
  private double demand = USUAL_DEMAND;

  Cournot(Arena arena) {
    // With no output at all the price is infinite, so zero will not do as a start.
    Inclusion problem =
        Inclusion.ofArrays(FIRMS, this::marginalLosses, Prox.orthant()).withStart(q -> q.fill(10));
    solver = Solver.builder(problem).tolerance(1e-6).build(arena);
    outputs = Vec.allocate(arena, FIRMS);
    problem.start(outputs);
  }

  /** Sets the demand that the operator reads. The outputs stay, as the warm start. */
  void update(double demand) {
    this.demand = demand;
  }

  private void marginalLosses(double[] q, double[] losses) {
    double total = 0;
    for (double output : q) {
      total += output;
    }
    double price = Math.pow(demand / total, 1 / ELASTICITY);
    for (int i = 0; i < FIRMS; i++) {
      double cost = UNIT_COST[i] + Math.pow(q[i] / SCALE, 1 / BETA[i]);
      double revenue = price * (1 - q[i] / (ELASTICITY * total));
      losses[i] = cost - revenue;
    }
  }

  static void main() {
    try (Arena arena = Arena.ofConfined()) {
      var swing = new Drift(1, USUAL_DEMAND / 2, 1);
      var market = new Cournot(arena);
      market.solver.warmUp();
      for (int tick = 0; tick < 1000; tick++) {
        Status status = market.solver.solve(market.outputs);
        if (tick % 100 == 0) {
          System.out.printf("tick %3d %s: demand %.0f, outputs", tick, status, market.demand);
          for (int i = 0; i < FIRMS; i++) {
            System.out.printf(" %.2f", market.outputs.get(i));
          }
          System.out.println();
        }
        swing.advance();
        market.update(USUAL_DEMAND + swing.get(0));
      }
    }
  }
}
