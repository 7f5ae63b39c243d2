package dev.resolvent.offheap;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import dev.resolvent.simd.DenseKernels;
import dev.resolvent.simd.DenseRows;
import dev.resolvent.simd.Kernels;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** A mutable matrix stored by rows. Rows of 32 entries or more each start on a cache line. */
public final class DenseMatrix implements Matrix {
  /** Shorter rows are packed, as padding them would add up to seven times their size. */
  private static final long SHORTEST_PADDED_ROW = 32;

  /** How much of each band a sweep takes at once. All four must fit the second-level cache. */
  private static final long BLOCK_BYTES = 64 * 1024;

  private final DenseRows storage;
  private final long rows;
  private final long blockRows;

  private DenseMatrix(DenseRows storage) {
    this.storage = storage;
    this.rows = storage.rows();
    long fitting = Math.clamp(BLOCK_BYTES / Math.max(1, storage.rowBytes()), 1, 256);
    this.blockRows = fitting < 8 ? fitting : fitting & -8;
  }

  /** Allocates a matrix of zeros. */
  public static DenseMatrix allocate(Arena arena, long rows, long columns) {
    Memory.requireShape(rows, columns);
    if ((double) rows * columns > (double) Memory.MAX_ELEMENTS || columns > Memory.MAX_ELEMENTS) {
      throw new IllegalArgumentException(
          "a dense matrix of " + rows + " by " + columns + " is larger than any memory");
    }
    long stride = columns < SHORTEST_PADDED_ROW ? columns : (columns + 7) & -8;
    MemorySegment entries = Memory.allocate(arena, rows * stride, Double.BYTES);
    return new DenseMatrix(new DenseRows(entries, rows, columns, stride * Double.BYTES));
  }

  /** Allocates a copy of the given rows, which must have one length. */
  public static DenseMatrix of(Arena arena, double[][] rows) {
    DenseMatrix matrix = allocate(arena, rows.length, rows.length == 0 ? 0 : rows[0].length);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != rows[0].length) {
        throw new IllegalArgumentException(
            "row " + i + " has " + rows[i].length + " entries, but row 0 has " + rows[0].length);
      }
      matrix.row(i).copyFrom(rows[i]);
    }
    return matrix;
  }

  @Override
  public long rows() {
    return rows;
  }

  @Override
  public long columns() {
    return storage.columns();
  }

  @Override
  public double get(long row, long column) {
    return storage.entries().get(JAVA_DOUBLE_UNALIGNED, offset(row, column));
  }

  /** Sets one entry. */
  public void set(long row, long column, double value) {
    storage.entries().set(JAVA_DOUBLE_UNALIGNED, offset(row, column), value);
  }

  /** Returns a view of a row. It is a new object: make it outside hot loops. */
  public Vec row(long row) {
    long start = Objects.checkIndex(row, rows) * storage.rowBytes();
    return Vec.wrap(storage.entries().asSlice(start, columns() * Double.BYTES));
  }

  /** Returns the rows in new arrays. */
  public double[][] toArrays() {
    double[][] copy = new double[Math.toIntExact(rows)][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = row(i).toArray();
    }
    return copy;
  }

  @Override
  public void multiply(Vec x, Vec out) {
    Memory.requireProduct(x, columns(), out, rows);
    DenseKernels kernels = Kernels.active().dense();
    kernels.multiply(storage, x.segment(), out.segment(), 0, storage.bandRows());
    kernels.multiplySpare(storage, x.segment(), out.segment());
  }

  @Override
  public void multiplyTransposed(Vec y, Vec out) {
    Memory.requireProduct(y, rows, out, columns());
    DenseKernels kernels = Kernels.active().dense();
    out.fill(0);
    kernels.accumulate(storage, y.segment(), out.segment(), 0, storage.bandRows());
    kernels.accumulateSpare(storage, y.segment(), out.segment());
  }

  @Override
  public void sweep(Vec x, Vec products, RowRange between, Vec y, Vec out) {
    Memory.requireSweep(this, x, products, y, out);
    DenseKernels kernels = Kernels.active().dense();
    long bandRows = storage.bandRows();
    out.fill(0);
    for (long from = 0; from < bandRows; from += blockRows) {
      long to = Math.min(from + blockRows, bandRows);
      kernels.multiply(storage, x.segment(), products.segment(), from, to);
      for (int band = 0; band < DenseRows.BANDS; band++) {
        between.apply(band * bandRows + from, band * bandRows + to);
      }
      kernels.accumulate(storage, y.segment(), out.segment(), from, to);
    }
    kernels.multiplySpare(storage, x.segment(), products.segment());
    between.apply(DenseRows.BANDS * bandRows, rows);
    kernels.accumulateSpare(storage, y.segment(), out.segment());
  }

  @Override
  public void forEachNonzero(EntryVisitor visitor) {
    for (long row = 0; row < rows; row++) {
      for (long column = 0; column < columns(); column++) {
        double value = get(row, column);
        if (value != 0) {
          visitor.visit(row, column, value);
        }
      }
    }
  }

  private long offset(long row, long column) {
    return Objects.checkIndex(row, rows) * storage.rowBytes()
        + Objects.checkIndex(column, columns()) * Double.BYTES;
  }
}
