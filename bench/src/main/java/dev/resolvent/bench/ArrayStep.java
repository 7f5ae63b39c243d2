package dev.resolvent.bench;

import java.util.Random;

/**
 * The peer of the fused step: the same step on the orthant as separate loops over {@code double[]}.
 * C2 vectorises the element-wise loops. It does not reorder a sum, so each has four accumulators.
 * Only the paper's four sums are taken, where the fused pass takes six.
 */
final class ArrayStep {
  static final double SIZE = 0.1;
  static final double INERTIA = 0.3;
  static final double REFLECTION = 0.09;
  static final double SHIFT = 0.01;
  static final double ETA = 0.33;

  final double[] x;
  final double[] xBefore;
  final double[] f;
  final double[] fBefore;
  final double[] anchor;
  final double[] fNext;
  private final double[] w;
  private final double[] xNext;
  private final double[] first;
  private final double[] second;

  double moved;
  double test;
  double certificate;
  double shifted;

  ArrayStep(int n) {
    var random = new Random(n);
    x = random.doubles(n, -1, 1).toArray();
    xBefore = random.doubles(n, -1, 1).toArray();
    f = random.doubles(n, -1, 1).toArray();
    fBefore = random.doubles(n, -1, 1).toArray();
    anchor = random.doubles(n, -1, 1).toArray();
    fNext = random.doubles(n, -1, 1).toArray();
    w = new double[n];
    xNext = new double[n];
    first = new double[n];
    second = new double[n];
  }

  /** Forms each vector in a vectorised loop, and then sums its squares. */
  void withTemporaries() {
    extrapolateAndProject();
    for (int i = 0; i < x.length; i++) {
      first[i] = xNext[i] - x[i];
    }
    moved = squares(first);
    for (int i = 0; i < x.length; i++) {
      second[i] = fNext[i] - f[i] + (SHIFT - ETA / SIZE) * first[i];
    }
    test = squares(second);
    for (int i = 0; i < x.length; i++) {
      first[i] = (w[i] - xNext[i]) * (1 / SIZE) + fNext[i];
    }
    certificate = squares(first);
    for (int i = 0; i < x.length; i++) {
      second[i] = first[i] + SHIFT * (xNext[i] - anchor[i]);
    }
    shifted = squares(second);
  }

  /** Takes all four sums in one scalar loop, which spares the temporaries' memory traffic. */
  void withoutTemporaries() {
    extrapolateAndProject();
    double movedSum = 0;
    double testSum = 0;
    double certificateSum = 0;
    double shiftedSum = 0;
    for (int i = 0; i < x.length; i++) {
      double dx = xNext[i] - x[i];
      double t = fNext[i] - f[i] + (SHIFT - ETA / SIZE) * dx;
      double r = (w[i] - xNext[i]) * (1 / SIZE) + fNext[i];
      double q = r + SHIFT * (xNext[i] - anchor[i]);
      movedSum += dx * dx;
      testSum += t * t;
      certificateSum += r * r;
      shiftedSum += q * q;
    }
    moved = movedSum;
    test = testSum;
    certificate = certificateSum;
    shifted = shiftedSum;
  }

  private void extrapolateAndProject() {
    for (int i = 0; i < x.length; i++) {
      w[i] =
          x[i]
              + INERTIA * (x[i] - xBefore[i])
              - SIZE * (f[i] + SHIFT * (x[i] - anchor[i]))
              - REFLECTION * (f[i] - fBefore[i]);
    }
    for (int i = 0; i < x.length; i++) {
      xNext[i] = Math.max(w[i], 0);
    }
  }

  private static double squares(double[] v) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < v.length - 3; i += 4) {
      s0 += v[i] * v[i];
      s1 += v[i + 1] * v[i + 1];
      s2 += v[i + 2] * v[i + 2];
      s3 += v[i + 3] * v[i + 3];
    }
    for (; i < v.length; i++) {
      s0 += v[i] * v[i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
