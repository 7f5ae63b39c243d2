package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.solver.Inclusion;

/** One way to pose the graphical lasso. */
interface PrecisionForm {
  /** Returns the problem with its start, but without its criterion. */
  Inclusion inclusion();

  /** Writes the X and U of a point, at which F has this value, for the gap to measure. */
  void read(Vec point, Vec value, PrecisionGap into);
}
