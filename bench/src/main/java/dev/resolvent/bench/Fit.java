package dev.resolvent.bench;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.Loss;
import dev.resolvent.problem.Regression;
import java.lang.foreign.Arena;
import java.util.Arrays;

/** A regression to be fitted, by Resolvent or a peer, and the one judge of their answers. */
record Fit(Matrix features, Vec targets, Model model) {
  /** The relative error of the objective at which an answer counts as right. */
  static final double ACCURACY = 1e-6;

  /**
   * The mean loss plus l1·‖w‖₁ + (l2/2)·‖w‖², with an unpenalised intercept or none.
   *
   * @param loss squared, logistic, poisson, l4, hinge or absolute
   */
  record Model(String loss, double l1, double l2, boolean intercept) {
    String name() {
      return loss + (l1 > 0 ? "-l1" : "") + (l2 > 0 ? "-l2" : "") + (intercept ? "-b" : "");
    }

    boolean classifies() {
      return loss.equals("logistic") || loss.equals("hinge");
    }
  }

  Regression regression(Arena arena) {
    Loss loss =
        switch (model.loss()) {
          case "squared" -> Loss.squared();
          case "logistic" -> Loss.logistic();
          case "poisson" -> Loss.poisson();
          case "l4" -> Loss.power(4);
          case "hinge" -> Loss.hinge();
          case "absolute" -> Loss.absolute();
          default -> throw unknownLoss();
        };
    return Regression.builder(features, targets, loss)
        .l1(model.l1())
        .l2(model.l2())
        .intercept(model.intercept())
        .build(arena);
  }

  /** Returns the objective, from its definition and with none of the library's arithmetic. */
  double objective(double[] weights, double intercept) {
    if (weights.length != features.columns() || (intercept != 0 && !model.intercept())) {
      throw new IllegalArgumentException("the answer is not of the model " + model.name());
    }
    double[] terms = new double[Math.toIntExact(features.rows())];
    features.forEachNonzero((i, j, value) -> terms[(int) i] += value * weights[(int) j]);
    Arrays.setAll(terms, i -> loss(terms[i] + intercept, targets.get(i)));
    return Arrays.stream(terms).sum() / terms.length
        + Arrays.stream(weights).map(w -> model.l1() * Math.abs(w) + model.l2() * w * w / 2).sum();
  }

  private double loss(double t, double y) {
    return switch (model.loss()) {
      case "squared" -> (t - y) * (t - y) / 2;
      case "logistic" -> Math.max(-y * t, 0) + Math.log1p(Math.exp(-Math.abs(t)));
      case "poisson" -> Math.exp(t) - y * t;
      case "l4" -> Math.pow(t - y, 4) / 4;
      case "hinge" -> Math.max(0, 1 - y * t);
      case "absolute" -> Math.abs(t - y);
      default -> throw unknownLoss();
    };
  }

  private IllegalArgumentException unknownLoss() {
    return new IllegalArgumentException("there is no loss '" + model.loss() + "'");
  }
}
