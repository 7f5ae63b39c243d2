package dev.resolvent.cli;

import dev.resolvent.problem.Regression;
import dev.resolvent.problem.RegressionPath;
import dev.resolvent.problem.RegressionPath.Penalty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code fit} that ask for a path. Any of them does. */
final class PathArguments {
  /** Each value keeps a model, and each fold a loss for every value. */
  private static final int MOST_VALUES = 10_000;

  @Option(
      names = "--path",
      description =
          "Fit a falling sequence of l1, from the least that zeroes every weight down to --l1, if that is given.")
  boolean path;

  @Option(names = "--path-over", paramLabel = "l1|l2", description = "The penalty that varies.")
  @Nullable String over;

  @Option(
      names = "--path-count",
      paramLabel = "N",
      converter = Numbers.Count.class,
      description = "The number of values. Default: 30.")
  @Nullable Long count;

  @Option(
      names = "--path-ratio",
      paramLabel = "R",
      converter = Numbers.Positive.class,
      description = "The last value over the first. Default for l1: 0.001, or 0.01 on wide data.")
  @Nullable Double ratio;

  @Option(
      names = "--path-values",
      paramLabel = "A,B,...",
      split = ",",
      hideParamSyntax = true,
      converter = Numbers.NotNegative.class,
      description = "The values themselves.")
  @Nullable List<Double> values;

  @Option(
      names = "--cv",
      paramLabel = "K",
      converter = Numbers.Count.class,
      description = "Choose from the path by K-fold cross-validation.")
  @Nullable Long folds;

  @Option(names = "--cv-seed", paramLabel = "S", description = "The seed of the folds. Default: 1.")
  @Nullable Long seed;

  boolean isAskedFor() {
    return path
        || over != null
        || count != null
        || ratio != null
        || values != null
        || folds != null
        || seed != null;
  }

  Penalty penalty() {
    return over == null
        ? Penalty.L1
        : TableArguments.choice("--path-over", over, Map.of("l1", Penalty.L1, "l2", Penalty.L2));
  }

  /** Refuses options that are out of range or contradict each other, before any data are read. */
  void check(double l1, double l2) {
    boolean lasso = penalty() == Penalty.L1;
    require(
        count == null || (count >= 2 && count <= MOST_VALUES),
        "--path-count must be from 2 to " + MOST_VALUES);
    require(ratio == null || ratio < 1, "--path-ratio must be below 1");
    require(folds == null || folds >= 2, "--cv needs at least 2 folds");
    require(seed == null || folds != null, "--cv-seed needs --cv");
    require(
        values == null || (count == null && ratio == null),
        "--path-values leaves nothing for --path-count or --path-ratio to set");
    require(
        (lasso ? l1 : l2) == 0 || (ratio == null && values == null),
        (lasso ? "--l1" : "--l2")
            + " is where the path ends, and so cannot go with --path-ratio or --path-values");
  }

  RegressionPath.Builder builder(Regression.Builder regression) {
    RegressionPath.Builder settings = RegressionPath.builder(regression).over(penalty());
    if (count != null) {
      settings.count(count.intValue());
    }
    if (ratio != null) {
      settings.ratio(ratio);
    }
    if (values != null) {
      settings.values(values.stream().mapToDouble(Double::doubleValue).toArray());
    }
    if (folds != null) {
      settings.folds(Math.clamp(folds, 2, Integer.MAX_VALUE));
    }
    return seed == null ? settings : settings.seed(seed);
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }
}
