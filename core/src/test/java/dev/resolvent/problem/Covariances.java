package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.method.Methods;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.SymmetricEigen;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** Covariances for tests, and arithmetic that does not share the models' code. */
final class Covariances {
  private Covariances() {}

  static Covariance tiny(double scale, Arena arena) {
    double[][] s = {{1, 0.6, 0.1}, {0.6, 0.8, 0.05}, {0.1, 0.05, 0.5}};
    return of(map(s, entry -> entry * scale), arena);
  }

  static Covariance of(double[][] s, Arena arena) {
    return Covariance.ofMatrix(DenseMatrix.of(arena, s)).build(arena);
  }

  /** Returns samples in chains of six variables, whose units spread over so many decades. */
  static double[][] samples(int count, int variables, double decades, long seed) {
    var random = new SplittableRandom(seed);
    double[] units =
        random.doubles(variables).map(u -> Math.pow(10, decades * (u - 0.5))).toArray();
    double[][] samples = new double[count][variables];
    for (double[] sample : samples) {
      double value = 0;
      for (int j = 0; j < variables; j++) {
        value = (j % 6 == 0 ? 0 : -0.7 * value) + random.nextGaussian();
        sample[j] = (value + 3) * units[j];
      }
    }
    return samples;
  }

  static Covariance random(int count, int variables, double decades, long seed, Arena arena) {
    return Covariance.ofSamples(DenseMatrix.of(arena, samples(count, variables, decades, seed)))
        .build(arena);
  }

  static double[][] entries(Covariance s) {
    double[][] entries = new double[s.order()][s.order()];
    for (int i = 0; i < s.order(); i++) {
      int row = i;
      Arrays.setAll(entries[i], j -> s.get(row, j));
    }
    return entries;
  }

  static double[][] map(double[][] a, DoubleUnaryOperator f) {
    return Arrays.stream(a)
        .map(row -> Arrays.stream(row).map(f).toArray())
        .toArray(double[][]::new);
  }

  static SymmetricEigen eigen(double[][] a, Arena arena) {
    SymmetricEigen eigen = SymmetricEigen.of(a.length, Workspace.of(arena));
    eigen.decompose(DenseMatrix.of(arena, a));
    return eigen;
  }

  static double[] solve(Inclusion problem, String method, double tolerance) {
    Solution solution =
        Solver.builder(problem)
            .method(Methods.named(method))
            .tolerance(tolerance)
            .maxIterations(20_000)
            .solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    return solution.x();
  }
}
