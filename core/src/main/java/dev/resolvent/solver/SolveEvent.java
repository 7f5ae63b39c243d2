package dev.resolvent.solver;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;

/** One solve, as Flight Recorder stores it. Its name and fields are API. */
@Name("dev.resolvent.Solve")
@Label("Solve")
@Category("Resolvent")
@Description("One solve, from its start to its status")
@StackTrace(false)
final class SolveEvent extends Event {
  @Label("Method")
  String method = "";

  @Label("Variables")
  long dimension;

  @Label("Status")
  String status = "";

  @Label("Iterations")
  long iterations;

  @Label("Evaluations")
  long evaluations;

  @Label("Residual")
  double residual;
}
