package dev.resolvent.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.resolvent.problem.Covariance;
import dev.resolvent.problem.SparsePca;
import java.io.IOException;
import java.io.Writer;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code resolvent sparse-pca}. */
@Command(
    name = "sparse-pca",
    header = "Finds a direction of high variance that uses few variables.",
    customSynopsis = "resolvent sparse-pca DATA [--rho R] [OPTIONS]",
    description = {
      "",
      "Minimises -<S, X> + rho*|X|_1 over semidefinite X of trace 1, for the covariance S. The loadings (x) are the top eigenvector of X. The residual is the duality gap over rho - objective; the default tolerance is 5e-7.",
      ""
    },
    footer = "%nExample:%n  resolvent sparse-pca genes.csv --standardize --rho 0.3")
final class SparsePcaCommand extends CovarianceCommand {
  @Option(
      names = "--rho",
      paramLabel = "R",
      converter = Numbers.NotNegative.class,
      description =
          "The penalty, in the units of S. Default: a quarter of its largest entry off the diagonal.")
  @Nullable Double rho;

  @Override
  @Nullable Double penalty() {
    return rho;
  }

  @Override
  Posed pose(Covariance s, Arena arena) {
    SparsePca.Builder settings = SparsePca.builder(s).saddleForm(wantsSaddleForm());
    if (rho != null) {
      settings.rho(rho);
    }
    SparsePca problem = settings.build(arena);
    double total = IntStream.range(0, s.order()).mapToDouble(i -> s.get(i, i)).sum();
    List<String> names = IntStream.range(0, s.order()).mapToObj(s::name).toList();
    return new Posed(
        problem.inclusion(),
        point -> {
          SparsePca.Component found = problem.component(point);
          return new Answer(
              "sparse principal component of " + describe(s, "rho", problem.rho()),
              OptionalDouble.of(found.objective()),
              OptionalDouble.empty(),
              List.of(new Answer.Part("x", "loadings", found.loadings(), names::get)),
              List.of(new DualityGap(found.gap()), new Fields(names, problem.rho(), found, total)));
        });
  }

  private record Fields(List<String> names, double rho, SparsePca.Component found, double total)
      implements Answer.Detail {
    /** An X whose top eigenvalue is less than this is not of rank one, whatever the tolerance. */
    private static final double RANK_ONE = 0.999;

    @Override
    public void writeJson(JsonGenerator json) throws IOException {
      ModelFields.writeTexts(json, "names", names);
      json.writeNumberField("rho", rho);
      json.writeNumberField("variance", found.variance());
      json.writeNumberField("variance_share", found.variance() / total);
      json.writeNumberField("top_eigenvalue", found.weight());
    }

    @Override
    public void writeText(Writer out) throws IOException {
      String share = Numbers.show(100 * found.variance() / total, 3);
      Report.line(
          out, "variance", Numbers.show(found.variance(), 8) + ", or " + share + "% of the total");
      if (found.weight() < RANK_ONE) {
        Report.line(
            out,
            "rank",
            "X is not of rank one: the loadings hold "
                + Numbers.show(100 * found.weight(), 3)
                + "% of its trace; another --rho may give a clearer component");
      }
    }
  }
}
