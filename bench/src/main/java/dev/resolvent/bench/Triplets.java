package dev.resolvent.bench;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import java.lang.foreign.Arena;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The entries of a sparse matrix in plain arrays, in any order. No place occurs twice. */
@SuppressWarnings("ArrayRecordComponent") // never compared, and every peer takes arrays
record Triplets(int[] row, int[] column, double[] value) {
  static final Triplets NONE = new Builder().build();

  /** Collects entries. */
  static final class Builder {
    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder columns = IntStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();

    Builder add(long row, long column, double value) {
      rows.add(Math.toIntExact(row));
      columns.add(Math.toIntExact(column));
      values.add(value);
      return this;
    }

    Triplets build() {
      return new Triplets(
          rows.build().toArray(), columns.build().toArray(), values.build().toArray());
    }
  }

  int size() {
    return value.length;
  }

  double[] times(double[] x, int rows) {
    double[] product = new double[rows];
    for (int k = 0; k < value.length; k++) {
      product[row[k]] += value[k] * x[column[k]];
    }
    return product;
  }

  Triplets transposed() {
    return new Triplets(column, row, value);
  }

  /** Copies so many rows, from the given one on, off the heap. */
  Matrix toMatrix(Arena arena, int first, int rows, int columns) {
    return SparseMatrix.of(
        arena,
        rows,
        columns,
        visitor -> {
          for (int k = 0; k < value.length; k++) {
            if (row[k] >= first && row[k] < first + rows) {
              visitor.visit(row[k] - first, column[k], value[k]);
            }
          }
        });
  }
}
