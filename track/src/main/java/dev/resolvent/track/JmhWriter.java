package dev.resolvent.track;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.openjdk.jmh.util.ListStatistics;

/** Joins runs of one fork each into the JSON that JMH would have written for them all. */
final class JmhWriter {
  private static final double JMH_CONFIDENCE = 0.999;

  private final Map<Case, ObjectNode> entries = new LinkedHashMap<>();

  /** Adds the entry of a run with one fork. */
  void add(Case id, ObjectNode run) {
    ObjectNode entry = entries.putIfAbsent(id, run);
    if (entry == null) {
      entry = run;
    } else {
      entry.withArray("/primaryMetric/rawData").addAll(run.withArray("/primaryMetric/rawData"));
    }
    ObjectNode metric = entry.withObjectProperty("primaryMetric");
    entry.put("forks", metric.path("rawData").size());
    summarise(metric);
  }

  ArrayNode json() {
    return JsonFile.MAPPER.createArrayNode().addAll(entries.values());
  }

  void write(Path file) throws IOException {
    Files.writeString(file, json().toPrettyString() + "\n");
  }

  private static void summarise(ObjectNode metric) {
    var scores = new ListStatistics();
    metric
        .path("rawData")
        .forEach(fork -> fork.forEach(score -> scores.addValue(score.asDouble())));
    metric.put("score", scores.getMean());
    metric.put("scoreError", scores.getMeanErrorAt(JMH_CONFIDENCE));
    double[] interval = scores.getConfidenceIntervalAt(JMH_CONFIDENCE);
    metric.putArray("scoreConfidence").add(interval[0]).add(interval[1]);
    ObjectNode percentiles = metric.withObjectProperty("scorePercentiles");
    for (String rank : percentiles.propertyStream().map(Map.Entry::getKey).toList()) {
      percentiles.put(rank, scores.getPercentile(Double.parseDouble(rank)));
    }
  }
}
