package dev.resolvent.bench;

/** A side that holds one program in its own form of input, and solves it afresh on each call. */
@FunctionalInterface
interface ProgramSolver {
  /** Sets up and solves with one of the side's settings, within a limit in seconds. */
  Claim solve(String setting, double tolerance, double limit);
}
