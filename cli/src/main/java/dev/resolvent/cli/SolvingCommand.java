package dev.resolvent.cli;

import dev.resolvent.method.Method;
import dev.resolvent.method.Methods;
import dev.resolvent.offheap.Engine;
import dev.resolvent.offheap.Vec;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every solving command shares: its options, and the way from a problem to a report. */
abstract class SolvingCommand implements Callable<Integer> {
  /** Lists these options after a command's own. */
  private static final int LATE = 100;

  private static final String SADDLE_METHODS =
      "(t-bd|acc-bd|acc-sp-hpe|korpelevich|mirror-prox|smoothing|pdhg)(:.*)?";

  /** A problem, how to read a point of it, and how to read the end of a solve. */
  record Posed(Inclusion inclusion, Function<double[], Answer> reader, Ending ending) {
    Posed(Inclusion inclusion, Function<double[], Answer> reader) {
      this(inclusion, reader, (_, point, _) -> reader.apply(point));
    }
  }

  /** Reads a point with its status, and the ray that proves that status or else an empty one. */
  interface Ending {
    Answer read(Status status, double[] point, double[] ray);
  }

  /** Where {@code --output} goes. */
  interface Destination {
    void write(Report report) throws IOException;
  }

  @Spec CommandSpec spec;

  @Option(
      names = "--method",
      order = LATE,
      paramLabel = "NAME",
      defaultValue = "auto",
      completionCandidates = MethodNames.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
  String methodName;

  @Option(
      names = "--tolerance",
      order = LATE + 1,
      paramLabel = "T",
      converter = Numbers.Positive.class,
      description = "Stop once the residual, defined above, is at most T.")
  @Nullable Double tolerance;

  @Option(
      names = "--time-limit",
      order = LATE + 2,
      paramLabel = "SECONDS",
      converter = Numbers.NotNegative.class,
      description = "Stop solving after this long. Default, unless said above: no limit.")
  @Nullable Double timeLimit;

  @Option(
      names = "--max-iterations",
      order = LATE + 3,
      paramLabel = "N",
      converter = Numbers.Count.class,
      description = "Stop after N steps. Default, unless said above: 1000000.")
  @Nullable Long maxIterations;

  @Option(
      names = "--threads",
      order = LATE + 4,
      paramLabel = "N",
      converter = Numbers.Count.class,
      description = "Use at most N threads. Default: all cores. The answer is the same.")
  @Nullable Long threads;

  @Mixin BlasOption blas = new BlasOption();

  @Option(
      names = "--output",
      order = LATE + 5,
      paramLabel = "FILE",
      description =
          "Also write the result to FILE: unless said above, a table if it is named like out.csv, and JSON otherwise.")
  @Nullable Path output;

  @Option(
      names = "--json",
      order = LATE + 6,
      description = "Print one JSON object in place of text.")
  boolean json;

  /** The methods that the posed problem will be given to. */
  List<Method> methods = List.of();

  /** Tells whether a problem with two forms must be posed as a saddle point, to suit a method. */
  final boolean wantsSaddleForm() {
    return methods.stream().anyMatch(method -> method.name().matches(SADDLE_METHODS));
  }

  /** Reads the inputs and poses the problem. */
  abstract Posed pose(Arena arena, Consumer<String> notes) throws IOException;

  /** Returns the files that {@code --output} must not replace. */
  abstract List<Path> inputs();

  Method method(String name) {
    return Methods.named(name);
  }

  /** Checks that the result can be written there, before anything is read. */
  Destination destination(Path path) throws IOException {
    var file = new OutputFile(path, inputs());
    return report -> file.write(file.isTable() ? report::writeCsv : report::writeJson);
  }

  @Override
  public final Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    Method method = method(methodName);
    methods = List.of(method);
    Destination file = output == null ? null : destination(output);
    Report report;
    int cores = Runtime.getRuntime().availableProcessors();
    int count = threads == null ? cores : (int) Math.min(threads, cores);
    try (Engine engine = Engine.start(count, blas.blas(count));
        Arena arena = Arena.ofShared()) {
      report = solve(method, engine, arena);
    }
    // The report is printed first: if the file then fails, the result is not lost.
    if (json) {
      report.writeJson(out);
    } else {
      report.writeText(out);
    }
    out.flush();
    if (file != null && report.isUsable()) {
      file.write(report);
    } else if (file != null) {
      note(spec, output + " was not written, as the solve failed");
    }
    return report.exitCode();
  }

  /** Reads, poses and solves. */
  Report solve(Method method, Engine engine, Arena arena) throws IOException {
    // Held back until the input is known to be good, so that a fault is the only message.
    List<String> notes = new ArrayList<>();
    Posed posed = pose(arena, notes::add);
    notes.forEach(remark -> note(spec, remark));
    return solve(posed, method, engine, arena, timeLimit);
  }

  final Report solve(
      Posed posed, Method method, Engine engine, Arena arena, @Nullable Double seconds) {
    Inclusion problem = posed.inclusion();
    Solver.Builder settings = Solver.builder(problem);
    var sitting = new Sitting(this, method, engine);
    sitting.configure(problem, settings);
    if (seconds != null) {
      settings.timeLimit(duration(seconds));
    }
    Solver solver = settings.build(arena);
    Vec x = Vec.allocate(arena, problem.dimension());
    problem.start(x);
    Interrupt.cancels(solver);
    Status status = sitting.time(() -> solver.solve(x));
    double[] point = x.toArray();
    double[] ray = solver.ray(x) ? x.toArray() : new double[0];
    return sitting.report(status, solver, posed.ending().read(status, point, ray));
  }

  static Duration duration(double seconds) {
    return Duration.ofNanos((long) (seconds * 1e9));
  }

  static void note(CommandSpec spec, String remark) {
    spec.commandLine().getErr().println("resolvent: note: " + remark);
    spec.commandLine().getErr().flush();
  }

  static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Methods.names().iterator();
    }
  }
}
