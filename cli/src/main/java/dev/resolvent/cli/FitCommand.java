package dev.resolvent.cli;

import dev.resolvent.io.DataOptions.Missing;
import dev.resolvent.io.DataSet;
import dev.resolvent.method.Method;
import dev.resolvent.offheap.Engine;
import dev.resolvent.problem.LinearModel;
import dev.resolvent.problem.PathResult;
import dev.resolvent.problem.Regression;
import dev.resolvent.problem.RegressionPath;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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
      "Minimises the mean of loss(x'w + c, y) over the rows, plus l1*|w|_1 + (l2/2)*|w|^2. The residual is the norm of a subgradient, for features of unit size, over the root mean square of the loss's derivative. It has no units; the default tolerance is 1e-8. For hinge, absolute and quantile it is the duality gap over the objective, by default 5e-7. The JSON is a model that predict reads.",
      ""
    },
    footer =
        "%nExample:%n  resolvent fit patients.csv --target outcome --loss logistic --standardize --cv 5")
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
      description =
          "squared, huber, power:P with P > 1, absolute, quantile:Q with 0 < Q < 1, poisson; or, for any two labels, logistic or hinge.")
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

  @Mixin PathArguments pathArguments;

  @Override
  List<Path> inputs() {
    return List.of(file);
  }

  @Override
  Posed pose(Arena arena, Consumer<String> notes) throws IOException {
    DataSet data = read(arena);
    data.notes().forEach(notes);
    Regression regression = regression(data).build(arena);
    return new Posed(
        regression.inclusion(), point -> answer(data, regression.model(point), l1, l2, null));
  }

  @Override
  Report solve(Method method, Engine engine, Arena arena) throws IOException {
    return pathArguments.isAskedFor()
        ? solvePath(new Sitting(this, method, engine), arena)
        : super.solve(method, engine, arena);
  }

  private Report solvePath(Sitting sitting, Arena arena) throws IOException {
    pathArguments.check(l1, l2);
    DataSet data = read(arena);
    RegressionPath.Builder settings =
        pathArguments.builder(regression(data)).solver(sitting::configure);
    if (timeLimit != null) {
      settings.timeLimit(duration(timeLimit));
    }
    if (maxIterations != null) {
      settings.maxIterations(maxIterations);
    }
    RegressionPath path = settings.build(arena);
    data.notes().forEach(remark -> note(spec, remark));
    Interrupt.cancels(path::cancel);
    PathResult result = sitting.time(path::solve);
    var table = new PathTable(result, pathArguments.penalty(), data::featureName);
    if (pathArguments.folds != null && result.folds() < pathArguments.folds) {
      note(
          spec,
          result.folds() == 0
              ? "the run ended too soon to cross-validate"
              : "the run ended after " + result.folds() + " folds");
    } else if (table.endsTooSoon()) {
      note(spec, "the path's last value did best, so a smaller one may do better");
    }
    PathResult.Fit fit = result.chosen();
    return sitting.report(
        result.status(), result, answer(data, fit.model(), fit.l1(), fit.l2(), table));
  }

  private DataSet read(Arena arena) throws IOException {
    return DataSet.read(file, arguments.options().targetKind(loss.target()), arena);
  }

  private Regression.Builder regression(DataSet data) {
    Regression.Builder settings =
        Regression.builder(data.features(), data.targets(), loss.loss())
            .l1(l1)
            .l2(l2)
            .intercept(!noIntercept)
            .standardize(standardize);
    data.weights().ifPresent(settings::rowWeights);
    return settings;
  }

  private Answer answer(
      DataSet data, LinearModel model, double lasso, double ridge, @Nullable PathTable table) {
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
    List<Answer.Detail> details = new ArrayList<>();
    if (json || output != null) {
      Missing missing = arguments.options().missing();
      details.add(new ModelFields(loss, lasso, ridge, missing, data.encoding(), data::featureName));
    }
    if (table != null) {
      summary += "; " + table.choice();
      details.add(table);
    }
    var part = new Answer.Part("x", "weights", model.weights(), data::featureName);
    return new Answer(
        summary,
        OptionalDouble.of(model.objective()),
        OptionalDouble.of(model.intercept()),
        List.of(part),
        details);
  }
}
