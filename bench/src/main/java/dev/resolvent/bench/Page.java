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
 * Remakes the tables in the manual's pages. Each stands between two comments, the first of which
 * holds the arguments of the report that makes it.
 */
@Command(name = "page", description = "Runs the reports, and puts their tables in docs/.")
final class Page implements Callable<Integer> {
  private static final Pattern SECTION =
      Pattern.compile("<!-- bench/run (([\\w-]+)[^>]*?) -->\n(.*?)<!-- end -->", Pattern.DOTALL);
  private static final List<String> JOURNALLED =
      List.of("suite", "lp", "lp-infeasible", "qp", "conic");

  @Parameters(
      paramLabel = "NAME",
      description = "Only these reports, or pages such as suite.md. Default: all.")
  List<String> only = new ArrayList<>();

  @Option(
      names = "--reuse",
      paramLabel = "SOLVER",
      description = "Let the reports that keep a journal take this solver's results from it.")
  List<String> reuse = new ArrayList<>();

  @Option(names = "--root", defaultValue = "${sys:resolvent.root:-.}", hidden = true)
  Path root;

  private record Section(Path page, String report, String arguments, String text) {
    boolean isCalled(String name) {
      return report.equals(name) || page.endsWith(name);
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Section> sections = sections();
    for (String name : only) {
      if (sections.stream().noneMatch(section -> section.isCalled(name))) {
        System.err.println("bench/run: there is no report or page called " + name);
        return 2;
      }
    }
    for (Section section : sections) {
      if ((only.isEmpty() || only.stream().anyMatch(section::isCalled)) && !remake(section)) {
        return 1;
      }
    }
    return 0;
  }

  private List<Section> sections() throws IOException {
    List<Section> sections = new ArrayList<>();
    try (var files = Files.list(root.resolve("docs"))) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).sorted().toList()) {
        SECTION
            .matcher(Files.readString(page))
            .results()
            .map(match -> new Section(page, match.group(2), match.group(1), match.group()))
            .forEach(sections::add);
      }
    }
    return sections;
  }

  /** Leaves the page as it was, and returns false, if the report fails. */
  private boolean remake(Section section) throws IOException, InterruptedException {
    // A process for each, so that none inherits another's compiled code.
    List<String> command = new ArrayList<>(List.of(root.resolve("bench/run").toString()));
    command.addAll(List.of(section.arguments().split(" ", -1)));
    if (JOURNALLED.contains(section.report())) {
      reuse.forEach(method -> command.add("--reuse=" + method));
    }
    Process report =
        new ProcessBuilder(command)
            .directory(root.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String tables = new String(report.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (report.waitFor() != 0) {
      return false;
    }
    String remade = "<!-- bench/run " + section.arguments() + " -->\n" + tables + "<!-- end -->";
    Path page = section.page();
    Files.writeString(page, Files.readString(page).replace(section.text(), remade));
    return true;
  }
}
