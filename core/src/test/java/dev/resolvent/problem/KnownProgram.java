package dev.resolvent.problem;

import static dev.resolvent.prox.ConeDefinition.exponential;
import static dev.resolvent.prox.ConeDefinition.nonnegative;
import static dev.resolvent.prox.ConeDefinition.power;
import static dev.resolvent.prox.ConeDefinition.rotated;
import static dev.resolvent.prox.ConeDefinition.secondOrder;
import static dev.resolvent.prox.ConeDefinition.semidefinite;
import static dev.resolvent.prox.ConeDefinition.zero;
import static java.lang.Math.E;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.ConeDefinition;
import dev.resolvent.prox.Prox;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A constrained problem over free variables, whose answer is known in closed form. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record KnownProgram(
    String name, UnaryOperator<double[]> force, double[] answer, List<Rows> blocks) {
  private static final double ROOT_2 = Math.sqrt(2);

  /** The constraint slack(x) ∈ K, so g = −slack, with the slack's Jacobian and the right λ. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Rows(
      ConeDefinition cone,
      UnaryOperator<double[]> slack,
      Function<double[], double[][]> jacobian,
      double[] multipliers) {

    Constraint constraint() {
      return Constraint.ofArrays(
          cone.cone(),
          (x, g) -> add(-1, slack.apply(x), g),
          (x, weights, out) -> subtractProduct(x, weights, out));
    }

    void subtractProduct(double[] x, double[] weights, double[] out) {
      double[][] rows = jacobian.apply(x);
      for (int i = 0; i < rows.length; i++) {
        add(-weights[i], rows[i], out);
      }
    }

    Rows inUnits(double unit) {
      return new Rows(
          cone,
          x -> times(unit, slack.apply(x)),
          x -> Arrays.stream(jacobian.apply(x)).map(r -> times(unit, r)).toArray(double[][]::new),
          times(1 / unit, multipliers));
    }

    /** Asserts feasibility, dual feasibility and complementarity, from the definitions. */
    void assertMet(double[] x, double[] lambda, double tolerance) {
      double[] s = slack.apply(x);
      assertThat(cone.holds(s, tolerance)).as("slack " + Arrays.toString(s)).isTrue();
      assertThat(cone.dual().holds(lambda, 1e-14 * norm(lambda))).as("λ in the dual").isTrue();
      assertThat(IntStream.range(0, s.length).mapToDouble(i -> s[i] * lambda[i]).sum())
          .isCloseTo(0, within(tolerance * Math.max(1, norm(x))));
    }
  }

  static List<KnownProgram> all() {
    return List.of(
        new KnownProgram(
            "max x + y with ‖(x, y)‖ ≤ 2 − x² − y²",
            _ -> array(-1, -1),
            array(1 / ROOT_2, 1 / ROOT_2),
            List.of(
                new Rows(
                    secondOrder(3),
                    x -> array(2 - x[0] * x[0] - x[1] * x[1], x[0], x[1]),
                    x -> new double[][] {{-2 * x[0], -2 * x[1]}, {1, 0}, {0, 1}},
                    array(ROOT_2 / 3, -1.0 / 3, -1.0 / 3)))),
        new KnownProgram(
            "min t − x + y/2 with x² ≤ 2t(1 − y²)",
            _ -> array(1, -1, 0.5),
            array(0.375, 0.75, -0.5),
            List.of(
                new Rows(
                    rotated(3),
                    x -> array(x[0], 1 - x[2] * x[2], x[1]),
                    x -> new double[][] {{1, 0, 0}, {0, 0, -2 * x[2]}, {0, 1, 0}},
                    array(1, 0.5, -1)))),
        new KnownProgram(
            "min y − 2e·x with exp(x²) ≤ y",
            _ -> array(-2 * E, 1),
            array(1, E),
            List.of(
                new Rows(
                    exponential(),
                    x -> array(x[0] * x[0], 1, x[1]),
                    x -> new double[][] {{2 * x[0], 0}, {0, 0}, {0, 1}},
                    array(-E, 0, 1)))),
        new KnownProgram(
            "min y − 2x with exp(x² − 1) ≤ y, in the dual cone",
            _ -> array(-2, 1),
            array(1, 1),
            List.of(
                new Rows(
                    exponential().dual(),
                    x -> array(-1, -x[0] * x[0], x[1]),
                    x -> new double[][] {{0, 0}, {-2 * x[0], 0}, {0, 1}},
                    array(0, 1, 1)))),
        new KnownProgram(
            "max x/4 + 3y/4 + z with |z| ≤ (1 − x²)^¼·(1 − y²)^¾",
            _ -> array(-0.25, -0.75, -1),
            array(0.5, 0.5, 0.75),
            List.of(
                new Rows(
                    power(0.25),
                    x -> array(1 - x[0] * x[0], 1 - x[1] * x[1], x[2]),
                    x -> new double[][] {{-2 * x[0], 0, 0}, {0, -2 * x[1], 0}, {0, 0, 1}},
                    array(0.25, 0.75, -1)))),
        new KnownProgram(
            "min t − 6x − 8y with (x, y)(x, y)ᵀ ⪯ tI",
            _ -> array(-6, -8, 1),
            array(3, 4, 25),
            List.of(
                new Rows(
                    semidefinite(2),
                    x -> array(x[2] - x[0] * x[0], -ROOT_2 * x[0] * x[1], x[2] - x[1] * x[1]),
                    x ->
                        new double[][] {
                          {-2 * x[0], 0, 1}, {-ROOT_2 * x[1], -ROOT_2 * x[0], 0}, {0, -2 * x[1], 1}
                        },
                    array(0.36, 0.48 * ROOT_2, 0.64)))),
        new KnownProgram(
            "the nearest point to (3, 4, 5) with x² + y² ≤ 1, z = 2, x ≥ −1 and ‖(x, y)‖ ≤ z",
            x -> array(x[0] - 3, x[1] - 4, x[2] - 5),
            array(0.6, 0.8, 2),
            List.of(
                new Rows(
                    nonnegative(2),
                    x -> array(1 - x[0] * x[0] - x[1] * x[1], x[0] + 1),
                    x -> new double[][] {{-2 * x[0], -2 * x[1], 0}, {1, 0, 0}},
                    array(2, 0)),
                new Rows(zero(1), x -> array(x[2] - 2), _ -> new double[][] {{0, 0, 1}}, array(-3)),
                new Rows(
                    secondOrder(3),
                    x -> array(x[2], x[0], x[1]),
                    _ -> new double[][] {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}},
                    array(0, 0, 0)))));
  }

  /** The constraint ‖x − center‖² ≤ radius². */
  static Rows ball(double[] center, double radius, double multiplier) {
    UnaryOperator<double[]> inwards = x -> add(-1, x, center.clone());
    return new Rows(
        nonnegative(1),
        x -> array(radius * radius - Math.pow(norm(inwards.apply(x)), 2)),
        x -> new double[][] {times(2, inwards.apply(x))},
        array(multiplier));
  }

  /** Gives the blocks two units in turn. */
  KnownProgram inUnits(double even, double odd) {
    List<Rows> scaled =
        IntStream.range(0, blocks.size())
            .mapToObj(k -> blocks.get(k).inUnits(k % 2 == 0 ? even : odd))
            .toList();
    return new KnownProgram(name, force, answer, scaled);
  }

  ConstrainedProblem.Builder builder(Prox prox) {
    Operator f = Operators.ofArrays((x, out) -> add(1, force.apply(x), out));
    // The gradients are affine, so the midpoint rule integrates them.
    Gradient gradient =
        Gradient.of(
            x -> {
              double[] middle = force.apply(times(0.5, x.toArray()));
              return IntStream.range(0, middle.length).mapToDouble(j -> middle[j] * x.get(j)).sum();
            },
            f);
    var builder = ConstrainedProblem.minimize(answer.length, gradient, prox);
    blocks.forEach(rows -> builder.subjectTo(rows.constraint()));
    return builder;
  }

  /** Recomputes the KKT conditions, and compares with the closed form. */
  void assertSolvedBy(KktPoint found, double tolerance) {
    double[] x = found.x();
    double[] gradient = force.apply(x);
    for (int k = 0; k < blocks.size(); k++) {
      Rows rows = blocks.get(k);
      double[] lambda = found.multipliers(k);
      rows.subtractProduct(x, lambda, gradient);
      rows.assertMet(x, lambda, tolerance);
      double room = 1e-5 * norm(rows.multipliers());
      assertThat(lambda).containsExactly(rows.multipliers(), within(room));
    }
    assertThat(norm(gradient)).isLessThanOrEqualTo(tolerance);
    assertThat(x).containsExactly(answer, within(1e-5 * Math.max(1, norm(answer))));
  }

  static double[] array(double... entries) {
    return entries;
  }

  static double[] times(double factor, double[] x) {
    return add(factor, x, new double[x.length]);
  }

  static double[] add(double factor, double[] x, double[] out) {
    Arrays.setAll(out, j -> out[j] + factor * x[j]);
    return out;
  }

  static double norm(double[] x) {
    return Math.sqrt(Arrays.stream(x).map(t -> t * t).sum());
  }

  @Override
  public String toString() {
    return name;
  }
}
