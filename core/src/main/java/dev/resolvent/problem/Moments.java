package dev.resolvent.problem;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.function.Consumer;

/**
 * The weighted mean and standard deviation of each column, with the total weight as divisor. A
 * constant column has a deviation of exactly zero.
 */
final class Moments {
  final Vec means;
  final Vec deviations;

  private final Observations data;
  private final Consumer<Matrix.EntryVisitor> entries;
  private final Vec count;
  private final Vec covered;
  private final Vec largest;
  private final Matrix.EntryVisitor firstPass = this::addToMean;
  private final Matrix.EntryVisitor secondPass = this::addToDeviation;

  private Moments(
      Observations data, long columns, Consumer<Matrix.EntryVisitor> entries, Arena arena) {
    this.data = data;
    this.entries = entries;
    means = Vec.allocate(arena, columns);
    deviations = Vec.allocate(arena, columns);
    count = Vec.allocate(arena, columns);
    covered = Vec.allocate(arena, columns);
    largest = Vec.allocate(arena, columns);
  }

  static Moments ofFeatures(Observations data, Arena arena) {
    return new Moments(data, data.features().columns(), data.features()::forEachNonzero, arena);
  }

  static Moments ofTargets(Observations data, Arena arena) {
    Consumer<Matrix.EntryVisitor> entries =
        visitor -> {
          for (long row = 0; row < data.targets().size(); row++) {
            visitor.visit(row, 0, data.targets().get(row));
          }
        };
    return new Moments(data, 1, entries, arena);
  }

  /** Two passes over the stored entries; the zeros between them are accounted for in bulk. */
  void measure() {
    double total = data.totalWeight();
    long rowsWithWeight = 0;
    for (long row = 0; row < data.targets().size(); row++) {
      rowsWithWeight += data.weight(row) > 0 ? 1 : 0;
    }
    means.fill(0);
    deviations.fill(0);
    count.fill(0);
    covered.fill(0);
    largest.fill(0);
    entries.accept(firstPass);
    for (long j = 0; j < means.size(); j++) {
      if (count.get(j) < (double) rowsWithWeight && largest.get(j) > 0) {
        means.set(j, means.get(j) * (covered.get(j) / total));
        double offset = means.get(j) / largest.get(j);
        deviations.set(j, Math.max(0, total - covered.get(j)) * offset * offset);
      }
    }
    entries.accept(secondPass);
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
