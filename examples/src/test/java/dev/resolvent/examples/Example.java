package dev.resolvent.examples;

import dev.resolvent.offheap.Vec;
import dev.resolvent.solver.Solver;
import java.lang.foreign.Arena;

/** The examples, each with the seeded world of its own main method. */
enum Example {
  CONTROL(PredictiveControl.class),
  PORTFOLIO(Rebalancing.class),
  COURNOT(Cournot.class);

  /** A solver, its point, and what moves the world on and updates the problem. */
  record Loop(Solver solver, Vec x, Runnable next) {}

  final Class<?> program;

  Example(Class<?> program) {
    this.program = program;
  }

  Loop start(Arena arena) {
    return switch (this) {
      case CONTROL -> control(arena);
      case PORTFOLIO -> portfolio(arena);
      case COURNOT -> cournot(arena);
    };
  }

  private static Loop control(Arena arena) {
    var tanks = new Tanks(1);
    var control = new PredictiveControl(tanks, arena);
    return new Loop(
        control.solver,
        control.plan,
        () -> {
          tanks.advance(control.plan.get(0), control.plan.get(1));
          control.update();
        });
  }

  private static Loop portfolio(Arena arena) {
    var market = new Market(Rebalancing.ASSETS, 1);
    var portfolio = new Rebalancing(market, arena);
    return new Loop(
        portfolio.solver,
        portfolio.weights,
        () -> {
          market.advance();
          portfolio.update();
        });
  }

  private static Loop cournot(Arena arena) {
    var swing = new Drift(1, Cournot.USUAL_DEMAND / 2, 1);
    var market = new Cournot(arena);
    return new Loop(
        market.solver,
        market.outputs,
        () -> {
          swing.advance();
          market.update(Cournot.USUAL_DEMAND + swing.get(0));
        });
  }
}
