package dev.resolvent.track;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two revisions: builds them, runs the cases that they share, and writes JMH's JSON. */
final class Revisions {
  private final Instant start = Instant.now();
  private final RunOptions options;
  private final Rule rule;
  private final PrintWriter progress;

  Revisions(RunOptions options, Rule rule, PrintWriter progress) {
    options.check();
    this.options = options;
    this.rule = rule;
    this.progress = progress;
  }

  /** Compares them. Without a name, head is the working tree. */
  Comparison compare(Path checkout, String baseName, @Nullable String headName, Path output)
      throws IOException {
    try (var scratch = new Scratch(options.cache)) {
      var git = new Git(checkout, scratch.directory());
      Git.Revision before = git.revision(baseName);
      Git.Revision after = headName == null ? git.workingTree() : git.revision(headName);
      var builds = new Builds(git, options.cache, scratch, progress);
      Build base = builds.of(before);
      Build head = builds.of(after);
      builds.prune();

      List<Case> inBase = options.select(base);
      List<Case> inHead = options.select(head);
      requireChosen(Stream.concat(inBase.stream(), inHead.stream()).toList());
      var duel = new Duel(base, head, options, scratch);
      measure(duel, inHead.stream().filter(inBase::contains).toList());
      duel.base().write(output.resolve("base.json"));
      duel.head().write(output.resolve("head.json"));
      return Comparison.of(
          side(base.name(), duel.base(), without(inBase, inHead)),
          side(head.name(), duel.head(), without(inHead, inBase)),
          rule);
    }
  }

  /**
   * Tells whether more forks might show a regression. Near 1 an interval often reaches just past
   * the limit, and more forks would only confirm that; so it must reach twice as far.
   */
  static boolean isInDoubt(Ratio ratio, Rule rule) {
    return rule.judge(ratio) == Verdict.UNSURE && ratio.high() > rule.limit() * rule.limit();
  }

  private void measure(Duel duel, List<Case> cases) throws IOException {
    for (int round = 0; round < options.forks && !cases.isEmpty(); round++) {
      progress.println("fork " + (round + 1) + " of " + options.forks);
      for (Case id : cases) {
        duel.run(id, round);
      }
    }
    List<Row> doubtful =
        Comparison.of(
                side("base", duel.base(), List.of()), side("head", duel.head(), List.of()), rule)
            .rows()
            .stream()
            .filter(row -> isInDoubt(row.ratio(), rule))
            .toList();
    Instant end = start.plusSeconds(options.extraUntil);
    for (int extra = 0; extra < options.extraForks; extra++) {
      for (Row row : doubtful) {
        if (Instant.now().isAfter(end)) {
          progress.println("no time is left for extra forks; --extra-until gives more");
          return;
        }
        progress.println(
            "extra fork " + (extra + 1) + " of " + options.extraForks + " for " + row.label());
        duel.run(row.head().id(), options.forks + extra);
      }
    }
  }

  private void requireChosen(List<Case> cases) {
    if (cases.isEmpty()) {
      throw new Failure(
          "no benchmark of either revision matches '"
              + options.bench
              + "'; choose others with --bench");
    }
    for (String name : options.params.keySet()) {
      if (cases.stream().noneMatch(id -> id.params().containsKey(name))) {
        throw new Failure("no chosen benchmark has the parameter '" + name + "'");
      }
    }
  }

  private static Side side(String name, JmhWriter results, List<Case> unmeasured) {
    return new Side(name, JmhReader.read(results.json(), name), unmeasured);
  }

  private static List<Case> without(List<Case> cases, List<Case> others) {
    return cases.stream().filter(id -> !others.contains(id)).toList();
  }
}
