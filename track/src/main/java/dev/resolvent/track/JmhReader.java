package dev.resolvent.track;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Turns what JMH writes with {@code -rf json} into results. */
final class JmhReader {
  private static final String KERNELS = "-Dresolvent.kernels=";

  private final JsonNode entry;
  private final String place;

  private JmhReader(JsonNode entry, String place) {
    this.entry = entry;
    this.place = place;
  }

  static List<Result> read(Path file) throws IOException {
    JsonNode tree = JsonFile.read(file);
    if (!tree.isArray()) {
      throw new Failure(file + ": not the list of results that JMH writes with -rf json");
    }
    if (tree.isEmpty()) {
      throw new Failure(file + ": it holds no results; did the benchmarks fail?");
    }
    return read(tree, file.toString());
  }

  /** Reads a list of entries. Those of one case, as from several runs, pool their forks. */
  static List<Result> read(JsonNode entries, String source) {
    Map<Case, Result> results = new LinkedHashMap<>();
    for (int i = 0; i < entries.size(); i++) {
      var reader = new JmhReader(entries.get(i), source + ": result " + (i + 1));
      Result result = reader.result();
      results.merge(result.id(), result, reader::pool);
    }
    return List.copyOf(results.values());
  }

  private Result pool(Result earlier, Result later) {
    if (!earlier.environment().equals(later.environment())) {
      throw bad(
          later.id().label()
              + " came earlier with another JDK, CPU, back end or number of threads; give each its own file");
    }
    return earlier.plus(later);
  }

  private Result result() {
    SortedMap<String, String> params = new TreeMap<>();
    entry.path("params").forEachEntry((name, value) -> params.put(name, value.asText()));
    var id = new Case(text(entry, "benchmark"), text(entry, "mode"), params);
    JsonNode metric = entry.path("primaryMetric");
    if (!metric.isObject()) {
      throw bad("primaryMetric is missing");
    }
    String name = text(metric, "scoreUnit");
    Unit unit =
        Unit.parse(name)
            .orElseThrow(() -> bad("scoreUnit '" + name + "' is not like us/op or ops/s"));
    return new Result(id, unit, forks(metric), environment(), optional("pairing"));
  }

  private Environment environment() {
    String backend = "";
    for (JsonNode flag : entry.path("jvmArgs")) {
      if (flag.asText().startsWith(KERNELS)) {
        backend = flag.asText().substring(KERNELS.length());
      }
    }
    String jdk = entry.path("vmVersion").asText(optional("jdkVersion"));
    return new Environment(
        optional("cpu"),
        (jdk + " " + optional("vmName")).strip(),
        entry.path("backend").asText(backend),
        optional("threads"));
  }

  private List<double[]> forks(JsonNode metric) {
    boolean sampled = metric.hasNonNull("rawDataHistogram");
    String field = sampled ? "rawDataHistogram" : "rawData";
    List<double[]> forks = new ArrayList<>();
    if (metric.hasNonNull(field)) {
      for (JsonNode fork : list(metric.path(field), field)) {
        String name = field + "[" + forks.size() + "]";
        forks.add(
            sampled
                ? new double[] {histogramMean(fork, name)}
                : list(fork, name).valueStream().mapToDouble(s -> number(s, name)).toArray());
      }
    }
    forks.removeIf(scores -> scores.length == 0);
    return forks.isEmpty() ? List.of(new double[] {number(metric.path("score"), "score")}) : forks;
  }

  /**
   * A sampled fork is a list of iterations, and each of those a list of times with their counts.
   */
  private double histogramMean(JsonNode fork, String name) {
    double total = 0;
    double calls = 0;
    for (JsonNode iteration : list(fork, name)) {
      for (JsonNode bin : list(iteration, name)) {
        double count = number(bin.path(1), name);
        total += count * number(bin.path(0), name);
        calls += count;
      }
    }
    return total / calls;
  }

  /** JMH quotes the numbers that JSON lacks. */
  private double number(JsonNode value, String name) {
    if (value.isNumber()) {
      return value.doubleValue();
    }
    try {
      return Double.parseDouble(value.asText().replace("INF", "Infinity"));
    } catch (NumberFormatException _) {
      throw bad(
          name + (value.isMissingNode() ? " lacks a number" : " has " + value + " for a number"));
    }
  }

  private JsonNode list(JsonNode value, String name) {
    if (!value.isArray()) {
      throw bad(name + " has " + value + " for a list");
    }
    return value;
  }

  private String text(JsonNode parent, String field) {
    if (!parent.path(field).isTextual()) {
      throw bad(field + " is missing, or is not text");
    }
    return parent.path(field).asText();
  }

  private String optional(String field) {
    return entry.path(field).asText("");
  }

  private Failure bad(String problem) {
    String name = optional("benchmark");
    return new Failure(place + (name.isEmpty() ? "" : " (" + name + ")") + ": " + problem);
  }
}
