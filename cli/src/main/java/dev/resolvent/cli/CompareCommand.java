package dev.resolvent.cli;

import dev.resolvent.cli.SolvingCommand.Posed;
import dev.resolvent.method.Method;
import dev.resolvent.method.Methods;
import dev.resolvent.offheap.Engine;
import dev.resolvent.solver.Comparison;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/** {@code resolvent compare}. */
@Command(
    name = "compare",
    header = "Runs several methods on one problem, and compares their work.",
    customSynopsis = "resolvent compare COMMAND ARGUMENTS [--methods LIST] [OPTIONS]",
    description = {
      "",
      "COMMAND is any solving command, with the arguments that its own --help lists. Its --tolerance, --time-limit, --max-iterations, --threads and --blas hold for each method, and --json prints the table as one object. Ctrl-C keeps what has finished.",
      ""
    },
    exitCodeList = {
      "0:some method solved the problem",
      "1:none did, or Ctrl-C came before all had run",
      "2:bad usage or input, or no method given fits",
      "3:proved infeasible or unbounded"
    },
    footer =
        "%nExamples:%n  resolvent compare example quartic --methods auto,pde,fbf --svg quartic.svg%n  resolvent compare fit patients.csv --loss logistic --l1 0.01 --csv traces.csv")
final class CompareCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Unmatched List<String> words = new ArrayList<>();

  @Option(
      names = {"--methods", "--method"},
      paramLabel = "LIST",
      description =
          "Names with commas between, each with any parameters, as in auto,peg2,peg2:alpha=0.3,sigma=0.5. Default: every method that fits.")
  List<String> methodLists = new ArrayList<>();

  @Option(
      names = "--max-evaluations",
      paramLabel = "N",
      converter = Numbers.Count.class,
      description =
          "Stop each method after N evaluations. Default: "
              + Comparison.DEFAULT_EVALUATIONS
              + ", unless another limit is given.")
  @Nullable Long maxEvaluations;

  @Option(names = "--csv", paramLabel = "FILE", description = "Write the traces to FILE.")
  @Nullable Path csv;

  @Option(
      names = "--svg",
      paramLabel = "FILE",
      description = "Draw the residual against evaluations and against time in FILE.")
  @Nullable Path svg;

  @Option(
      names = "--no-warm-up",
      description =
          "Save the seconds that fair times take. The counts are the same, but the times then include compilation.")
  boolean noWarmUp;

  @Override
  public Integer call() throws IOException {
    SolvingCommand command = ComparedCommand.parse(spec.commandLine(), words);
    List<Method> methods = methods(command);
    if (maxEvaluations != null && maxEvaluations < 2) {
      throw new IllegalArgumentException("--max-evaluations must be at least 2");
    }
    OutputFile traces = csv == null ? null : new OutputFile(csv, command.inputs());
    OutputFile plot = svg == null ? null : new OutputFile(svg, command.inputs());
    if (csv != null && svg != null && place(csv).equals(place(svg))) {
      throw new IllegalArgumentException("--csv and --svg name the same file, " + svg);
    }
    ComparisonReport report;
    int cores = Runtime.getRuntime().availableProcessors();
    int count = command.threads == null ? cores : (int) Math.min(command.threads, cores);
    try (Engine engine = Engine.start(count, command.blas.blas(count));
        Arena arena = Arena.ofShared()) {
      List<String> notes = new ArrayList<>();
      command.methods = methods;
      Posed posed = command.pose(arena, notes::add);
      notes.forEach(remark -> SolvingCommand.note(spec, remark));
      report = compare(command, posed, methods, engine);
    }
    // The table is printed first: if a file then fails, the result is not lost.
    PrintWriter out = spec.commandLine().getOut();
    if (command.json) {
      report.writeJson(out);
    } else {
      report.writeText(out);
    }
    out.flush();
    if (traces != null) {
      traces.write(report::writeCsv);
    }
    if (plot != null) {
      plot.write(file -> file.write(ComparisonPlot.draw(report)));
    }
    return report.exitCode();
  }

  private List<Method> methods(SolvingCommand command) {
    List<String> names =
        methodLists.isEmpty() ? Methods.names() : ComparedCommand.methodNames(methodLists);
    List<Method> methods = names.stream().map(command::method).toList();
    Set<String> seen = new HashSet<>();
    for (Method method : methods) {
      if (!seen.add(method.name())) {
        throw new IllegalArgumentException("--methods names " + method.name() + " twice");
      }
    }
    return methods;
  }

  private ComparisonReport compare(
      SolvingCommand command, Posed posed, List<Method> methods, Engine engine) {
    double goal = command.tolerance == null ? posed.inclusion().tolerance() : command.tolerance;
    var cancelled = new AtomicBoolean();
    Comparison.Builder settings =
        Comparison.builder(posed.inclusion())
            .tolerance(goal)
            .engine(engine)
            .warmUp(!noWarmUp)
            .cancelOn(cancelled)
            .beforeEach(
                method -> {
                  Interrupt.cancels(() -> cancelled.set(true));
                  int number = methods.indexOf(method) + 1;
                  showProgress(
                      "%s, %s of %s; Ctrl-C stops"
                          .formatted(method.name(), number, methods.size()));
                });
    List<String> budget = limit(settings, command);
    showProgress(noWarmUp ? "" : "warming up");
    Comparison comparison = settings.run(methods);
    showProgress("");
    if (comparison.refusals().size() == methods.size()) {
      List<String> reasons = comparison.refusals().stream().map(ComparisonReport::show).toList();
      throw new IllegalArgumentException(
          "no method given fits this problem. " + String.join("; ", reasons));
    }
    return new ComparisonReport(posed, goal, budget, !noWarmUp, methods, comparison);
  }

  /** Sets the limits, and returns them in words. */
  private List<String> limit(Comparison.Builder settings, SolvingCommand command) {
    List<String> budget = new ArrayList<>();
    if (maxEvaluations != null) {
      settings.maxEvaluations(maxEvaluations);
      budget.add(maxEvaluations + " evaluations");
    }
    if (command.maxIterations != null) {
      settings.maxIterations(command.maxIterations);
      budget.add(command.maxIterations + " iterations");
    }
    if (command.timeLimit != null) {
      settings.timeLimit(SolvingCommand.duration(command.timeLimit));
      budget.add(Numbers.show(command.timeLimit, 6) + " s");
    }
    return budget.isEmpty() ? List.of(Comparison.DEFAULT_EVALUATIONS + " evaluations") : budget;
  }

  /** Returns one name for all the names of a file, which need not exist, in a folder that does. */
  private static Path place(Path file) throws IOException {
    return Files.isRegularFile(file)
        ? file.toRealPath()
        : file.toAbsolutePath().resolveSibling(".").toRealPath().resolve(file.getFileName());
  }

  private void showProgress(String line) {
    if (Boolean.getBoolean("resolvent.progress")) {
      spec.commandLine().getErr().append("\r\033[K" + line).flush();
    }
  }
}
