package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resolvent.solver.Status;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's variables and rows by name, with their duals and any ray. */
record ModelTable(
    Status status,
    double dualObjective,
    double gap,
    double relativeGap,
    Violation worst,
    Side variables,
    Side rows)
    implements Answer.Detail {

  private static final int MOST_SHOWN = 40;

  /** The largest distance from a constraint, and its name if there is one. */
  record Violation(double size, @Nullable String place) {}

  /** The variables or the rows. The ray is empty unless it lies on this side. */
  static final class Side {
    final String kind;
    final List<String> names;
    final double[] values;
    final double[] duals;
    final double[] ray;

    Side(String kind, List<String> names, double[] values, double[] duals, double[] ray) {
      this.kind = kind;
      this.names = names;
      this.values = values;
      this.duals = duals;
      this.ray = ray;
    }
  }

  /** Tells whether the model may have an optimum, so that objectives mean something. */
  boolean hasOptimum() {
    return status != Status.INFEASIBLE && status != Status.UNBOUNDED;
  }

  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    writeNumbers(json, "x", variables.values);
    writeNames(json, "names", variables.names);
    writeNumbers(json, "reduced_costs", variables.duals);
    writeNames(json, "row_names", rows.names);
    writeNumbers(json, "row_values", rows.values);
    writeNumbers(json, "duals", rows.duals);
    if (hasOptimum()) {
      Report.writeNumber(json, "dual_objective", dualObjective);
    }
    Report.writeNumber(json, "gap", gap);
    Report.writeNumber(json, "relative_gap", relativeGap);
    Report.writeNumber(json, "worst_violation", worst.size);
    json.writeStringField("worst_constraint", worst.place);
    if (variables.ray.length > 0) {
      writeNumbers(json, "primal_ray", variables.ray);
    }
    if (rows.ray.length > 0) {
      writeNumbers(json, "dual_ray", rows.ray);
    }
  }

  @Override
  public boolean writeCsv(Writer out) throws IOException {
    out.write("kind,name,value,dual" + (hasOptimum() ? "\n" : ",ray\n"));
    for (Side side : List.of(variables, rows)) {
      for (int k = 0; k < side.values.length; k++) {
        out.write(side.kind + "," + Report.cell(side.names.get(k)));
        out.write("," + Report.cell(side.values[k]) + "," + Report.cell(side.duals[k]));
        String ray = side.ray.length > 0 ? Report.cell(side.ray[k]) : "";
        out.write(hasOptimum() ? "\n" : "," + ray + "\n");
      }
    }
    return true;
  }

  @Override
  public void writeText(Writer out) throws IOException {
    if (hasOptimum()) {
      Report.line(
          out, "gap", Numbers.show(gap, 3) + " (relative " + Numbers.show(relativeGap, 3) + ")");
    }
    Report.line(
        out,
        "violation",
        Numbers.show(worst.size, 3)
            + (worst.place == null ? "" : " (the worst, in " + worst.place + ")"));
    if (hasOptimum()) {
      writeTable(out, variables, "value", variables.values, "reduced cost", variables.duals);
      writeTable(out, rows, "dual", rows.duals, "value", rows.values);
    } else if (variables.ray.length > 0) {
      Report.line(
          out, "proof", "from these values, the objective improves without end along the ray");
      writeTable(out, variables, "ray", variables.ray, "value", variables.values);
    } else if (rows.ray.length > 0) {
      Report.line(out, "proof", "no point can meet the sum of the rows, weighted by the ray");
      writeTable(out, rows, "ray", rows.ray, "value", rows.values);
    }
  }

  /** Lists all of a short side, and of a long one the first whose leading figure is not zero. */
  private static void writeTable(
      Writer out, Side side, String heading, double[] leading, String otherHeading, double[] other)
      throws IOException {
    int all = leading.length;
    int[] listed =
        IntStream.range(0, all).filter(k -> all <= MOST_SHOWN || leading[k] != 0).toArray();
    List<String> names = IntStream.of(listed).limit(MOST_SHOWN).mapToObj(side.names::get).toList();
    int width = Math.max(8, names.stream().mapToInt(String::length).max().orElse(0));
    String layout = "%-" + width + "s %16s %16s\n";
    if (all > 0) {
      out.write("\n" + layout.formatted(side.kind, heading, otherHeading));
    }
    for (int k = 0; k < names.size(); k++) {
      out.write(
          layout.formatted(
              names.get(k),
              Numbers.show(leading[listed[k]], 8),
              Numbers.show(other[listed[k]], 8)));
    }
    if (all > names.size()) {
      out.write(
          "and %s more, %s of them with %s 0; --json and --output give them all\n"
              .formatted(all - names.size(), all - listed.length, heading));
    }
  }

  private static void writeNames(JsonGenerator json, String field, List<String> names)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (String name : names) {
      json.writeString(name);
    }
    json.writeEndArray();
  }

  private static void writeNumbers(JsonGenerator json, String field, double[] values)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (double value : values) {
      Report.writeNumber(json, value);
    }
    json.writeEndArray();
  }
}
