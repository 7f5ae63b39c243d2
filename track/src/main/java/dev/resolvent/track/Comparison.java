package dev.resolvent.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Two sides, matched case by case and judged. */
record Comparison(Side base, Side head, Rule rule, List<Row> rows, List<String> warnings) {
  static Comparison of(Side base, Side head, Rule rule) {
    Set<String> warnings = new LinkedHashSet<>();
    List<Match> matches = match(base, head, warnings);
    Map<String, Long> labels =
        matches.stream()
            .collect(Collectors.groupingBy(m -> m.head.id().label(), Collectors.counting()));
    List<Row> rows = new ArrayList<>();
    for (Match match : matches) {
      double risk = rule.risk(matches.size(), match.base.tookTurnsWith(match.head));
      Ratio ratio = Ratio.of(match.base, match.head, risk);
      Case id = match.head.id();
      String label = labels.getOrDefault(id.label(), 0L) > 1 ? id.key() : id.label();
      rows.add(new Row(match.base, match.head, ratio, rule.judge(ratio), label));
      warnings.addAll(match.base.environment().differences(match.head.environment()));
      if (!ratio.hasInterval()) {
        warnings.add(
            "one fork gives no interval, and so can show no regression; run JMH with -f 5 or more");
      }
    }
    return new Comparison(base, head, rule, List.copyOf(rows), List.copyOf(warnings));
  }

  long count(Verdict verdict) {
    return rows.stream().filter(row -> row.verdict() == verdict).count();
  }

  String summary() {
    if (rows.isEmpty()) {
      return "Nothing was compared: no benchmark has a score on both sides.";
    }
    String counts =
        Arrays.stream(Verdict.values())
            .filter(verdict -> count(verdict) > 0)
            .map(verdict -> count(verdict) + " " + verdict.words.toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(", "));
    return (count(Verdict.SLOWER) > 0 ? "Regression: " : "No regression shown: ") + counts + ".";
  }

  private static List<Match> match(Side base, Side head, Set<String> warnings) {
    Map<Case, Result> left = new LinkedHashMap<>();
    base.results().forEach(result -> left.put(result.id(), result));
    List<Case> added = new ArrayList<>(head.unmeasured());
    List<Match> matches = new ArrayList<>();
    for (Result after : head.results()) {
      Result before = left.remove(after.id());
      if (before == null) {
        added.add(after.id());
      } else if (before.isUsable() && after.isUsable()) {
        matches.add(new Match(before, after));
      } else {
        String side = before.isUsable() ? "head" : "base";
        warnings.add(
            "not compared, as a score in "
                + side
                + " is not a positive number: "
                + after.id().label());
      }
    }
    Stream.concat(left.keySet().stream(), base.unmeasured().stream())
        .forEach(id -> warnings.add("only in base: " + id.key()));
    added.forEach(id -> warnings.add("only in head: " + id.key()));
    return matches;
  }

  private record Match(Result base, Result head) {}
}
