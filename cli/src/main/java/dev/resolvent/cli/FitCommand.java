package dev.resolvent.cli;

import dev.resolvent.io.DataSet;
import dev.resolvent.problem.LinearModel;
import dev.resolvent.problem.Regression;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
          "LIBSVM or delimited text, plain or gzipped, or a file from convert. A column of words becomes indicators.")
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

  @Mixin DataArguments arguments;

  @Override
  List<Path> inputs() {
    return List.of(file);
  }

  @Override
  Posed pose(Arena arena, Consumer<String> notes) throws IOException {
    DataSet data = DataSet.read(file, arguments.options().targetKind(loss.target()), arena);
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
