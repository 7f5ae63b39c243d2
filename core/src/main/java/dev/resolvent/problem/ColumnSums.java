package dev.resolvent.problem;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;

/**
 * Each column's Σωd, Σωd² and Σω|d| from one pass, where d is an entry less the column's shift.
 * Nothing here guards against overflow or cancellation: {@link Moments} judges the sums.
 */
final class ColumnSums implements Matrix.EntryVisitor {
  /** The cache lines of so many rows stay at hand while a column is walked down them. */
  private static final long BLOCK_ROWS = 64;

  /** A sparse column is shifted if its mean makes up more than this of its mean square. */
  private static final double MEAN_SHARE = 0.999;

  /** Each column's entry in the heaviest row, or zero for most sparse columns. */
  final Vec shifts;

  final Vec sums;
  final Vec squares;
  final Vec magnitudes;

  private final Matrix matrix;
  private final Observations data;

  /** Every ω if all stored entries are equal, as one product then gives the sums; else empty. */
  private final Vec weights;

  ColumnSums(Matrix matrix, Observations data, Arena arena) {
    this.matrix = matrix;
    this.data = data;
    shifts = Vec.allocate(arena, matrix.columns());
    sums = Vec.allocate(arena, matrix.columns());
    squares = Vec.allocate(arena, matrix.columns());
    magnitudes = Vec.allocate(arena, matrix.columns());
    boolean shared =
        matrix instanceof SparseMatrix sparse && sparse.values() == SparseMatrix.Values.SHARED;
    weights = Vec.allocate(arena, shared ? matrix.rows() : 0);
  }

  void measure() {
    long heaviest = 0;
    for (long i = 1; i < matrix.rows() && data.weight(heaviest) < 1; i++) {
      heaviest = data.weight(i) > data.weight(heaviest) ? i : heaviest;
    }
    if (matrix instanceof SparseMatrix sparse) {
      measureSparse(sparse, heaviest);
    } else {
      measureShifted(0, matrix.columns(), heaviest);
    }
  }

  @Override
  public void visit(long row, long column, double value) {
    double term = data.weight(row) * value;
    add(column, term, term * value, Math.abs(term));
  }

  private void measureSparse(SparseMatrix sparse, long heaviest) {
    for (long j = 0; j < matrix.columns(); j++) {
      clear(j, 0);
    }
    if (weights.size() > 0) {
      measureShared();
    } else {
      matrix.forEachNonzero(this);
    }
    // A column that hardly varies is nearly full, so it is worth looking up row by row.
    double total = data.totalWeight();
    long lookUps = sparse.entries();
    for (long j = 0; j < matrix.columns() && lookUps > 0; j++) {
      if (sums.get(j) / total * sums.get(j) > MEAN_SHARE * squares.get(j)) {
        measureShifted(j, j + 1, heaviest);
        lookUps -= matrix.rows();
      }
    }
  }

  /** Measures a range of columns, shifted by their entries in one row. */
  private void measureShifted(long from, long to, long row) {
    for (long j = from; j < to; j++) {
      clear(j, matrix.get(row, j));
    }
    for (long first = 0; first < matrix.rows(); first += BLOCK_ROWS) {
      int count = (int) Math.min(BLOCK_ROWS, matrix.rows() - first);
      for (long j = from; j < to; j++) {
        if (matrix instanceof DenseMatrix dense) {
          addBlock(dense, first, count, j);
        } else {
          for (long i = first; i < first + count; i++) {
            visit(i, j, matrix.get(i, j) - shifts.get(j));
          }
        }
      }
    }
  }

  private void addBlock(DenseMatrix a, long first, int count, long column) {
    double shift = shifts.get(column);
    double sum = 0;
    double square = 0;
    double magnitude = 0;
    for (int i = 0; i < count; i++) {
      double d = a.get(first + i, column) - shift;
      double term = data.weight(first + i) * d;
      sum += term;
      square += term * d;
      magnitude += Math.abs(term);
    }
    add(column, sum, square, magnitude);
  }

  private void measureShared() {
    for (long i = 0; i < weights.size(); i++) {
      weights.set(i, data.weight(i));
    }
    matrix.multiplyTransposed(weights, sums);
    double value = 0;
    for (long j = 0; j < sums.size(); j++) {
      for (long i = 0; value == 0 && sums.get(j) != 0; i++) {
        value = matrix.get(i, j);
      }
      add(j, 0, sums.get(j) * value, Math.abs(sums.get(j)));
    }
  }

  private void clear(long column, double shift) {
    shifts.set(column, shift);
    sums.set(column, 0);
    squares.set(column, 0);
    magnitudes.set(column, 0);
  }

  private void add(long column, double sum, double square, double magnitude) {
    sums.set(column, sums.get(column) + sum);
    squares.set(column, squares.get(column) + square);
    magnitudes.set(column, magnitudes.get(column) + magnitude);
  }
}
