package dev.resolvent.examples;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Operators;
import dev.resolvent.problem.ConstrainedProblem;
import dev.resolvent.problem.Constraint;
import dev.resolvent.problem.KktGauge;
import dev.resolvent.prox.Cone;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;

/**
 * Three Cournot firms that share a pipeline, whose capacity changes, and a cap on their emissions.
 *
 * <p>A total output Q sells at the price 100 − Q. Firm i pays cᵢ a unit and emits eᵢ·qᵢ² grams. The
 * multipliers are the fee for a unit of capacity, and for a gram, at which the firms keep to both
 * limits of their own accord. Their units need not be alike.
 */
final class SharedCapacity {
  static final double USUAL_CAPACITY = 50;
  static final double MOST_GRAMS = 2e7;

  private static final double[] UNIT_COST = {10, 20, 30};
  private static final double[] GRAMS = {3e4, 2e4, 1e4};

  final Solver solver;
  final Vec point;
  final Vec capacity;
  final KktGauge gauge;

  SharedCapacity(Arena arena) {
    capacity = Vec.of(arena, USUAL_CAPACITY);
    DenseMatrix total = DenseMatrix.of(arena, new double[][] {{1, 1, 1}});
    Constraint emissions =
        Constraint.ofArrays(
            Cone.nonnegative(1),
            (q, g) -> {
              g[0] = -MOST_GRAMS;
              for (int i = 0; i < q.length; i++) {
                g[0] += GRAMS[i] * q[i] * q[i];
              }
            },
            (q, weights, out) -> {
              for (int i = 0; i < q.length; i++) {
                out[i] = weights[0] * 2 * GRAMS[i] * q[i];
              }
            });
    ConstrainedProblem market =
        ConstrainedProblem.variationalInequality(
                3, Operators.ofArrays(SharedCapacity::marginalLosses), Prox.orthant())
            .subjectTo(Constraint.linear(total, capacity, Cone.nonnegative(1)))
            .subjectTo(emissions)
            .build();
    solver = Solver.builder(market.inclusion()).tolerance(1e-6).build(arena);
    gauge = market.gauge(arena);
    point = Vec.allocate(arena, market.inclusion().dimension());
    market.inclusion().start(point);
  }

  private static void marginalLosses(double[] q, double[] losses) {
    double price = 100 - (q[0] + q[1] + q[2]);
    for (int i = 0; i < q.length; i++) {
      losses[i] = UNIT_COST[i] - (price - q[i]);
    }
  }

  /** Solves from the last answer, and reads the new one. It allocates nothing. */
  Status tick(double newCapacity) {
    capacity.set(0, newCapacity);
    Status status = solver.solve(point);
    gauge.measure(point);
    return status;
  }

  static void main() {
    try (Arena arena = Arena.ofConfined()) {
      var swing = new Drift(1, USUAL_CAPACITY / 2, 1);
      var market = new SharedCapacity(arena);
      market.solver.warmUp();
      for (int tick = 0; tick < 1000; tick++, swing.advance()) {
        Status status = market.tick(USUAL_CAPACITY + swing.get(0));
        if (tick % 100 == 0) {
          System.out.printf(
              "tick %3d %s: capacity %.1f, outputs %.2f %.2f %.2f, fees %.2f a unit and %.2f a tonne,"
                  + " worst violation %.0e%n",
              tick,
              status,
              market.capacity.get(0),
              market.point.get(0),
              market.point.get(1),
              market.point.get(2),
              market.gauge.multiplier(0, 0),
              market.gauge.multiplier(1, 0) * 1e6,
              market.gauge.worstViolation());
        }
      }
    }
  }
}
