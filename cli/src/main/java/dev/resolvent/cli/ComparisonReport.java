package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resolvent.cli.SolvingCommand.Posed;
import dev.resolvent.method.Method;
import dev.resolvent.solver.Backend;
import dev.resolvent.solver.Comparison;
import dev.resolvent.solver.Comparison.Refusal;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.Trace;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** The outcome of a comparison, as text for people, as JSON, and as a table of its traces. */
final class ComparisonReport {
  final String problem;
  final double tolerance;
  final List<Trace> traces;
  final boolean warm;
  private final List<String> budget;
  private final List<Refusal> refusals;
  private final List<OptionalDouble> objectives = new ArrayList<>();

  /** The methods whose turn Ctrl-C came before. */
  private final List<Method> notRun;

  /** Reads the objectives, so the problem's memory must still be open. */
  ComparisonReport(
      Posed posed,
      double tolerance,
      List<String> budget,
      boolean warm,
      List<Method> methods,
      Comparison comparison) {
    this.tolerance = tolerance;
    this.budget = budget;
    this.warm = warm;
    traces = comparison.traces();
    refusals = comparison.refusals();
    notRun = new ArrayList<>(methods);
    refusals.forEach(refusal -> notRun.remove(refusal.method()));
    String summary = "";
    for (Trace trace : traces) {
      notRun.remove(trace.method());
      Answer answer = posed.reader().apply(trace.solution().x());
      objectives.add(answer.objective());
      summary = answer.summary();
    }
    problem = summary;
  }

  int exitCode() {
    List<Status> statuses = traces.stream().map(trace -> trace.solution().status()).toList();
    if (!notRun.isEmpty() || statuses.contains(Status.CANCELLED)) {
      return 1;
    }
    if (statuses.contains(Status.SOLVED)) {
      return 0;
    }
    return statuses.contains(Status.INFEASIBLE) || statuses.contains(Status.UNBOUNDED) ? 3 : 1;
  }

  void writeText(Writer out) throws IOException {
    out.write("problem    " + problem + "\n");
    out.write("tolerance  " + Numbers.show(tolerance, 3) + "\n");
    out.write("budget     " + String.join(", ", budget) + " for each method\n");
    out.write("times      " + timing() + "\n\n");
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "method", "status", "evaluations", "iterations", "seconds", "residual", "objective"));
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      Solution solution = trace.solution();
      rows.add(
          List.of(
              trace.method().name(),
              status(trace),
              Long.toString(solution.evaluations()),
              Long.toString(solution.iterations()),
              String.format(Locale.ROOT, "%.6f", trace.seconds()),
              Double.isFinite(solution.residual())
                  ? String.format(Locale.ROOT, "%.2e", solution.residual())
                  : "unknown",
              Numbers.show(objectives.get(i).orElse(Double.NaN), 10)));
    }
    writeColumns(out, rows, objectives.stream().anyMatch(OptionalDouble::isPresent) ? 7 : 6);
    out.write(refusals.isEmpty() && notRun.isEmpty() ? "" : "\n");
    for (Refusal refusal : refusals) {
      out.write("refused    " + show(refusal) + "\n");
    }
    for (Method method : notRun) {
      out.write("not run    " + method.name() + "\n");
    }
  }

  /** The first two columns are words, and the rest numbers. */
  private static void writeColumns(Writer out, List<List<String>> rows, int columns)
      throws IOException {
    var format = new StringBuilder();
    for (int column = 0; column < columns; column++) {
      int width = 0;
      for (List<String> row : rows) {
        width = Math.max(width, row.get(column).length());
      }
      format.append(column == 0 ? "" : "  ").append(column < 2 ? "%-" : "%").append(width + "s");
    }
    for (List<String> row : rows) {
      out.write(format.toString().formatted(row.toArray()) + "\n");
    }
  }

  void writeJson(Writer out) throws IOException {
    try (JsonGenerator json = Report.json(out)) {
      json.writeStartObject();
      json.writeStringField("problem", problem);
      json.writeNumberField("tolerance", tolerance);
      json.writeStringField("kernels", Backend.kernels());
      json.writeBooleanField("warm", warm);
      json.writeArrayFieldStart("methods");
      for (int i = 0; i < traces.size(); i++) {
        Trace trace = traces.get(i);
        json.writeStartObject();
        json.writeStringField("method", trace.method().name());
        json.writeStringField("status", status(trace));
        if (objectives.get(i).isPresent()) {
          Report.writeNumber(json, "objective", objectives.get(i).getAsDouble());
        }
        Report.writeNumber(json, "residual", trace.solution().residual());
        json.writeNumberField("iterations", trace.solution().iterations());
        json.writeNumberField("evaluations", trace.solution().evaluations());
        json.writeNumberField("seconds", trace.seconds());
        json.writeNumberField("setup_seconds", trace.setupSeconds());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("refused");
      for (Refusal refusal : refusals) {
        json.writeStartObject();
        json.writeStringField("method", refusal.method().name());
        json.writeStringField("reason", refusal.reason());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("not_run");
      for (Method method : notRun) {
        json.writeString(method.name());
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    out.write('\n');
  }

  void writeCsv(Writer out) throws IOException {
    out.write("method,iterations,evaluations,seconds,residual\n");
    for (Trace trace : traces) {
      String name = Report.cell(trace.method().name());
      for (Trace.Point point : trace.points()) {
        out.write(name + "," + point.iterations() + "," + point.evaluations() + ",");
        out.write(point.seconds() + "," + Report.cell(point.residual()) + "\n");
      }
    }
  }

  String timing() {
    return warm
        ? "with set-up, on warm " + Backend.kernels() + " kernels"
        : "with set-up and compilation, so not comparable";
  }

  static String status(Trace trace) {
    return Report.name(trace.solution().status());
  }

  /** Names the method, unless the reason begins with it. */
  static String show(Refusal refusal) {
    String name = refusal.method().name();
    return refusal.reason().startsWith(name + ": ")
        ? refusal.reason()
        : name + ": " + refusal.reason();
  }
}
