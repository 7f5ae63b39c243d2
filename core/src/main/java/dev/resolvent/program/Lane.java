package dev.resolvent.program;

import dev.resolvent.offheap.Vec;

/** A runner's account within one solve: the work that it has done, and whether it still gains. */
final class Lane {
  /** Below this residual, a runner that does not gain is taken to be held up by rounding. */
  static final double NEAR_ROUNDING = 1e-11;

  /**
   * Patience is counted in milestones, of which those at the level of rounding count many times.
   */
  private static final int PATIENCE = 1000;

  private static final int WHEN_STILL = 300;
  private static final int WHEN_NEAR_ROUNDING = 40;

  final Runner runner;
  double work;
  boolean spent;

  private boolean started;
  private int idle;
  private double residualToBeat;

  Lane(Runner runner) {
    this.runner = runner;
  }

  void begin() {
    work = 0;
    spent = false;
    started = false;
    idle = 0;
    residualToBeat = Double.POSITIVE_INFINITY;
  }

  /** Starts the runner when it is first needed, and then does a piece of its preparation. */
  boolean prepare(Vec origin, boolean near) {
    if (!started) {
      started = true;
      runner.start(origin, near);
    }
    return runner.prepare();
  }

  /** Takes a step, given the best residual so far. */
  Runner.Outcome step(double residual) {
    Runner.Outcome outcome = runner.step();
    work += runner.work();
    if (residual < residualToBeat) {
      residualToBeat = 0.9 * residual;
      idle = 0;
    }
    idle +=
        switch (outcome) {
          case PLAIN -> 0;
          case MILESTONE -> residual < NEAR_ROUNDING ? WHEN_NEAR_ROUNDING : 1;
          case STILL -> WHEN_STILL;
          case BROKEN -> PATIENCE;
        };
    spent = idle >= PATIENCE;
    return outcome;
  }
}
