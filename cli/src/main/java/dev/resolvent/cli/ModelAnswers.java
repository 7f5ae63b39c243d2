package dev.resolvent.cli;

import dev.resolvent.cli.ModelTable.Violation;
import dev.resolvent.cli.SolvingCommand.Posed;
import dev.resolvent.io.Model;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.ConicProgram;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Turns points and rays of a program into answers in the terms of its file. */
final class ModelAnswers {
  private static final double[] NO_RAY = {};

  private final Model model;
  private final ConicProgram program;
  private final ConicProgram.Gauge gauge;
  private final Arena arena;

  ModelAnswers(Model model, ConicProgram program, Arena arena) {
    this.model = model;
    this.program = program;
    this.arena = arena;
    gauge = program.gauge(arena);
  }

  Posed posed() {
    return new Posed(program.inclusion(), point -> of(Status.SOLVED, point, NO_RAY), this::of);
  }

  /** Describes the point within the bounds that is nearest to 0. */
  Answer of(CrossedBounds crossed) {
    Vec point = Vec.allocate(arena, program.inclusion().dimension());
    for (int j = 0; j < program.variables(); j++) {
      point.set(j, Math.clamp(0, model.lower().get(j), model.upper().get(j)));
    }
    gauge.measure(point);
    Violation worst = violation();
    if (crossed.violation() >= worst.size()) {
      worst = new Violation(crossed.violation(), crossed.widest());
    }
    ModelTable table = table(Status.INFEASIBLE, point.toArray(), NO_RAY, worst);
    return new Answer(
        summary(),
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        List.of(),
        List.of(table, crossed));
  }

  private Answer of(Status status, double[] point, double[] ray) {
    gauge.measure(point);
    ModelTable table = table(status, point, ray, violation());
    return new Answer(
        summary(),
        table.hasOptimum() ? OptionalDouble.of(gauge.objective()) : OptionalDouble.empty(),
        OptionalDouble.empty(),
        List.of(),
        List.of(table));
  }

  private ModelTable table(Status status, double[] point, double[] ray, Violation worst) {
    int n = model.variableNames().size();
    double[] primalRay =
        status == Status.UNBOUNDED && ray.length > 0 ? Arrays.copyOf(ray, n) : NO_RAY;
    double[] dualRay = status == Status.INFEASIBLE && ray.length > 0 ? model.dualRay(ray) : NO_RAY;
    return new ModelTable(
        status,
        gauge.dualObjective(),
        Math.abs(gauge.objective() - gauge.dualObjective()),
        gauge.gap(),
        worst,
        new ModelTable.Side(
            "variable",
            model.variableNames(),
            Arrays.copyOf(point, n),
            model.reducedCosts(gauge),
            primalRay),
        new ModelTable.Side(
            "row", model.rowNames(), model.rowValues(gauge), model.duals(gauge), dualRay));
  }

  private Violation violation() {
    int row = gauge.worstConstraint();
    return new Violation(gauge.worstViolation(), row < 0 ? null : model.constraintName(row));
  }

  private String summary() {
    boolean conic = !model.cones().isEmpty();
    return (conic ? "conic" : model.quadratic().isPresent() ? "quadratic" : "linear")
        + " program, "
        + (model.maximizes() ? "maximised" : "minimised")
        + ": "
        + count(model.variableNames().size(), "variable")
        + ", "
        + count(model.rowNames().size(), "row")
        + (conic ? ", " + count(model.cones().size(), "cone") : "");
  }

  private static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
