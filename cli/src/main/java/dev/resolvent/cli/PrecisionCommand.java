package dev.resolvent.cli;

import dev.resolvent.problem.Covariance;
import dev.resolvent.problem.Precision;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code resolvent precision}. */
@Command(
    name = "precision",
    header = "Finds which variables depend on each other directly: the graphical lasso.",
    customSynopsis = "resolvent precision DATA [--lambda L] [OPTIONS]",
    description = {
      "",
      "Minimises -ln det X + <S, X> + lambda*|X|_1 for the covariance S, with the diagonal unpenalised. Each entry of X that is not zero is an edge of the graph; x is X by rows. The residual is the duality gap over the number of variables; the default tolerance is 1e-8.",
      ""
    },
    footer =
        "%nExample:%n  resolvent precision returns.csv --ignore date --standardize --lambda 0.2")
final class PrecisionCommand extends CovarianceCommand {
  @Option(
      names = "--lambda",
      paramLabel = "L",
      converter = Numbers.NotNegative.class,
      description =
          "The penalty, in the units of S. Default: a quarter of its largest entry off the diagonal.")
  @Nullable Double lambda;

  @Override
  @Nullable Double penalty() {
    return lambda;
  }

  @Override
  Posed pose(Covariance s, Arena arena) {
    Precision.Builder settings = Precision.builder(s).saddleForm(wantsSaddleForm());
    if (lambda != null) {
      settings.lambda(lambda);
    }
    Precision problem = settings.build(arena);
    List<String> names = IntStream.range(0, s.order()).mapToObj(s::name).toList();
    return new Posed(
        problem.inclusion(),
        point -> {
          Precision.Estimate found = problem.estimate(point);
          return new Answer(
              "graphical lasso on " + describe(s, "lambda", problem.lambda()),
              OptionalDouble.of(found.objective()),
              OptionalDouble.empty(),
              List.of(),
              List.of(
                  new DualityGap(found.gap()),
                  new PrecisionGraph(names, problem.lambda(), found.matrix())));
        });
  }
}
