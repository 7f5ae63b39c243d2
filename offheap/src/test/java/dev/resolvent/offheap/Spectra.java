package dev.resolvent.offheap;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Matrices whose eigenvalues or singular values are known, and the plain arithmetic to judge by.
 */
enum Spectra {
  SPREAD,
  REPEATED,
  LOW_RANK,
  GRADED,
  CLUSTERED,
  ZERO;

  /** Returns values of at most 1 in size, of both signs. */
  double[] values(int count) {
    return IntStream.range(0, count)
        .mapToDouble(
            i ->
                switch (this) {
                  case SPREAD -> Math.cos(i + 1);
                  case REPEATED -> i % 3 == 0 ? 1 : -0.5;
                  case LOW_RANK -> i < 2 ? 1.0 / (i + 1) : 0;
                  case GRADED -> Math.pow(-0.01, i);
                  case CLUSTERED -> 1 - 1e-15 * i;
                  case ZERO -> 0;
                })
        .toArray();
  }

  /** Returns an orthogonal matrix, as a product of random plane rotations. */
  static double[][] orthogonal(int n, long seed) {
    var random = new SplittableRandom(seed);
    double[][] q = identity(n);
    for (int turn = 0; n > 1 && turn < 8 * n; turn++) {
      double[] first = q[turn % n];
      double[] second = q[(turn + random.nextInt(1, n)) % n];
      double angle = random.nextDouble(2 * Math.PI);
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      for (int j = 0; j < n; j++) {
        double kept = first[j];
        first[j] = cos * kept + sin * second[j];
        second[j] = cos * second[j] - sin * kept;
      }
    }
    return q;
  }

  /** Returns Pᵀ·diag(values)·Q, from as many rows of P and Q as there are values. */
  static double[][] compose(double[][] p, double[] values, double[][] q) {
    double[][] a = new double[p[0].length][q[0].length];
    for (int k = 0; k < values.length; k++) {
      for (int i = 0; i < a.length; i++) {
        for (int j = 0; j < a[i].length; j++) {
          a[i][j] += p[k][i] * values[k] * q[k][j];
        }
      }
    }
    return a;
  }

  static double[][] transpose(double[][] a) {
    return IntStream.range(0, a[0].length)
        .mapToObj(j -> Arrays.stream(a).mapToDouble(row -> row[j]).toArray())
        .toArray(double[][]::new);
  }

  /** Returns how far the rows are from orthonormal. */
  static double skew(double[][] rows) {
    double[][] columns = transpose(rows);
    return distance(compose(columns, filled(columns.length, 1), columns), identity(rows.length));
  }

  /** Returns the largest difference of two entries, or NaN if there is one. */
  static double distance(double[][] a, double[][] b) {
    double most = 0;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        most = Math.max(most, Math.abs(a[i][j] - b[i][j]));
      }
    }
    return most;
  }

  static double[] filled(int count, double value) {
    return IntStream.range(0, count).mapToDouble(_ -> value).toArray();
  }

  private static double[][] identity(int n) {
    double[][] a = new double[n][n];
    for (int i = 0; i < n; i++) {
      a[i][i] = 1;
    }
    return a;
  }
}
