package dev.resolvent.prox;

import java.util.Arrays;

/**
 * The eigenpairs of a symmetric matrix, by Householder's reduction and the QL iteration with
 * Wilkinson's shift (Golub and Van Loan, Matrix Computations, section 8.3). Unlike LAPACK in Java
 * it allocates nothing. Every long loop combines whole rows, which the JIT vectorises without
 * changing a bit.
 */
final class Spectrum {
  /** An entry this small beside the largest, which is near 1, is taken as zero. */
  private static final double NEGLIGIBLE = 0x1p-200;

  /** The iteration takes about two sweeps for an eigenvalue. */
  private static final int MOST_SWEEPS = 100;

  /** The whole matrix before {@link #decompose}, and after it an eigenvector in each row. */
  final double[][] rows;

  /** The eigenvalues, in no order. */
  final double[] values;

  private final int order;
  private final double[] beside;
  private final double[] work;
  private final double[][] basis;

  Spectrum(int order) {
    this.order = order;
    rows = new double[order][order];
    basis = new double[order][order];
    values = new double[order];
    beside = new double[order];
    work = new double[order];
  }

  /** Decomposes a finite matrix whose largest entry is near 1. */
  void decompose() {
    reduce();
    accumulate();
    for (int first = 0; first < order - 1; first++) {
      for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
        int last = first;
        while (last < order - 1 && !splitsAfter(last)) {
          last++;
        }
        if (last == first) {
          break;
        }
        sweep(first, last);
      }
    }
  }

  private boolean splitsAfter(int i) {
    double neighbours = Math.abs(values[i]) + Math.abs(values[i + 1]);
    return Math.abs(beside[i]) <= 0x1p-54 * neighbours + 0x1p-64;
  }

  /** Leaves the tridiagonal matrix in values and beside, and in row k the v of I − vvᵀ. */
  private void reduce() {
    for (int k = order - 1; k > 0; k--) {
      double[] v = rows[k];
      values[k] = v[k];
      double last = v[k - 1];
      double others = dot(v, v, k - 1);
      if (others <= NEGLIGIBLE * NEGLIGIBLE) {
        beside[k - 1] = last;
        Arrays.fill(v, 0, k, 0);
        continue;
      }
      double norm = Math.copySign(Math.sqrt(others + last * last), last);
      beside[k - 1] = -norm;
      v[k - 1] += norm;
      double factor = 1 / Math.sqrt(norm * v[k - 1]);
      for (int j = 0; j < k; j++) {
        v[j] *= factor;
      }
      combineRows(v, rows, k);
      add(-0.5 * dot(v, work, k), v, work, k);
      for (int i = 0; i < k; i++) {
        subtractTwo(v[i], work, work[i], v, rows[i], k);
      }
    }
    values[0] = rows[0][0];
  }

  /** Multiplies the reflections together, and leaves the transpose in the rows. */
  private void accumulate() {
    for (int k = 0; k < order; k++) {
      combineRows(rows[k], basis, k);
      for (int i = 0; i < k; i++) {
        add(-rows[k][i], work, basis[i], k);
      }
      Arrays.fill(basis[k], 0);
      basis[k][k] = 1;
    }
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        rows[i][j] = basis[j][i];
      }
    }
  }

  /** Chases the shift's bulge from the last row of an unreduced block up to its first. */
  private void sweep(int first, int last) {
    double half = 0.5 * (values[first + 1] - values[first]);
    double square = beside[first] * beside[first];
    double shift =
        values[first] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
    double pivot = values[last] - shift;
    double bulge = beside[last - 1];
    for (int i = last - 1; i >= first; i--) {
      double norm = Math.sqrt(pivot * pivot + bulge * bulge);
      boolean turns = norm > NEGLIGIBLE;
      double c = turns ? pivot / norm : 1;
      double s = turns ? bulge / norm : 0;
      if (i < last - 1) {
        beside[i + 1] = norm;
      }
      double turned = (values[i] - values[i + 1]) * s + 2 * c * beside[i];
      values[i + 1] += s * turned;
      values[i] -= s * turned;
      beside[i] = c * turned - beside[i];
      pivot = beside[i];
      if (i > first) {
        bulge = s * beside[i - 1];
        beside[i - 1] *= c;
      }
      rotate(c, s, rows[i], rows[i + 1]);
    }
  }

  /** Sets work to the combination, with the weights, of the leading rows' leading entries. */
  private void combineRows(double[] weights, double[][] matrix, int count) {
    Arrays.fill(work, 0, count, 0);
    int i = 0;
    for (; i + 1 < count; i += 2) {
      subtractTwo(-weights[i], matrix[i], -weights[i + 1], matrix[i + 1], work, count);
    }
    if (i < count) {
      add(weights[i], matrix[i], work, count);
    }
  }

  private static double dot(double[] x, double[] y, int count) {
    double sum = 0;
    for (int j = 0; j < count; j++) {
      sum += x[j] * y[j];
    }
    return sum;
  }

  private static void add(double a, double[] x, double[] out, int count) {
    for (int j = 0; j < count; j++) {
      out[j] += a * x[j];
    }
  }

  private static void subtractTwo(
      double a, double[] x, double b, double[] y, double[] out, int count) {
    for (int j = 0; j < count; j++) {
      out[j] -= a * x[j] + b * y[j];
    }
  }

  private static void rotate(double c, double s, double[] upper, double[] lower) {
    for (int j = 0; j < upper.length; j++) {
      double x = upper[j];
      double y = lower[j];
      upper[j] = c * x - s * y;
      lower[j] = s * x + c * y;
    }
  }
}
