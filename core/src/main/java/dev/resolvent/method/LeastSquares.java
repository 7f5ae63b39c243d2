package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** The memory of Anderson's method: the last few columns yₖ to fit with, each with an image tₖ. */
final class LeastSquares {
  /** Added to the diagonal of the Gram matrix, which is 1. */
  private static final double RIDGE = 1e-10;

  private final UnaryOperator<Vec> weigh;
  private final ToDoubleFunction<Vec> norm;
  private final Vec[] columns;
  private final Vec[] images;
  private final double[][] gram;
  private final double[][] factor;
  private final double[] fit;
  private int added;

  /** Fits in the norm whose square is ⟨v, weigh(v)⟩. */
  LeastSquares(Driver driver, int capacity, UnaryOperator<Vec> weigh, ToDoubleFunction<Vec> norm) {
    this.weigh = weigh;
    this.norm = norm;
    columns = new Vec[capacity];
    images = new Vec[capacity];
    for (int k = 0; k < capacity; k++) {
      columns[k] = driver.newVector();
      images[k] = driver.newVector();
    }
    gram = new double[capacity][capacity];
    factor = new double[capacity][capacity];
    fit = new double[capacity];
  }

  boolean isEmpty() {
    return added == 0;
  }

  void clear() {
    added = 0;
  }

  /** Adds a column, in place of the oldest. It is kept at length 1. */
  void add(Vec column, Vec image) {
    double scale = 1 / norm.applyAsDouble(column);
    if (!(scale > 0 && Double.isFinite(scale))) {
      return;
    }
    int j = added % columns.length;
    added = j + 1 + (added >= columns.length ? columns.length : 0);
    columns[j].setScaled(scale, column);
    images[j].setScaled(scale, image);
    Vec weighted = weigh.apply(columns[j]);
    for (int k = 0; k < count(); k++) {
      gram[j][k] = columns[k].dot(weighted);
      gram[k][j] = gram[j][k];
    }
  }

  /** Finds the c that minimises ‖r − Σ cₖyₖ‖, and subtracts Σ cₖtₖ from out. */
  void subtractFit(Vec r, Vec out) {
    Vec weighted = weigh.apply(r);
    // Cholesky's method by rows, with the forward substitution as it goes.
    for (int i = 0; i < count(); i++) {
      fit[i] = columns[i].dot(weighted);
      for (int j = 0; j <= i; j++) {
        double rest = gram[i][j];
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        factor[i][j] = j < i ? rest / factor[j][j] : Math.sqrt(Math.max(rest, 0) + RIDGE);
        fit[i] = j < i ? fit[i] - factor[i][j] * fit[j] : fit[i] / factor[i][i];
      }
    }
    for (int i = count() - 1; i >= 0; i--) {
      for (int j = i + 1; j < count(); j++) {
        fit[i] -= factor[j][i] * fit[j];
      }
      fit[i] /= factor[i][i];
      out.setCombination(1, out, -fit[i], images[i]);
    }
  }

  private int count() {
    return Math.min(added, columns.length);
  }
}
