package dev.resolvent.examples;

import static dev.resolvent.examples.Tanks.PUMPS;
import static dev.resolvent.examples.Tanks.SWING;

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
 * Model-predictive control with input bounds. On each tick it plans the pumps of the {@link Tanks}
 * some ticks ahead, and applies the start of the plan.
 */
final class PredictiveControl {
  private static final int HORIZON = 5;
  private static final int SIZE = PUMPS * HORIZON;

  final Solver solver;
  final Vec plan;
  private final Tanks tanks;
  private final TrackingCost cost = new TrackingCost(HORIZON);
  private final double[] linearTerm = new double[SIZE];
  private final Vec offset;
  private final Quadratic gradient;

  PredictiveControl(Tanks tanks, Arena arena) {
    this.tanks = tanks;
    plan = Vec.allocate(arena, SIZE);
    offset = Vec.allocate(arena, SIZE);
    gradient =
        Operators.quadratic(DenseMatrix.of(arena, cost.hessian()), Vec.allocate(arena, SIZE));
    Inclusion problem = Inclusion.of(SIZE, gradient, Prox.box(-SWING, SWING));
    solver = Solver.builder(problem).tolerance(1e-6).build(arena);
    update(); // so that warmUp sees real data
  }

  /** Poses the problem of the present tick. */
  void update() {
    cost.linearTerm(tanks, linearTerm);
    offset.copyFrom(linearTerm);
    gradient.updateOffset(offset);
    // The warm start is what remains of the last plan, with its last inputs repeated.
    plan.copyFrom(plan, PUMPS, 0, SIZE - PUMPS);
  }

  static void main() {
    try (Arena arena = Arena.ofConfined()) {
      var tanks = new Tanks(1);
      var control = new PredictiveControl(tanks, arena);
      control.solver.warmUp();
      for (int tick = 0; tick < 1000; tick++) {
        // Whatever the status, the plan keeps to the bounds.
        Status status = control.solver.solve(control.plan);
        if (tick % 100 == 0) {
          System.out.printf(
              "tick %3d %s: levels %5.2f %5.2f cm, targets %5.2f %5.2f cm, pumps %5.2f %5.2f V%n",
              tick,
              status,
              tanks.level(0),
              tanks.level(1),
              tanks.target(0),
              tanks.target(1),
              control.plan.get(0),
              control.plan.get(1));
        }
        tanks.advance(control.plan.get(0), control.plan.get(1));
        control.update();
      }
    }
  }
}
