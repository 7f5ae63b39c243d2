package dev.resolvent.offheap;

import dev.resolvent.simd.SparseRows;
import java.lang.foreign.Arena;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * An immutable matrix in compressed rows. Rows and entries are counted in {@code long}; there may
 * be up to 2³¹ − 1 columns.
 */
public final class SparseMatrix implements Matrix {
  /** A sweep's block holds about this many entries, so that its second reading hits the cache. */
  private static final long BLOCK_ENTRIES = 2048;

  private final SparseRows storage;
  private final long rows;
  private final long columns;
  private final long blockRows;

  private SparseMatrix(SparseRows storage, long rows, long columns) {
    this.storage = storage;
    this.rows = rows;
    this.columns = columns;
    long perRow = 1 + storage.start(rows) / Math.max(1, rows);
    this.blockRows = Math.clamp(BLOCK_ENTRIES / perRow, 8, 512) & -8;
  }

  /**
   * Builds a matrix from entries in any order; those at one place are added up.
   *
   * @param entries shows every entry to the visitor it is given. It is called twice, first to count
   *     and then to copy, and must show the same entries both times
   */
  public static SparseMatrix of(
      Arena arena, long rows, long columns, Consumer<EntryVisitor> entries) {
    Memory.requireShape(rows, columns);
    if (columns > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "a sparse matrix has at most 2^31 - 1 columns, but this one has " + columns);
    }
    return new SparseMatrix(RowCompressor.compress(arena, rows, columns, entries), rows, columns);
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public long columns() {
    return columns;
  }

  @Override
  public double get(long row, long column) {
    Objects.checkIndex(column, columns);
    long low = storage.start(Objects.checkIndex(row, rows));
    long high = storage.start(row + 1);
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (storage.column(middle) == column) {
        return storage.value(middle);
      } else if (storage.column(middle) < column) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return 0;
  }

  @Override
  public void multiply(Vec x, Vec out) {
    Memory.requireProduct(x, columns, out, rows);
    storage.multiply(x.segment(), out.segment(), 0, rows);
  }

  @Override
  public void multiplyTransposed(Vec y, Vec out) {
    Memory.requireProduct(y, rows, out, columns);
    out.fill(0);
    storage.accumulate(y.segment(), out.segment(), 0, rows);
  }

  @Override
  public void sweep(Vec x, Vec products, RowRange between, Vec y, Vec out) {
    Memory.requireSweep(this, x, products, y, out);
    out.fill(0);
    for (long from = 0; from < rows; from += blockRows) {
      long to = Math.min(from + blockRows, rows);
      storage.multiply(x.segment(), products.segment(), from, to);
      between.apply(from, to);
      storage.accumulate(y.segment(), out.segment(), from, to);
    }
  }

  @Override
  public void forEachNonzero(EntryVisitor visitor) {
    for (long row = 0; row < rows; row++) {
      for (long k = storage.start(row); k < storage.start(row + 1); k++) {
        if (storage.value(k) != 0) {
          visitor.visit(row, storage.column(k), storage.value(k));
        }
      }
    }
  }
}
