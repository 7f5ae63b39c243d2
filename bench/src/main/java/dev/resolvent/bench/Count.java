package dev.resolvent.bench;

import dev.resolvent.bench.SuiteProblem.Posed;
import dev.resolvent.method.Method;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * One run of a method on a problem.
 *
 * @param evaluations those that were made; see {@link #charged}
 */
record Count(
    String problem,
    String family,
    String method,
    long cap,
    Status status,
    long evaluations,
    double residual,
    OptionalDouble objective,
    OptionalDouble reference) {
  static final long CAP = 300_000;
  static final String HEADER =
      "problem,family,method,cap,status,evaluations,residual,objective,reference";

  /** Runs a method with F in a {@link BlackBox}. */
  static Count run(SuiteProblem problem, Method method, long cap) {
    return run(problem, method, cap, true);
  }

  static Count run(SuiteProblem problem, Method method, long cap, boolean hidden) {
    try (Arena arena = Arena.ofConfined()) {
      Posed posed = problem.pose(arena);
      BlackBox f = hidden ? new BlackBox(posed.inclusion(), arena) : null;
      Inclusion inclusion = f == null ? posed.inclusion() : f.inclusion();
      Solution found = Solver.builder(inclusion).method(method).maxEvaluations(cap).solve();
      return new Count(
          label(problem, hidden),
          problem.family(),
          method.name(),
          cap,
          found.status(),
          f == null ? found.evaluations() : f.calls(),
          found.residual(),
          posed.objective().apply(found.x()),
          problem.reference());
    }
  }

  static String label(SuiteProblem problem, boolean hidden) {
    return problem.name() + (hidden ? "" : "-structured");
  }

  /** Reads what {@link #line} wrote. */
  static Count parse(String line) {
    String[] cells = line.split(",", -1);
    return new Count(
        cells[0],
        cells[1],
        cells[2],
        Long.parseLong(cells[3]),
        Status.valueOf(cells[4].toUpperCase(Locale.ROOT)),
        Long.parseLong(cells[5]),
        Double.parseDouble(cells[6]),
        number(cells[7]),
        number(cells[8]));
  }

  boolean isSolved() {
    return status == Status.SOLVED;
  }

  /** Returns the evaluations, or the cap if the run ended unsolved for whatever reason. */
  double charged() {
    return (double) (isSolved() ? evaluations : cap);
  }

  /** Returns the objective's error relative to the reference. Both must be present. */
  double error() {
    return Math.abs(objective.orElseThrow() / reference.orElseThrow() - 1);
  }

  /** Returns what is charged, with a dagger if unsolved. */
  String cell() {
    return Reports.format("%,.0f", charged()) + (isSolved() ? "" : "†");
  }

  /** Returns a line of CSV under {@link #HEADER}. */
  String line() {
    return String.join(
        ",",
        problem,
        family,
        method,
        Long.toString(cap),
        status.name().toLowerCase(Locale.ROOT),
        Long.toString(evaluations),
        Double.toString(residual),
        text(objective),
        text(reference));
  }

  private static OptionalDouble number(String cell) {
    return cell.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(cell));
  }

  private static String text(OptionalDouble number) {
    return number.isPresent() ? Double.toString(number.getAsDouble()) : "";
  }
}
