package dev.resolvent.track;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command line: it has two sides compared, and reports. */
@Command(
    name = "bench/compare",
    description = "Compares the benchmarks of two git revisions, or two JSON files from JMH.",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:no regression was shown",
      "1:an interval lies wholly beyond the minimum effect, on the slow side",
      "2:bad usage or input, or a build or a benchmark failed"
    })
final class CompareCommand implements Callable<Integer> {
  private final Path checkout;

  @Spec CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "BASE",
      description = "A revision, or a file from JMH's -rf json.")
  String base;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "HEAD",
      description = "Another of the same kind. Default: the working tree.")
  @Nullable String head;

  @Option(
      names = "--min-effect",
      paramLabel = "PERCENT",
      description = "The slowdown that an interval must lie beyond. Default: ${DEFAULT-VALUE}.")
  double minEffect = 5;

  @Option(
      names = "--confidence",
      paramLabel = "PERCENT",
      description = "That of all intervals together. Default: ${DEFAULT-VALUE}.")
  double confidence = 95;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description =
          "For report.html, and the JSON of revisions. Default: target/compare in the checkout.")
  Path output;

  @Option(
      names = "--history",
      paramLabel = "FILE",
      description =
          "The file to append to and chart. Default: bench/history.jsonl in the checkout.")
  Path history;

  @Option(names = "--no-history", description = "Neither append to a history nor chart one.")
  boolean noHistory;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @CommandLine.ArgGroup(validate = false, heading = "%nFor revisions only:%n")
  RunOptions run = new RunOptions();

  CompareCommand(Path checkout) {
    this.checkout = checkout;
    output = checkout.resolve("target/compare");
    history = checkout.resolve("bench/history.jsonl");
  }

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Consumer<String> warn = warning -> err.println("warning: " + warning);
    var rule = new Rule(minEffect, confidence);
    Files.createDirectories(output);
    if (!noHistory) {
      History.prepare(history);
    }
    Comparison comparison =
        isFile(base) || (head != null && isFile(head))
            ? compareFiles(rule)
            : new Revisions(run, rule, err).compare(checkout, base, head, output);
    comparison.warnings().forEach(warn);
    Table.print(comparison, spec.commandLine().getOut());

    List<Entry> entries = List.of();
    if (!noHistory && !comparison.rows().isEmpty()) {
      History.append(history, Entry.of(comparison, Instant.now()));
      entries = History.read(history, warn);
    }
    Path page = Files.writeString(output.resolve("report.html"), Page.of(comparison, entries));
    err.println("wrote " + page);
    return comparison.count(Verdict.SLOWER) > 0 ? 1 : 0;
  }

  private Comparison compareFiles(Rule rule) throws IOException {
    if (head == null || !isFile(base) || !isFile(head)) {
      String file = head == null || isFile(base) ? base : head;
      throw new Failure("'" + file + "' is taken for a file, so the other side must be a file too");
    }
    for (var option : spec.commandLine().getParseResult().matchedOptions()) {
      if (option.group() != null) {
        throw new Failure(option.longestName() + " applies to revisions, not to files");
      }
    }
    return Comparison.of(Side.read(Path.of(base)), Side.read(Path.of(head)), rule);
  }

  /** A missing file is still known by its name, and a branch may share a directory's. */
  private static boolean isFile(String name) {
    Path path = Path.of(name);
    return !Files.isDirectory(path) && (Files.exists(path) || name.matches(".*\\.json(\\.gz)?"));
  }
}
