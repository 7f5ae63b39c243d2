package dev.resolvent.examples;

import dev.resolvent.method.Methods;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.Operators;
import dev.resolvent.operator.Saddle;
import dev.resolvent.problem.ConstrainedProblem;
import dev.resolvent.problem.Constraint;
import dev.resolvent.problem.KktPoint;
import dev.resolvent.prox.Cone;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import java.util.List;
import java.util.Locale;

/**
 * Nonlinear conic programs and a constrained saddle point, each solved by {@code pde} and by {@code
 * auto} and set beside its answer in closed form. A constraint is −g(x) ∈ K.
 */
final class ClosedForms {
  private ClosedForms() {}

  static void main() {
    report("second-order", secondOrder(), Math.sqrt(0.5), Math.sqrt(0.5));
    report("exponential", exponential(), 1, Math.E);
    report("power", power(), 0.5, 0.75);
    report("semidefinite", semidefinite(), 0.6, 0.8);
    report("saddle", saddle(), 0.6, 0.8, 0, 2);
  }

  /** Maximises x + y with ‖(x, y)‖ ≤ 2 − x² − y². */
  private static ConstrainedProblem secondOrder() {
    return maximize(
        1,
        1,
        Constraint.ofArrays(
            Cone.secondOrder(3),
            (x, g) -> set(g, x[0] * x[0] + x[1] * x[1] - 2, -x[0], -x[1]),
            (x, w, out) -> set(out, 2 * x[0] * w[0] - w[1], 2 * x[1] * w[0] - w[2])));
  }

  /** Maximises 2e·x − y with exp(x²) ≤ y. */
  private static ConstrainedProblem exponential() {
    return maximize(
        2 * Math.E,
        -1,
        Constraint.ofArrays(
            Cone.exponential(),
            (x, g) -> set(g, -x[0] * x[0], -1, -x[1]),
            (x, w, out) -> set(out, -2 * x[0] * w[0], -w[2])));
  }

  /** Maximises x + 4y with |y| ≤ (1 − x²)^¼·(¾)^¾. */
  private static ConstrainedProblem power() {
    return maximize(
        1,
        4,
        Constraint.ofArrays(
            Cone.power(0.25),
            (x, g) -> set(g, x[0] * x[0] - 1, -0.75, -x[1]),
            (x, w, out) -> set(out, 2 * x[0] * w[0], -w[2])));
  }

  /** Maximises 3x + 4y with (x, y)(x, y)ᵀ ⪯ I. */
  private static ConstrainedProblem semidefinite() {
    double root = Math.sqrt(2);
    return maximize(
        3,
        4,
        Constraint.ofArrays(
            Cone.semidefinite(2),
            (x, g) -> set(g, x[0] * x[0] - 1, root * x[0] * x[1], x[1] * x[1] - 1),
            (x, w, out) -> {
              out[0] = 2 * x[0] * w[0] + root * x[1] * w[1];
              out[1] = 2 * x[1] * w[2] + root * x[0] * w[1];
            }));
  }

  /** Plays ⟨x, y⟩ − ⟨(1.2, 3.6), x⟩ + ⟨(−0.6, 1.2), y⟩ with ‖x‖² ≤ 1 and ‖y‖² ≤ 4. */
  private static ConstrainedProblem saddle() {
    Saddle f =
        Operators.saddle(
            2,
            2,
            (x, y, gradientX, gradientY) -> {
              gradientX.set(0, y.get(0) - 1.2);
              gradientX.set(1, y.get(1) - 3.6);
              gradientY.set(0, x.get(0) - 0.6);
              gradientY.set(1, x.get(1) + 1.2);
            });
    return ConstrainedProblem.saddle(f, Prox.free(), Prox.free())
        .subjectTo(squareAtMost(1))
        .maximizerSubjectTo(squareAtMost(4))
        .build();
  }

  private static Constraint squareAtMost(double bound) {
    return Constraint.atMost(Gradient.of(x -> x.dot(x), (x, out) -> out.setScaled(2, x)), bound);
  }

  private static ConstrainedProblem maximize(double a, double b, Constraint constraint) {
    Gradient f =
        Gradient.of(
            x -> -a * x.get(0) - b * x.get(1), Operators.ofArrays((_, out) -> set(out, -a, -b)));
    return ConstrainedProblem.minimize(2, f, Prox.free()).subjectTo(constraint).build();
  }

  private static void set(double[] out, double... values) {
    System.arraycopy(values, 0, out, 0, out.length);
  }

  /** Starts from zeros, so that the count includes no help from the pilot solve. */
  private static void report(String name, ConstrainedProblem problem, double... exact) {
    for (String method : List.of("pde", "auto")) {
      double[] zeros = new double[(int) problem.inclusion().dimension()];
      Solution s = Solver.builder(problem.inclusion()).method(Methods.named(method)).solve(zeros);
      KktPoint answer = problem.answer(s.x());
      double error = 0;
      for (int j = 0; j < exact.length; j++) {
        error = Math.max(error, Math.abs(s.x()[j] - exact[j]));
      }
      System.out.printf(
          Locale.ROOT,
          "%-12s %-4s %s: %4d evaluations, stationarity %.0e, worst violation %.0e, error %.0e%n",
          name,
          method,
          s.status(),
          s.evaluations(),
          answer.stationarity(),
          answer.worstViolation(),
          error);
    }
  }
}
