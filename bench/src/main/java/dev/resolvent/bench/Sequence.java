package dev.resolvent.bench;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Recorded ticks of a problem, in the form that a contender is given, and their judge. */
sealed interface Sequence permits Workload, Plans {

  /** Returns the length of an answer. */
  int size();

  int ticks();

  /** Returns the data that change, as a {@link TickSolver} takes them. This is not timed. */
  double[] term(int tick);

  /** Judges an answer, with plain arrays and no solver's code. */
  double error(int tick, double[] answer);

  /** Tells whether an answer can be shifted by a tick, to become a warm start. */
  boolean shifts();

  /** Writes the form that {@link #read} and {@code peers/osqp_ticks.py} take. */
  void write(DataOutput out) throws IOException;

  static Sequence read(DataInput in) throws IOException {
    return in.readBoolean() ? Plans.read(in) : Workload.read(in);
  }
}
