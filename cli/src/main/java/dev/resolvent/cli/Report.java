package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.resolvent.cli.Answer.Part;
import dev.resolvent.solver.Backend;
import dev.resolvent.solver.Status;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The outcome of a solve, as JSON, as a table, and as text for people. */
record Report(
    Status status,
    double residual,
    double tolerance,
    long iterations,
    long evaluations,
    double seconds,
    String method,
    Answer answer) {

  private static final int MOST_ENTRIES_SHOWN = 40;

  int exitCode() {
    return switch (status) {
      case SOLVED -> 0;
      case INFEASIBLE, UNBOUNDED -> 3;
      default -> 1;
    };
  }

  /** Tells whether the point is worth keeping: an answer, or the best on the way to one. */
  boolean isUsable() {
    return status != Status.NON_FINITE
        && status != Status.NOT_MONOTONE
        && status != Status.DIVERGED;
  }

  /** Starts a JSON text that leaves the writer open. */
  static JsonGenerator json(Writer out) throws IOException {
    return new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
  }

  void writeJson(Writer out) throws IOException {
    try (JsonGenerator json = json(out)) {
      json.writeStartObject();
      json.writeStringField("status", name(status));
      if (answer.objective().isPresent()) {
        writeNumber(json, "objective", answer.objective().getAsDouble());
      }
      writeNumber(json, "residual", residual);
      json.writeNumberField("iterations", iterations);
      json.writeNumberField("evaluations", evaluations);
      json.writeNumberField("seconds", seconds);
      json.writeStringField("method", method);
      json.writeStringField("kernels", Backend.kernels());
      for (Part part : answer.parts()) {
        writeArray(json, part.field, part.values);
      }
      if (answer.intercept().isPresent()) {
        writeNumber(json, "intercept", answer.intercept().getAsDouble());
      }
      for (Answer.Detail detail : answer.details()) {
        detail.writeJson(json);
      }
      json.writeEndObject();
    }
    out.write('\n');
  }

  void writeCsv(Writer out) throws IOException {
    for (Answer.Detail detail : answer.details()) {
      if (detail.writeCsv(out)) {
        return;
      }
    }
    out.write("name,value\n");
    for (Part part : answer.parts()) {
      for (int i = 0; i < part.values.length; i++) {
        out.write(cell(part.names.apply(i)) + "," + part.values[i] + "\n");
      }
    }
    if (answer.intercept().isPresent()) {
      out.write("intercept," + answer.intercept().getAsDouble() + "\n");
    }
  }

  void writeText(Writer out) throws IOException {
    line(out, "problem", answer.summary());
    line(out, "status", name(status) + advice());
    if (answer.objective().isPresent()) {
      line(out, "objective", Numbers.show(answer.objective().getAsDouble(), 10));
    }
    line(
        out,
        "residual",
        Numbers.show(residual, 3) + " (tolerance " + Numbers.show(tolerance, 3) + ")");
    line(
        out,
        "work",
        iterations
            + " iterations, "
            + evaluations
            + " evaluations, "
            + Numbers.show(seconds, 3)
            + " s");
    line(out, "method", method + ", on " + Backend.kernels() + " kernels");
    if (answer.intercept().isPresent()) {
      line(out, "intercept", Numbers.show(answer.intercept().getAsDouble(), 8));
    }
    for (Answer.Detail detail : answer.details()) {
      detail.writeText(out);
    }
    for (Part part : answer.parts()) {
      writeNonzeros(out, part);
    }
  }

  private static void writeNonzeros(Writer out, Part part) throws IOException {
    int[] nonzero =
        IntStream.range(0, part.values.length).filter(i -> part.values[i] != 0).toArray();
    out.write(
        "\n"
            + part.heading
            + ": "
            + nonzero.length
            + " of "
            + part.values.length
            + " are not zero\n");
    List<String> names =
        IntStream.of(nonzero).limit(MOST_ENTRIES_SHOWN).mapToObj(part.names).toList();
    int width = names.stream().mapToInt(String::length).max().orElse(0);
    for (int k = 0; k < names.size(); k++) {
      double value = part.values[nonzero[k]];
      String gap = " ".repeat(width - names.get(k).length() + (value < 0 ? 2 : 3));
      out.write("  " + names.get(k) + gap + Numbers.show(value, 8) + "\n");
    }
    if (nonzero.length > names.size()) {
      out.write(
          "  and "
              + (nonzero.length - names.size())
              + " more; --json and --output give them all\n");
    }
  }

  /** Returns a constant as the command spells it. */
  static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Returns text as a cell of CSV. */
  static String cell(String text) {
    return text.matches("[^\",\r\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  static String cell(double value) {
    return Double.isFinite(value) ? Double.toString(value) : "NA";
  }

  private String advice() {
    return switch (status) {
      case SOLVED, INFEASIBLE, UNBOUNDED -> "";
      case ITERATION_LIMIT -> " (the best point so far; raise --max-iterations or --tolerance)";
      case TIME_LIMIT -> " (the best point so far; raise --time-limit or --tolerance)";
      case CANCELLED -> " (the best point so far)";
      case STALLED -> " (rounding forbids this tolerance; this is the best point)";
      case DIVERGED -> " (the iterates ran away: there is probably no solution)";
      case NOT_MONOTONE -> " (the operator is not monotone, which the methods require)";
      case NON_FINITE -> " (the numbers overflowed; rescale the data)";
    };
  }

  static void line(Writer out, String name, String value) throws IOException {
    out.write("%-10s %s\n".formatted(name, value));
  }

  static void writeArray(JsonGenerator json, String field, double[] values) throws IOException {
    json.writeFieldName(field);
    json.writeArray(values, 0, values.length);
  }

  static void writeNumber(JsonGenerator json, String field, double value) throws IOException {
    json.writeFieldName(field);
    writeNumber(json, value);
  }

  /** JSON has no infinity, so a figure that is not known is null. */
  static void writeNumber(JsonGenerator json, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(value);
    } else {
      json.writeNull();
    }
  }
}
