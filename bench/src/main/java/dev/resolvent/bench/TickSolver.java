package dev.resolvent.bench;

/** A solver that is set up for a {@link Sequence}, and takes its ticks in order. */
interface TickSolver {

  /** Takes new data, solves from what the last tick left, and writes the answer. All is timed. */
  void solve(double[] term, double[] answer);

  /** Returns the last tick's evaluations or iterations, or 0 if the solver does not tell. */
  default long work() {
    return 0;
  }
}
