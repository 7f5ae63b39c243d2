package dev.resolvent.method;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Products;
import dev.resolvent.offheap.Vec;

/**
 * The principal pivot transform T of a matrix M. Of the pairs (dᵢ, (Md)ᵢ), T takes dᵢ to (Md)ᵢ, or
 * the other way round if i is <i>free</i>. So one product solves for the free part of d, and
 * freeing or fixing one coordinate is an update of rank one.
 *
 * <p>Long work polls the driver. If that stops it, it goes on at the next call of {@link #catchUp}.
 */
final class Tableau {
  /** A pivot below this share of M's diagonal entry shows a dependent column. */
  private static final double LEAST_PIVOT = 1e-10;

  /** About 2 µs of work. */
  private static final int ENTRIES_A_POLL = 2048;

  private static final int NONE = -1;

  private final Driver driver;
  private final Matrix m;
  private final int order;
  private final int columnsAPoll;
  private final Vec[] columns;
  private final Products transposed;
  private final boolean[] free;
  private final double[] leastPivots;
  private int freeCount;
  private int loaded;
  private int pivoting = NONE;
  private int pivoted;

  Tableau(Driver driver, Matrix m) {
    this.driver = driver;
    this.m = m;
    order = Math.toIntExact(m.rows());
    columnsAPoll = Math.max(1, ENTRIES_A_POLL / order);
    DenseMatrix storage = DenseMatrix.allocate(driver.workspace().arena(), order, order);
    transposed = Products.of(storage, driver.workspace());
    columns = new Vec[order];
    for (int k = 0; k < order; k++) {
      columns[k] = storage.row(k);
    }
    free = new boolean[order];
    leastPivots = new double[order];
  }

  /** Drops T, so that it is made anew from M. */
  void clear() {
    loaded = 0;
    pivoting = NONE;
    freeCount = 0;
  }

  boolean isLoaded() {
    return loaded == order;
  }

  boolean isCaughtUp() {
    return isLoaded() && pivoting == NONE;
  }

  boolean isFree(int i) {
    return i < loaded && free[i];
  }

  /** Tells whether a coordinate can change sides. A dependent one cannot be freed. */
  boolean canPivot(int i) {
    return isLoaded() ? columns[i].get(i) > (free[i] ? 0 : leastPivots[i]) : m.get(i, i) > 0;
  }

  /** Finishes the loading and any pivot. Returns false if time ran out. */
  boolean catchUp() {
    for (; loaded < order; loaded++) {
      if (!driver.hasTime()) {
        return false;
      }
      for (int i = 0; i < order; i++) {
        columns[loaded].set(i, m.get(i, loaded));
      }
      free[loaded] = false;
      leastPivots[loaded] = LEAST_PIVOT * Math.abs(m.get(loaded, loaded));
    }
    return pivoting == NONE || finishPivot();
  }

  /** Frees a coordinate, or fixes it. Returns false if time ran out. */
  boolean pivot(int j) {
    pivoting = j;
    pivoted = 0;
    return finishPivot();
  }

  /** Sets out = Tu, for a u that is zero where it is not free. */
  void multiply(Vec u, Vec out) {
    if (3 * freeCount > order + 40) {
      transposed.multiplyTransposed(u, out);
      return;
    }
    out.fill(0);
    for (int k = 0; k < order; k++) {
      if (free[k]) {
        out.setCombination(1, out, u.get(k), columns[k]);
      }
    }
  }

  private boolean finishPivot() {
    int j = pivoting;
    double inverse = 1 / columns[j].get(j);
    while (pivoted < order) {
      if (!driver.hasTime()) {
        return false;
      }
      for (int end = Math.min(order, pivoted + columnsAPoll); pivoted < end; pivoted++) {
        Vec column = columns[pivoted];
        double factor = -column.get(j) * inverse;
        if (pivoted != j && factor != 0) {
          column.setCombination(1, column, factor, columns[j]);
          column.set(j, factor);
        }
      }
    }
    columns[j].setScaled(inverse, columns[j]);
    columns[j].set(j, inverse);
    free[j] = !free[j];
    freeCount += free[j] ? 1 : -1;
    pivoting = NONE;
    return true;
  }
}
