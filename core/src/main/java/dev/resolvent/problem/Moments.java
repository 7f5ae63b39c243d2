package dev.resolvent.problem;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.simd.Level1Kernels;
import java.lang.foreign.Arena;

/**
 * The weighted mean and standard deviation of each column, with the total weight as divisor. A
 * constant column has a deviation of exactly zero.
 */
final class Moments {
  /** A variance from one pass may be this share of the mean square: it then loses four digits. */
  private static final double LEAST_SHARE = 1e-4;

  final Vec means;
  final Vec deviations;

  private final Observations data;
  private final Matrix matrix;
  private final ColumnSums onePass;
  private final Vec count;
  private final Vec covered;
  private final Vec largest;
  private final Matrix.EntryVisitor firstPass = this::addToMean;
  private final Matrix.EntryVisitor secondPass = this::addToDeviation;

  private Moments(Matrix matrix, Observations data, Arena arena) {
    this.data = data;
    this.matrix = matrix;
    onePass = new ColumnSums(matrix, data, arena);
    means = Vec.allocate(arena, matrix.columns());
    deviations = Vec.allocate(arena, matrix.columns());
    // The two passes begin when the sums of the one have been given up.
    count = onePass.sums;
    covered = onePass.squares;
    largest = onePass.magnitudes;
  }

  static Moments ofFeatures(Observations data, Arena arena) {
    return new Moments(data.features(), data, arena);
  }

  static Moments ofTargets(Observations data, Arena arena) {
    Vec targets = data.targets();
    return new Moments(DenseMatrix.wrap(targets.segment(), targets.size(), 1, 1), data, arena);
  }

  void measure() {
    double total = data.totalWeight();
    if (!measureInOnePass(total)) {
      measureInTwoPasses(total);
    }
  }

  /** Returns false if some column's sums overflow, vanish or cancel. */
  private boolean measureInOnePass(double total) {
    onePass.measure();
    for (long j = 0; j < means.size(); j++) {
      double offset = onePass.sums.get(j) / total;
      double square = onePass.squares.get(j) / total;
      double variance = square - offset * offset;
      boolean constant = onePass.magnitudes.get(j) == 0;
      if (!constant && !(Level1Kernels.isSafeSquare(square) && variance >= LEAST_SHARE * square)) {
        return false;
      }
      means.set(j, onePass.shifts.get(j) + offset);
      deviations.set(j, Math.sqrt(variance));
    }
    return true;
  }

  /** Visits the stored entries; the zeros between them are accounted for in bulk. */
  private void measureInTwoPasses(double total) {
    long rowsWithWeight = 0;
    for (long row = 0; row < data.targets().size(); row++) {
      rowsWithWeight += data.weight(row) > 0 ? 1 : 0;
    }
    means.fill(0);
    deviations.fill(0);
    count.fill(0);
    covered.fill(0);
    largest.fill(0);
    matrix.forEachNonzero(firstPass);
    for (long j = 0; j < means.size(); j++) {
      if (count.get(j) < (double) rowsWithWeight && largest.get(j) > 0) {
        means.set(j, means.get(j) * (covered.get(j) / total));
        double offset = means.get(j) / largest.get(j);
        deviations.set(j, Math.max(0, total - covered.get(j)) * offset * offset);
      }
    }
    matrix.forEachNonzero(secondPass);
    for (long j = 0; j < means.size(); j++) {
      deviations.set(j, Math.sqrt(deviations.get(j) / total) * largest.get(j));
    }
  }

  /** A running mean stays exact on a constant column, and cannot overflow. */
  private void addToMean(long row, long j, double value) {
    double weight = data.weight(row);
    if (weight > 0) {
      count.set(j, count.get(j) + 1);
      covered.set(j, covered.get(j) + weight);
      largest.set(j, Math.max(largest.get(j), Math.abs(value)));
      means.set(j, means.get(j) + (value - means.get(j)) * (weight / covered.get(j)));
    }
  }

  private void addToDeviation(long row, long j, double value) {
    if (data.weight(row) > 0 && largest.get(j) > 0) {
      double offset = (value - means.get(j)) / largest.get(j);
      deviations.set(j, deviations.get(j) + data.weight(row) * offset * offset);
    }
  }
}
