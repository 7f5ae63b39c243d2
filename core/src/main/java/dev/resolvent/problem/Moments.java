package dev.resolvent.problem;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.function.Consumer;

/**
 * The weighted mean and standard deviation of each column, with the total weight as divisor. A
 * constant column has a deviation of exactly zero.
 */
record Moments(Vec means, Vec deviations) {

  static Moments ofFeatures(Observations data, Arena arena) {
    return of(data, data.features().columns(), data.features()::forEachNonzero, arena);
  }

  static Moments ofTargets(Observations data, Arena arena) {
    Consumer<Matrix.EntryVisitor> entries =
        visitor -> {
          for (long row = 0; row < data.targets().size(); row++) {
            visitor.visit(row, 0, data.targets().get(row));
          }
        };
    return of(data, 1, entries, arena);
  }

  /** Two passes over the stored entries; the zeros between them are accounted for in bulk. */
  private static Moments of(
      Observations data, long columns, Consumer<Matrix.EntryVisitor> entries, Arena arena) {
    Vec means = Vec.allocate(arena, columns);
    Vec deviations = Vec.allocate(arena, columns);
    double total = data.totalWeight();
    long rowsWithWeight = 0;
    for (long row = 0; row < data.targets().size(); row++) {
      rowsWithWeight += data.weight(row) > 0 ? 1 : 0;
    }
    try (Arena scratch = Arena.ofConfined()) {
      Vec count = Vec.allocate(scratch, columns);
      Vec covered = Vec.allocate(scratch, columns);
      Vec largest = Vec.allocate(scratch, columns);
      // A running mean stays exact on a constant column, and cannot overflow.
      entries.accept(
          (row, j, value) -> {
            double weight = data.weight(row);
            if (weight > 0) {
              count.set(j, count.get(j) + 1);
              covered.set(j, covered.get(j) + weight);
              largest.set(j, Math.max(largest.get(j), Math.abs(value)));
              means.set(j, means.get(j) + (value - means.get(j)) * (weight / covered.get(j)));
            }
          });
      for (long j = 0; j < columns; j++) {
        if (count.get(j) < (double) rowsWithWeight && largest.get(j) > 0) {
          means.set(j, means.get(j) * (covered.get(j) / total));
          double offset = means.get(j) / largest.get(j);
          deviations.set(j, Math.max(0, total - covered.get(j)) * offset * offset);
        }
      }
      entries.accept(
          (row, j, value) -> {
            if (data.weight(row) > 0 && largest.get(j) > 0) {
              double offset = (value - means.get(j)) / largest.get(j);
              deviations.set(j, deviations.get(j) + data.weight(row) * offset * offset);
            }
          });
      for (long j = 0; j < columns; j++) {
        deviations.set(j, Math.sqrt(deviations.get(j) / total) * largest.get(j));
      }
    }
    return new Moments(means, deviations);
  }
}
