package dev.resolvent.bench;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.SymmetricEigen;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.problem.Covariance;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Generated covariances that stand in for the gene-expression data of He's thesis. */
final class StandInCovariance {
  private static final int FACTORS = 5;
  private static final double DENSITY = 0.2;

  private StandInCovariance() {}

  /**
   * Returns the covariance of samples Fᵀa + e, scaled to λmax = 1. The five factors a and the noise
   * e are standard normal, and so are a fifth of the entries of F; the others are zero.
   */
  static Covariance of(int variables, int samples, long seed, Arena arena) {
    var random = new SplittableRandom(seed);
    double[][] loadings = new double[FACTORS][variables];
    for (double[] row : loadings) {
      for (int j = 0; j < variables; j++) {
        row[j] = random.nextDouble() < DENSITY ? random.nextGaussian() : 0;
      }
    }
    DenseMatrix data = DenseMatrix.allocate(arena, samples, variables);
    for (int i = 0; i < samples; i++) {
      double[] factors = new double[FACTORS];
      Arrays.setAll(factors, _ -> random.nextGaussian());
      for (int j = 0; j < variables; j++) {
        double value = random.nextGaussian();
        for (int k = 0; k < FACTORS; k++) {
          value += factors[k] * loadings[k][j];
        }
        data.set(i, j, value);
      }
    }
    Covariance s = Covariance.ofSamples(data).build(arena);
    SymmetricEigen eigen = SymmetricEigen.of(variables, Workspace.of(arena));
    eigen.decompose(over(1, s, arena));
    return Covariance.ofMatrix(over(eigen.values().get(variables - 1), s, arena)).build(arena);
  }

  /** Returns S over a divisor. */
  static DenseMatrix over(double divisor, Covariance s, Arena arena) {
    DenseMatrix matrix = DenseMatrix.allocate(arena, s.order(), s.order());
    for (int i = 0; i < s.order(); i++) {
      for (int j = 0; j < s.order(); j++) {
        matrix.set(i, j, s.get(i, j) / divisor);
      }
    }
    return matrix;
  }
}
