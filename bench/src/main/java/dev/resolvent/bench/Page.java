package dev.resolvent.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Remakes the performance page. Each of its tables stands between two comments, the first of which
 * holds the arguments of the report that makes it.
 */
@Command(
    name = "page",
    description = "Runs the reports, and puts their tables in docs/performance.md.")
final class Page implements Callable<Integer> {
  private static final Pattern SECTION =
      Pattern.compile("<!-- bench/run ((\\w+)[^>]*?) -->\n(.*?)<!-- end -->", Pattern.DOTALL);

  @Parameters(paramLabel = "REPORT", description = "Only these reports. Default: all.")
  List<String> only = new ArrayList<>();

  @Option(names = "--root", defaultValue = "${sys:resolvent.root:-.}", hidden = true)
  Path root;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path page = root.resolve("docs/performance.md");
    var sections = SECTION.matcher(Files.readString(page)).results().toList();
    for (String name : only) {
      if (sections.stream().noneMatch(section -> section.group(2).equals(name))) {
        System.err.println("bench/run: the page has no report called " + name);
        return 2;
      }
    }
    for (var section : sections) {
      if (!only.isEmpty() && !only.contains(section.group(2))) {
        continue;
      }
      // A process for each, so that none inherits another's compiled code.
      List<String> command = new ArrayList<>(List.of(root.resolve("bench/run").toString()));
      command.addAll(List.of(section.group(1).split(" ", -1)));
      Process report =
          new ProcessBuilder(command)
              .directory(root.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String tables = new String(report.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (report.waitFor() != 0) {
        return 1;
      }
      String remade = "<!-- bench/run " + section.group(1) + " -->\n" + tables + "<!-- end -->";
      Files.writeString(page, Files.readString(page).replace(section.group(), remade));
    }
    return 0;
  }
}
