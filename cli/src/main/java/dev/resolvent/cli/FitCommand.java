package dev.resolvent.cli;

import dev.resolvent.io.DataOptions;
import dev.resolvent.io.DataOptions.Header;
import dev.resolvent.io.DataOptions.IndexBase;
import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.io.DataSet;
import dev.resolvent.problem.LinearModel;
import dev.resolvent.problem.Regression;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code resolvent fit}. */
@Command(
    name = "fit",
    header = "Fits a regularised linear model to a data set.",
    customSynopsis = "resolvent fit DATA --loss L [OPTIONS]",
    description = {
      "",
      "Minimises the mean of loss(x'w + c, y) over the rows, plus l1*|w|_1 + (l2/2)*|w|^2. The residual is the norm of a subgradient, for features of unit size, over the root mean square of the loss's derivative. It has no units; the default tolerance is 1e-8.",
      ""
    },
    footer =
        "%nExample:%n  resolvent fit patients.csv --target outcome --loss logistic --l1 0.01 --standardize")
final class FitCommand extends SolvingCommand {
  @Parameters(
      paramLabel = "DATA",
      description =
          "LIBSVM or delimited text, plain or gzipped. A column of words becomes indicators.")
  Path file;

  @Option(
      names = "--loss",
      required = true,
      paramLabel = "L",
      converter = LossName.Converter.class,
      description = "squared, logistic (any two labels), poisson, huber, or power:P with P > 1.")
  LossName loss;

  @Option(
      names = "--l1",
      paramLabel = "A",
      converter = Numbers.NotNegative.class,
      description = "Weight of the lasso penalty. Default: 0.")
  double l1;

  @Option(
      names = "--l2",
      paramLabel = "B",
      converter = Numbers.NotNegative.class,
      description = "Weight of the ridge penalty. Default: 0.")
  double l2;

  @Option(names = "--no-intercept", description = "Do not fit the intercept c.")
  boolean noIntercept;

  @Option(
      names = "--standardize",
      description =
          "Pose the problem on features of mean 0 and variance 1. Weights are reported in the original units.")
  boolean standardize;

  @Option(
      names = "--target",
      paramLabel = "COLUMN",
      description = "The column to predict, by name or by number from 1. Default: the last.")
  @Nullable String target;

  @Option(
      names = "--ignore",
      paramLabel = "COLUMNS",
      split = ",",
      hideParamSyntax = true,
      description = "Columns to leave out, separated by commas.")
  List<String> ignored = new ArrayList<>();

  @Option(
      names = "--weights",
      paramLabel = "COLUMN",
      description = "Row weights; a weight of 2 acts as two copies of the row.")
  @Nullable String weights;

  @Option(
      names = "--missing",
      paramLabel = "drop|mean",
      description = "Leave out rows with an empty, NA or NaN cell, or fill in the column's mean.")
  @Nullable String missing;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether the first row holds names. Default: found from the content.")
  @Nullable String header;

  @Option(
      names = "--index-base",
      paramLabel = "0|1",
      description = "The first index of a LIBSVM file. Default: 1, unless the file holds a 0.")
  @Nullable String indexBase;

  @Override
  List<Path> inputs() {
    return List.of(file);
  }

  @Override
  Posed pose(Arena arena, Consumer<String> notes) throws IOException {
    DataSet data = DataSet.read(file, options(), arena);
    data.notes().forEach(notes);
    Regression.Builder settings =
        Regression.builder(data.features(), data.targets(), loss.loss())
            .l1(l1)
            .l2(l2)
            .intercept(!noIntercept)
            .standardize(standardize);
    data.weights().ifPresent(settings::rowWeights);
    Regression regression = settings.build(arena);
    return new Posed(regression.inclusion(), point -> answer(data, regression.model(point)));
  }

  private DataOptions options() {
    var options = new DataOptions().targetKind(loss.target()).ignore(ignored);
    if (target != null) {
      options.target(target);
    }
    if (weights != null) {
      options.weights(weights);
    }
    if (missing != null) {
      options.missing(
          choice("--missing", missing, Map.of("drop", Missing.DROP, "mean", Missing.MEAN)));
    }
    if (header != null) {
      options.header(choice("--header", header, Map.of("yes", Header.YES, "no", Header.NO)));
    }
    if (indexBase != null) {
      options.indexBase(
          choice("--index-base", indexBase, Map.of("0", IndexBase.ZERO, "1", IndexBase.ONE)));
    }
    return options;
  }

  private static <T> T choice(String option, String given, Map<String, T> choices) {
    T chosen = choices.get(given.toLowerCase(Locale.ROOT));
    if (chosen == null) {
      String allowed = String.join(" or ", new TreeSet<>(choices.keySet()));
      throw new IllegalArgumentException(
          option + " must be " + allowed + ", but is '" + given + "'");
    }
    return chosen;
  }

  private Answer answer(DataSet data, LinearModel model) {
    String summary =
        loss.name()
            + " loss on "
            + data.features().rows()
            + " rows and "
            + data.features().columns()
            + " features";
    if (!data.labels().isEmpty()) {
      summary +=
          "; a positive prediction means "
              + data.labels().get(1)
              + ", a negative one "
              + data.labels().get(0);
    }
    var part = new Answer.Part("x", "weights", model.weights(), data::featureName);
    return new Answer(
        summary,
        OptionalDouble.of(model.objective()),
        OptionalDouble.of(model.intercept()),
        List.of(part));
  }
}
