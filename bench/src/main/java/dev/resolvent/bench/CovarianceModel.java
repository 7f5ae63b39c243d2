package dev.resolvent.bench;

import dev.resolvent.problem.Covariance;
import dev.resolvent.problem.Precision;
import dev.resolvent.problem.SparsePca;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.function.Function;

/** The two models on a covariance, each with an objective that shares no code with the library. */
enum CovarianceModel {
  PRECISION("precision"),
  SPARSE_PCA("sparse-pca");

  /** A problem, and how to read X by rows from a point of it. */
  record Posed(Inclusion inclusion, Function<double[], double[]> matrix) {}

  final String command;

  CovarianceModel(String command) {
    this.command = command;
  }

  /** Of sparse PCA it takes X = xxᵀ, which is the answer only where the relaxation is tight. */
  Posed pose(Covariance s, double penalty, Arena arena) {
    if (this == PRECISION) {
      Precision problem = Precision.builder(s).lambda(penalty).build(arena);
      return new Posed(problem.inclusion(), point -> problem.estimate(point).matrix());
    }
    SparsePca problem = SparsePca.builder(s).rho(penalty).build(arena);
    return new Posed(
        problem.inclusion(),
        point -> {
          double[] loadings = problem.component(point).loadings();
          int n = loadings.length;
          double[] x = new double[n * n];
          Arrays.setAll(x, at -> loadings[at / n] * loadings[at % n]);
          return x;
        });
  }

  /** Returns NaN for a precision matrix that is not positive definite. */
  double objective(Covariance s, double penalty, double[] x) {
    int n = s.order();
    double product = 0;
    double length = 0;
    for (int at = 0; at < n * n; at++) {
      product += s.get(at / n, at % n) * x[at];
      length += this == PRECISION && at / n == at % n ? 0 : Math.abs(x[at]);
    }
    return penalty * length + (this == PRECISION ? product - logDeterminant(x, n) : -product);
  }

  private static double logDeterminant(double[] x, int n) {
    double[] a = x.clone();
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += Math.log(a[k * n + k]);
      for (int i = k + 1; i < n; i++) {
        double factor = a[k * n + i] / a[k * n + k];
        for (int j = i; j < n; j++) {
          a[i * n + j] -= factor * a[k * n + j];
        }
      }
    }
    return sum;
  }
}
