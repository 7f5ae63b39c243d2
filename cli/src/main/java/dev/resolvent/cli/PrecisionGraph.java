package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A precision matrix as a report gives it: whole, and as edges from the strongest down. */
final class PrecisionGraph implements Answer.Detail {
  private static final int MOST_EDGES_SHOWN = 40;

  private record Edge(String from, String to, double entry, double partialCorrelation) {
    String label() {
      return from + " -- " + to;
    }
  }

  private final List<String> names;
  private final double lambda;
  private final double[] matrix;
  private final List<Edge> edges = new ArrayList<>();

  PrecisionGraph(List<String> names, double lambda, double[] matrix) {
    this.names = names;
    this.lambda = lambda;
    this.matrix = matrix;
    int n = names.size();
    for (int i = 0; i < n; i++) {
      for (int j = i + 1; j < n; j++) {
        double entry = matrix[i * n + j];
        if (entry != 0) {
          double unit = Math.sqrt(matrix[i * n + i]) * Math.sqrt(matrix[j * n + j]);
          edges.add(new Edge(names.get(i), names.get(j), entry, -entry / unit));
        }
      }
    }
    edges.sort(Comparator.comparingDouble(edge -> -Math.abs(edge.partialCorrelation)));
  }

  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    Report.writeArray(json, "x", matrix);
    ModelFields.writeTexts(json, "names", names);
    json.writeNumberField("lambda", lambda);
    json.writeArrayFieldStart("edges");
    for (Edge edge : edges) {
      json.writeStartObject();
      json.writeStringField("from", edge.from);
      json.writeStringField("to", edge.to);
      json.writeNumberField("precision", edge.entry);
      json.writeNumberField("partial_correlation", edge.partialCorrelation);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  @Override
  public void writeText(Writer out) throws IOException {
    long pairs = names.size() * (names.size() - 1L) / 2;
    out.write("\nedges: " + edges.size() + " of " + pairs + " pairs\n");
    List<Edge> shown = edges.subList(0, Math.min(edges.size(), MOST_EDGES_SHOWN));
    int width = shown.stream().mapToInt(edge -> edge.label().length()).max().orElse(1);
    String row = "  %-" + width + "s  %14s  %19s\n";
    if (!shown.isEmpty()) {
      out.write(row.formatted("", "precision", "partial correlation"));
    }
    for (Edge edge : shown) {
      out.write(
          row.formatted(
              edge.label(), Numbers.show(edge.entry, 4), Numbers.show(edge.partialCorrelation, 4)));
    }
    if (edges.size() > shown.size()) {
      out.write(
          "  and " + (edges.size() - shown.size()) + " more; --json and --output give them all\n");
    }
  }

  @Override
  public boolean writeCsv(Writer out) throws IOException {
    out.write("from,to,precision,partial_correlation\n");
    for (Edge edge : edges) {
      out.write(Report.cell(edge.from) + "," + Report.cell(edge.to) + ",");
      out.write(edge.entry + "," + edge.partialCorrelation + "\n");
    }
    return true;
  }
}
