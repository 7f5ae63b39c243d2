package dev.resolvent.bench;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The solvers of liblinear-java, which minimise one penalty plus C times the sum of a loss. */
final class Liblinear {
  private Liblinear() {}

  /** Returns those that can pose a fit exactly. */
  static List<Fitter> fitters(Fit fit) {
    List<SolverType> types = types(fit.model());
    if (types.isEmpty()) {
      return List.of();
    }
    Linear.disableDebugOutput();
    Problem problem = problem(fit);
    return types.stream()
        .map(type -> Fitter.of("liblinear-java " + type, eps -> train(problem, fit, type, eps)))
        .toList();
  }

  /** The dual solvers cannot leave an intercept unpenalised. */
  private static List<SolverType> types(Fit.Model model) {
    return switch (model.name()) {
      case "logistic-l1", "logistic-l1-b" -> List.of(SolverType.L1R_LR);
      case "logistic-l2" -> List.of(SolverType.L2R_LR, SolverType.L2R_LR_DUAL);
      case "logistic-l2-b" -> List.of(SolverType.L2R_LR);
      case "hinge-l2" -> List.of(SolverType.L2R_L1LOSS_SVC_DUAL);
      default -> List.of();
    };
  }

  private static Fitter.Answer train(Problem problem, Fit fit, SolverType type, double eps) {
    var parameter =
        new Parameter(type, 1 / (problem.l * (fit.model().l1() + fit.model().l2())), eps);
    parameter.setRegularizeBias(!fit.model().intercept());
    parameter.setRandom(new Random(0));
    Model model = Linear.train(problem, parameter);
    // The weights favour whichever label the model lists first.
    double sign = model.getLabels()[0];
    double[] all = model.getFeatureWeights();
    double[] weights = new double[(int) fit.features().columns()];
    Arrays.setAll(weights, j -> sign * all[j]);
    return new Fitter.Answer(weights, fit.model().intercept() ? sign * all[weights.length] : 0);
  }

  private static Problem problem(Fit fit) {
    boolean intercept = fit.model().intercept();
    var problem = new Problem();
    problem.l = Math.toIntExact(fit.features().rows());
    problem.n = Math.toIntExact(fit.features().columns()) + (intercept ? 1 : 0);
    problem.bias = intercept ? 1 : -1;
    problem.y = fit.targets().toArray();
    List<List<Feature>> rows =
        Stream.<List<Feature>>generate(ArrayList::new).limit(problem.l).toList();
    fit.features()
        .forEachNonzero(
            (i, j, value) -> rows.get((int) i).add(new FeatureNode((int) j + 1, value)));
    if (intercept) {
      rows.forEach(row -> row.add(new FeatureNode(problem.n, 1)));
    }
    problem.x = rows.stream().map(row -> row.toArray(Feature[]::new)).toArray(Feature[][]::new);
    return problem;
  }
}
