package dev.resolvent.bench;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;

/**
 * A cone as the judge sees it, in the library's coordinates but with none of its code. The nearest
 * point is assembled from members of the cone, so a fault here overstates a distance.
 *
 * @param alpha the exponent of a power cone, and otherwise 0
 */
record PlainCone(Kind kind, int size, double alpha) {
  /** {@code peers/programs.py} knows this order. */
  enum Kind {
    ZERO,
    FREE,
    NONNEGATIVE,
    SECOND_ORDER,
    ROTATED,
    SEMIDEFINITE,
    EXPONENTIAL,
    DUAL_EXPONENTIAL,
    POWER,
    DUAL_POWER
  }

  PlainCone(Kind kind, int size) {
    this(kind, size, 0);
  }

  PlainCone dual() {
    Kind dual =
        switch (kind) {
          case ZERO -> Kind.FREE;
          case FREE -> Kind.ZERO;
          case EXPONENTIAL -> Kind.DUAL_EXPONENTIAL;
          case DUAL_EXPONENTIAL -> Kind.EXPONENTIAL;
          case POWER -> Kind.DUAL_POWER;
          case DUAL_POWER -> Kind.POWER;
          case NONNEGATIVE, SECOND_ORDER, ROTATED, SEMIDEFINITE -> kind;
        };
    return new PlainCone(dual, size, alpha);
  }

  /** Returns the order of the largest matrix whose triangle has no more than this size. */
  int order() {
    return (int) ((Math.sqrt(8.0 * size + 1) - 1) / 2);
  }

  /** Returns the member nearest to a finite v. */
  double[] nearest(double[] v) {
    double scale = DoubleStream.of(v).map(Math::abs).max().orElse(0);
    if (scale == 0 || kind == Kind.FREE) {
      return v.clone();
    }
    double[] unit = DoubleStream.of(v).map(value -> value / scale).toArray();
    double[] member =
        switch (kind) {
          case ZERO, FREE -> new double[size];
          case NONNEGATIVE -> DoubleStream.of(unit).map(value -> Math.max(value, 0)).toArray();
          case SECOND_ORDER -> secondOrder(unit);
          case ROTATED -> rotate(secondOrder(rotate(unit)));
          case SEMIDEFINITE -> semidefinite(unit);
          case EXPONENTIAL, DUAL_EXPONENTIAL, POWER, DUAL_POWER ->
              new CurvedCone(kind, alpha).nearest(unit);
        };
    return DoubleStream.of(member).map(value -> value * scale).toArray();
  }

  private static double[] secondOrder(double[] v) {
    double radius = Math.sqrt(Arrays.stream(v, 1, v.length).map(x -> x * x).sum());
    if (radius <= v[0]) {
      return v;
    }
    double[] member = new double[v.length];
    double height = (v[0] + radius) / 2;
    if (height > 0) {
      Arrays.setAll(member, i -> i == 0 ? height : v[i] / radius * height);
    }
    return member;
  }

  /** Maps the rotated cone to the plain one, and back. */
  private static double[] rotate(double[] v) {
    double[] turned = v.clone();
    turned[0] = (v[0] + v[1]) / Math.sqrt(2);
    turned[1] = (v[0] - v[1]) / Math.sqrt(2);
    return turned;
  }

  /** Returns the sum of λuuᵀ over ojAlgo's positive eigenvalues. */
  private double[] semidefinite(double[] v) {
    int order = order();
    R064Store matrix = R064Store.FACTORY.make(order, order);
    for (int j = 0, at = 0; j < order; j++) {
      for (int i = j; i < order; i++, at++) {
        double entry = i == j ? v[at] : v[at] / Math.sqrt(2);
        matrix.set(i, j, entry);
        matrix.set(j, i, entry);
      }
    }
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(matrix, true);
    eigen.decompose(matrix);
    double[][] vectors = eigen.getV().transpose().toRawCopy2D();
    double[] member = new double[size];
    for (int k = 0; k < order; k++) {
      double weight = Math.max(eigen.getD().doubleValue(k, k), 0);
      double[] u = vectors[k];
      for (int j = 0, at = 0; j < order; j++) {
        for (int i = j; i < order; i++, at++) {
          member[at] += weight * u[i] * u[j] * (i == j ? 1 : Math.sqrt(2));
        }
      }
    }
    return member;
  }
}
