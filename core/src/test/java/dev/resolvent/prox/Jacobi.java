package dev.resolvent.prox;

import static dev.resolvent.prox.Catalogue.dot;
import static dev.resolvent.prox.Catalogue.norm;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Spectra of matrices stored by rows, by plane rotations and without the library. */
final class Jacobi {
  private Jacobi() {}

  /** Turns pairs of rows until all are orthogonal, and returns their norms, rising. */
  static double[] singularValues(double[] x, int rows) {
    int columns = x.length / rows;
    double size = norm(x) == 0 ? 1 : norm(x);
    double[][] a = new double[Math.min(rows, columns)][Math.max(rows, columns)];
    for (int at = 0; at < x.length; at++) {
      int i = at / columns;
      int j = at % columns;
      a[rows <= columns ? i : j][rows <= columns ? j : i] = x[at] / size;
    }
    boolean turned = true;
    for (int sweep = 0; turned && sweep < 60; sweep++) {
      turned = false;
      for (int i = 0; i < a.length; i++) {
        for (int j = 0; j < i; j++) {
          turned |= turn(a[i], a[j]);
        }
      }
    }
    return Arrays.stream(a).mapToDouble(row -> size * norm(row)).sorted().toArray();
  }

  /** Returns those of the symmetric part, rising. Once it is shifted, they are singular values. */
  static double[] eigenvalues(double[] x) {
    int n = (int) Math.sqrt(x.length);
    double[] shifted = symmetricPart(x);
    double shift = norm(shifted);
    for (int i = 0; i < n; i++) {
      shifted[i * n + i] += shift;
    }
    return Arrays.stream(singularValues(shifted, n)).map(value -> value - shift).toArray();
  }

  static double[] symmetricPart(double[] x) {
    int n = (int) Math.sqrt(x.length);
    return IntStream.range(0, x.length)
        .mapToDouble(at -> 0.5 * x[at] + 0.5 * x[at % n * n + at / n])
        .toArray();
  }

  private static boolean turn(double[] p, double[] q) {
    double pp = dot(p, p);
    double qq = dot(q, q);
    double pq = dot(p, q);
    if (Math.abs(pq) <= 1e-15 * Math.sqrt(pp * qq) + 1e-34) {
      return false;
    }
    double angle = 0.5 * Math.atan(2 * pq / (pp - qq));
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int k = 0; k < p.length; k++) {
      double kept = p[k];
      p[k] = cos * kept + sin * q[k];
      q[k] = cos * q[k] - sin * kept;
    }
    return true;
  }
}
