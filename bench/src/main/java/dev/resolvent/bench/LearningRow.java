package dev.resolvent.bench;

import dev.resolvent.bench.SuiteProblem.Posed;
import dev.resolvent.io.DataOptions;
import dev.resolvent.io.DataSet;
import dev.resolvent.io.InputException;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.LinearModel;
import dev.resolvent.problem.Regression;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.LongStream;

/** A row of learning/reference.tsv: a data set, how to prepare it, a model and its optimum. */
record LearningRow(Path file, String preparation, Fit.Model model, double optimum) {

  static LearningRow parse(Path folder, List<String> cells) {
    var model =
        new Fit.Model(
            cells.get(4),
            Double.parseDouble(cells.get(5)),
            Double.parseDouble(cells.get(6)),
            cells.get(7).equals("yes"));
    return new LearningRow(
        folder.resolve(cells.get(0)), cells.get(3), model, Double.parseDouble(cells.get(9)));
  }

  /** Returns a name such as {@code diabetes-std-squared-l1-b}, where b stands for an intercept. */
  String name() {
    return file.getFileName().toString().split("[-_.]", -1)[0]
        + (isStandardised() ? "-std-" : "-")
        + model.name();
  }

  SuiteProblem problem() {
    return new SuiteProblem(
        name(),
        "learning",
        OptionalDouble.of(optimum),
        arena -> {
          Fit fit = load(arena);
          Regression regression = fit.regression(arena);
          return new Posed(
              regression.inclusion(),
              point -> {
                LinearModel found = regression.model(point);
                return OptionalDouble.of(fit.objective(found.weights(), found.intercept()));
              });
        });
  }

  /** Reads and prepares the data, in the storage that the library's reader chooses. */
  Fit load(Arena arena) {
    Matrix features;
    Vec targets;
    if (preparation.contains("y from diabetes_target")) {
      features = SharedData.matrix(file, arena);
      Matrix column = SharedData.matrix(file.resolveSibling("diabetes_target.csv.gz"), arena);
      targets = Vec.of(arena, column(column, 0));
    } else {
      DataSet data = read(arena);
      features = preparation.contains("[sex=F]") ? withoutMales(data, arena) : data.features();
      targets = Vec.of(arena, data.targets().toArray());
    }
    if (preparation.contains("label 1 -> +1")) {
      targets.setScaled(-1, targets);
    }
    return new Fit(isStandardised() ? standardised(features, arena) : features, targets, model);
  }

  private boolean isStandardised() {
    return preparation.contains("standardise");
  }

  private DataSet read(Arena arena) {
    var options = new DataOptions();
    if (model.classifies()) {
      options.targetKind(DataOptions.Target.TWO_LABELS);
    }
    if (preparation.contains("y = column 1")) {
      options.target("1");
    }
    try {
      return DataSet.read(file, options, arena);
    } catch (InputException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Matrix withoutMales(DataSet data, Arena arena) {
    return ofColumns(
        LongStream.range(0, data.features().columns())
            .filter(j -> !data.featureName(j).endsWith("=M"))
            .mapToObj(j -> column(data.features(), j))
            .toList(),
        arena);
  }

  private static Matrix standardised(Matrix a, Arena arena) {
    return ofColumns(
        LongStream.range(0, a.columns()).mapToObj(j -> standardised(column(a, j))).toList(), arena);
  }

  private static double[] standardised(double[] values) {
    double mean = Arrays.stream(values).sum() / values.length;
    double variance = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / values.length;
    return Arrays.stream(values).map(v -> (v - mean) / Math.sqrt(variance)).toArray();
  }

  private static double[] column(Matrix a, long j) {
    return LongStream.range(0, a.rows()).mapToDouble(i -> a.get(i, j)).toArray();
  }

  private static Matrix ofColumns(List<double[]> columns, Arena arena) {
    DenseMatrix a = DenseMatrix.allocate(arena, columns.getFirst().length, columns.size());
    for (int j = 0; j < columns.size(); j++) {
      for (int i = 0; i < a.rows(); i++) {
        a.set(i, j, columns.get(j)[i]);
      }
    }
    return a;
  }
}
