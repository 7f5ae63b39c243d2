package dev.resolvent.prox;

import static java.lang.Math.abs;
import static java.lang.Math.pow;

import java.util.Arrays;
import java.util.function.BiPredicate;

/** A cone beside the inequalities that define it and its dual, written out without the library. */
public record ConeDefinition(
    Cone cone, BiPredicate<double[], Double> inside, BiPredicate<double[], Double> insideDual) {

  /** Tells whether a point is in the cone once it is moved inwards by a few times the slack. */
  public boolean holds(double[] x, double slack) {
    return inside.test(x, slack);
  }

  public ConeDefinition dual() {
    return new ConeDefinition(cone.dual(), insideDual, inside);
  }

  public static ConeDefinition zero(int n) {
    return new ConeDefinition(
        Cone.zero(n),
        (x, e) -> Arrays.stream(x).allMatch(t -> abs(t) <= e),
        (x, _) -> Arrays.stream(x).allMatch(Double::isFinite));
  }

  public static ConeDefinition nonnegative(int n) {
    return selfDual(Cone.nonnegative(n), (x, e) -> Arrays.stream(x).allMatch(t -> t >= -e));
  }

  public static ConeDefinition secondOrder(int n) {
    return selfDual(Cone.secondOrder(n), (x, e) -> normFrom(1, x) <= x[0] + 2 * e);
  }

  public static ConeDefinition rotated(int n) {
    return selfDual(
        Cone.rotatedSecondOrder(n),
        (x, e) -> normFrom(2, x) <= Math.sqrt(2 * (x[0] + 2 * e)) * Math.sqrt(x[1] + 2 * e));
  }

  public static ConeDefinition semidefinite(int order) {
    return selfDual(
        Cone.semidefinite(order),
        (x, e) -> {
          double[] matrix = new double[order * order];
          for (int j = 0, at = 0; j < order; j++) {
            for (int i = j; i < order; i++, at++) {
              matrix[i * order + j] = i == j ? x[at] : x[at] / Math.sqrt(2);
              matrix[j * order + i] = matrix[i * order + j];
            }
          }
          return Arrays.stream(Jacobi.eigenvalues(matrix)).allMatch(t -> t >= -e);
        });
  }

  /** The dual is −u·exp(v/u − 1) ≤ w, with u negative. */
  public static ConeDefinition exponential() {
    return new ConeDefinition(
        Cone.exponential(),
        (x, e) -> isExponential(x[0] - 3 * e, x[1] + 2 * e, x[2] + 3 * e),
        (y, e) -> isExponential(y[0] - y[1] - 5 * e, 2 * e - y[0], y[2] + 3 * e));
  }

  private static boolean isExponential(double r, double s, double t) {
    return s > 0 ? r <= s * (Math.log(t) - Math.log(s)) : s == 0 && r <= 0 && t >= 0;
  }

  public static ConeDefinition power(double a) {
    double b = 1 - a;
    return new ConeDefinition(
        Cone.power(a),
        (x, e) -> pow(x[0] + 3 * e, a) * pow(x[1] + 3 * e, b) >= abs(x[2]),
        (y, e) -> pow((y[0] + 3 * e) / a, a) * pow((y[1] + 3 * e) / b, b) >= abs(y[2]));
  }

  private static ConeDefinition selfDual(Cone cone, BiPredicate<double[], Double> inside) {
    return new ConeDefinition(cone, inside, inside);
  }

  private static double normFrom(int from, double[] x) {
    return Catalogue.norm(Arrays.copyOfRange(x, from, x.length));
  }

  @Override
  public String toString() {
    return cone.toString();
  }
}
