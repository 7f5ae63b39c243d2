package dev.resolvent.examples;

import static dev.resolvent.examples.Horizon.STAGE;
import static dev.resolvent.examples.Tanks.LEVELS;
import static dev.resolvent.examples.Tanks.PUMPS;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.ConicProgram;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;

/**
 * Model-predictive control with limits on inputs and states. On each tick it plans the pumps of the
 * {@link Tanks} over a {@link Horizon}, and applies the start of the plan.
 */
final class PredictiveControl {
  static final int STAGES = 5;
  static final int VARIABLES = STAGES * STAGE;
  private static final int ROWS = STAGES * LEVELS;

  final Solver solver;

  /** The stages, and then the multipliers of their equations. */
  final Vec plan;

  private final Tanks tanks;
  private final ConicProgram program;
  private final Vec cost;
  private final Vec rightSide;

  PredictiveControl(Tanks tanks, Arena arena) {
    this.tanks = tanks;
    plan = Vec.allocate(arena, VARIABLES + ROWS);
    cost = Vec.allocate(arena, VARIABLES);
    rightSide = Vec.allocate(arena, ROWS);
    Vec lower = Vec.allocate(arena, VARIABLES);
    Vec upper = Vec.allocate(arena, VARIABLES);
    // A program keeps only the nonzeros of its matrices.
    DenseMatrix weights = DenseMatrix.allocate(arena, VARIABLES, VARIABLES);
    DenseMatrix dynamics = DenseMatrix.allocate(arena, ROWS, VARIABLES);
    for (int j = 0; j < VARIABLES; j++) {
      lower.set(j, Horizon.lower(j));
      upper.set(j, Horizon.upper(j));
      weights.set(j, j, Horizon.weight(j));
      for (int i = 0; i < ROWS; i++) {
        dynamics.set(i, j, Horizon.dynamics(i, j));
      }
    }
    program =
        ConicProgram.builder(cost)
            .quadratic(weights)
            .bounds(lower, upper)
            .rows(dynamics, rightSide, rightSide)
            .build(arena);
    solver = Solver.builder(program.inclusion()).build(arena);
    update(); // so that warmUp sees real data
  }

  /** Poses the problem of the present tick. */
  void update() {
    for (int at = PUMPS; at < VARIABLES; at += STAGE) {
      cost.set(at, -tanks.target(0));
      cost.set(at + 1, -tanks.target(1));
    }
    for (int tank = 0; tank < LEVELS; tank++) {
      double left = 0;
      for (int from = 0; from < LEVELS; from++) {
        left += Horizon.carried(tank, from) * tanks.level(from);
      }
      rightSide.set(tank, left);
    }
    program.updateCost(cost);
    program.updateRowBounds(rightSide, rightSide);
    // The warm start is what remains of the last plan and multipliers, with the last stage twice.
    plan.copyFrom(plan, STAGE, 0, VARIABLES - STAGE);
    plan.copyFrom(plan, VARIABLES + LEVELS, VARIABLES, ROWS - LEVELS);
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
