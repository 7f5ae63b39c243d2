package dev.resolvent.track;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;

/**
 * The compiled benchmarks of a revision.
 *
 * @param home holds {@code classes} and {@code lib}
 */
record Build(String name, Path home) {
  String classPath() {
    return home.resolve("classes")
        + File.pathSeparator
        + home.resolve("lib")
        + File.separator
        + "*";
  }

  /**
   * Lists the cases. All but single shots are to be timed as averages, which is the one mode that
   * every tool for JMH's files reads the right way up.
   *
   * @param given values that replace a parameter's own
   */
  Set<Case> cases(Map<String, List<String>> given) throws IOException {
    List<BenchmarkListEntry> entries;
    try (InputStream list =
        Files.newInputStream(home.resolve("classes" + BenchmarkList.BENCHMARK_LIST))) {
      entries = new ArrayList<>(BenchmarkList.readBenchmarkList(list));
    }
    Collections.sort(entries);
    Set<Case> cases = new LinkedHashSet<>();
    for (BenchmarkListEntry entry : entries) {
      String mode =
          entry.getMode() == Mode.SingleShotTime ? entry.getMode().shortLabel() : Case.AVERAGE;
      List<SortedMap<String, String>> choices = List.of(new TreeMap<>());
      for (var param : entry.getParams().orElse(Map.of()).entrySet()) {
        choices =
            extended(
                choices,
                param.getKey(),
                given.getOrDefault(param.getKey(), List.of(param.getValue())));
      }
      choices.forEach(params -> cases.add(new Case(entry.getUsername(), mode, params)));
    }
    return cases;
  }

  private static List<SortedMap<String, String>> extended(
      List<SortedMap<String, String>> choices, String name, List<String> values) {
    List<SortedMap<String, String>> longer = new ArrayList<>();
    for (SortedMap<String, String> choice : choices) {
      for (String value : values) {
        longer.add(new TreeMap<>(choice));
        longer.getLast().put(name, value);
      }
    }
    return longer;
  }
}
