package dev.resolvent.problem;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The gradient of a narrow least-squares regression, without reading its rows. Let Z hold the
 * scaled features, any intercept's ones, and the targets in units of t. With v = (u/t, −1), the
 * errors are t·Zv, so the gradient is the head of t·ZᵀZv.
 */
final class GramCache {
  /** So many rows of Z are formed at once. */
  private static final int MOST_ROWS = 512;

  /**
   * With a mean this many deviations from zero, rounding the intercept matters to the certificate,
   * which only an evaluation in the user's units can see.
   */
  private static final double FAR_MEAN = 1e3;

  /** More than the relative rounding error of an entry of ZᵀZ. */
  private static final double ROUNDING = 1e-13;

  private final Observations data;
  private final DenseMatrix features;
  private final Scaling scaling;
  private final int last;
  private final Vec[] columns;
  private final Vec roots;
  private final DenseMatrix gram;
  private final Vec v;
  private final Vec product;
  private long version = -1;
  private boolean usable;

  private GramCache(Observations data, DenseMatrix features, Scaling scaling, Workspace workspace) {
    this.data = data;
    this.features = features;
    this.scaling = scaling;
    last = (int) scaling.dimension();
    long blocks = Math.ceilDiv(features.rows(), MOST_ROWS);
    long block = (Math.ceilDiv(features.rows(), blocks) + 7) & -8;
    columns = new Vec[last + 1];
    for (int j = 0; j <= last; j++) {
      columns[j] = workspace.vector(block);
    }
    roots = workspace.vector(block);
    gram = DenseMatrix.allocate(workspace.arena(), last + 1, last + 1);
    v = workspace.vector(last + 1);
    product = workspace.vector(last + 1);
  }

  /** Returns a cache for one solver, or null if the regression is not of the kind. */
  static @Nullable GramCache of(Observations data, Scaling scaling, Workspace workspace) {
    return data.loss().isSquared()
            && data.features() instanceof DenseMatrix dense
            && FeatureProducts.isNarrow(dense)
        ? new GramCache(data, dense, scaling, workspace)
        : null;
  }

  /** Follows any change of the data, and tells whether the other methods may be called. */
  boolean isUsable() {
    if (version != scaling.version()) {
      version = scaling.version();
      usable = !scaling.intercept || Math.abs(scaling.baseline()) <= FAR_MEAN * unit();
      for (long j = 0; j < scaling.features(); j++) {
        usable &= Math.abs(scaling.centres.get(j)) * scaling.inverseSizes.get(j) <= FAR_MEAN;
      }
      if (usable) {
        measure();
      }
    }
    return usable;
  }

  void gradient(Vec point, Vec out) {
    multiply(point);
    out.copyFrom(product, 0, 0, last);
    out.setScaled(unit(), out);
  }

  /** Returns the root mean square of the errors, less what rounding may have added. */
  double errorSize(Vec point) {
    multiply(point);
    return unit() * Math.sqrt(Math.max(v.dot(product) - ROUNDING * v.dot(v), 0));
  }

  private double unit() {
    return scaling.predictionSize();
  }

  private void multiply(Vec point) {
    v.copyFrom(point, 0, 0, last);
    v.setScaled(1 / unit(), v);
    v.set(last, -1);
    gram.multiply(v, product);
  }

  private void measure() {
    for (long first = 0; first < features.rows(); first += roots.size()) {
      formBlock(first, (int) Math.min(roots.size(), features.rows() - first));
      for (int j = 0; j <= last; j++) {
        for (int k = 0; k <= j; k++) {
          double sum = (first == 0 ? 0 : gram.get(j, k)) + columns[j].dot(columns[k]);
          gram.set(j, k, sum);
          gram.set(k, j, sum);
        }
      }
    }
  }

  /** Forms rows of Z, each times the root of its share of the weight. Rows beyond are zero. */
  private void formBlock(long first, int count) {
    Vec rootWeights = data.rootWeights();
    double share = 1 / Math.sqrt(scaling.totalWeight());
    double baseline = scaling.intercept ? scaling.baseline() : 0;
    roots.fill(0);
    for (int i = 0; i < count; i++) {
      roots.set(i, rootWeights == null ? share : share * rootWeights.get(first + i));
      columns[last].set(i, (data.targets().get(first + i) - baseline) / unit());
    }
    columns[last].setWeighted(roots, columns[last]);
    for (int j = 0; j < scaling.features(); j++) {
      Vec column = columns[j];
      double centre = scaling.centres.get(j);
      double inverseSize = scaling.inverseSizes.get(j);
      for (int i = 0; i < count; i++) {
        column.set(i, (features.get(first + i, j) - centre) * inverseSize);
      }
      column.setWeighted(roots, column);
    }
    if (scaling.intercept) {
      columns[last - 1].copyFrom(roots);
    }
  }
}
