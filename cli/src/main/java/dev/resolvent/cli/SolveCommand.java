package dev.resolvent.cli;

import dev.resolvent.io.Model;
import dev.resolvent.method.Method;
import dev.resolvent.offheap.Engine;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.problem.ConicProgram;
import dev.resolvent.solver.Status;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code resolvent solve}. */
@Command(
    name = "solve",
    header = "Solves a linear, quadratic or conic program.",
    customSynopsis = "resolvent solve MODEL [--relax] [OPTIONS]",
    description = {
      "",
      "Reports the variables with their reduced costs, the rows with their duals, the gap and the worst violation; or a ray that proves the model infeasible or unbounded. The residual is the largest of the relative primal error, dual error and gap, on the model as given; the default tolerance is 1e-8.",
      "",
      "If no limit is given, solving stops after a minute plus a second for each 1000 coefficients, variables and rows. Only --max-iterations limits the iterations.",
      ""
    },
    footer = "%nExample:%n  resolvent solve plan.mps --output plan.csv")
final class SolveCommand extends SolvingCommand {
  private static final double LEAST_SECONDS = 60;
  private static final double SECONDS_PER_ENTRY = 1e-3;

  @Parameters(
      paramLabel = "MODEL",
      description = "An MPS, QPS, CBF or sparse SDPA file, plain or gzipped.")
  Path file;

  @Option(names = "--relax", description = "Let integer variables take any value in their bounds.")
  boolean relax;

  @Option(
      names = "--mps",
      paramLabel = "fixed|free",
      description = "Read MPS and QPS in this form only. Default: free, or fixed if that fails.")
  Model.Form form = Model.Form.EITHER;

  @Option(
      names = "--row-by-row",
      description = "Also demand the tolerance of each row and column alone, not only of norms.")
  boolean rowByRow;

  @Override
  List<Path> inputs() {
    return List.of(file);
  }

  @Override
  Posed pose(Arena arena, Consumer<String> notes) throws IOException {
    Model model = read(arena, notes);
    CrossedBounds crossed = CrossedBounds.separate(model);
    if (crossed != null) {
      throw new IllegalArgumentException(
          file + ": there is nothing to compare, as the model is infeasible: " + crossed.reason());
    }
    return answers(model, arena).posed();
  }

  @Override
  Report solve(Method method, Engine engine, Arena arena) throws IOException {
    var notes = new ArrayList<String>();
    Model model = read(arena, notes::add);
    CrossedBounds crossed = CrossedBounds.separate(model);
    ModelAnswers answers = answers(model, arena);
    notes.forEach(remark -> note(spec, remark));
    Posed posed = answers.posed();
    if (crossed != null) {
      double goal = Objects.requireNonNullElse(tolerance, posed.inclusion().tolerance());
      return new Report(
          Status.INFEASIBLE, Double.NaN, goal, 0, 0, 0, method.name(), answers.of(crossed));
    }
    Double seconds = timeLimit;
    if (maxIterations == null) {
      // Steps differ in cost a millionfold between models and methods, so no count suits them all.
      maxIterations = Long.MAX_VALUE;
      seconds = timeLimit == null ? defaultSeconds(model) : timeLimit;
    }
    return solve(posed, method, engine, arena, seconds);
  }

  static double defaultSeconds(Model model) {
    long entries =
        model.cost().size()
            + entries(model.rows())
            + entries(model.coneRows())
            + model.quadratic().map(SolveCommand::entries).orElse(0L);
    return LEAST_SECONDS + SECONDS_PER_ENTRY * (double) entries;
  }

  private static long entries(Matrix matrix) {
    long[] count = {matrix.rows()};
    matrix.forEachNonzero((_, _, _) -> count[0]++);
    return count[0];
  }

  private Model read(Arena arena, Consumer<String> notes) throws IOException {
    Model model = Model.read(file, form, arena);
    int[] integers = model.integers();
    if (integers.length > 0 && !relax) {
      throw new IllegalArgumentException(
          "%s: '%s' is an integer variable%s, and only continuous models can be solved; --relax drops that demand"
              .formatted(
                  file,
                  model.variableNames().get(integers[0]),
                  integers.length > 1 ? " (one of " + integers.length + ")" : ""));
    }
    model.warnings().forEach(notes);
    if (integers.length > 0) {
      notes.accept(file + ": integer variables relaxed: " + integers.length);
    }
    return model;
  }

  private ModelAnswers answers(Model model, Arena arena) {
    ConicProgram.Builder builder = model.program();
    try {
      return new ModelAnswers(model, (rowByRow ? builder.rowByRow() : builder).build(arena), arena);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }
}
