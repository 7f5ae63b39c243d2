package dev.resolvent.io;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Matrix.EntryVisitor;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.SparseMatrix.Values;
import java.lang.foreign.MemorySegment;

/**
 * How a matrix lies in a stretch of bytes, be that memory or a binary file.
 *
 * @param size the stride of a dense matrix, or the number of entries of a sparse one
 * @param finite whether every entry is
 */
record Layout(Form form, long rows, long columns, long size, boolean finite) {
  static final int ALIGNMENT = 64;

  /** From this share of nonzeros on, the vectorised dense products beat the sparse ones. */
  private static final double DENSE_SHARE = 0.25;

  /** Dense, or compressed rows with one of three kinds of values. */
  enum Form {
    DENSE,
    DOUBLES,
    FLOATS,
    SHARED
  }

  /** Chooses by the contents alone, whatever the file's format was. */
  static Layout suiting(Entries entries) {
    var census = new Census();
    entries.source().accept(census);
    long rows = entries.rows();
    long columns = entries.columns();
    if ((double) census.count >= DENSE_SHARE * (double) rows * (double) columns) {
      return new Layout(Form.DENSE, rows, columns, DenseMatrix.strideFor(columns), census.finite);
    }
    boolean shared = census.count > 0 && census.equal;
    Form form = shared ? Form.SHARED : census.floats ? Form.FLOATS : Form.DOUBLES;
    return new Layout(form, rows, columns, census.count, census.finite);
  }

  static long aligned(long offset) {
    return Math.addExact(offset, ALIGNMENT - 1) & -ALIGNMENT;
  }

  long indicesOffset() {
    return aligned(startsBytes());
  }

  long valuesOffset() {
    return aligned(Math.addExact(indicesOffset(), Math.multiplyExact(size, Integer.BYTES)));
  }

  long bytes() {
    return switch (form) {
      case DENSE -> Math.multiplyExact(Math.multiplyExact(rows, size), Double.BYTES);
      case DOUBLES -> Math.addExact(valuesOffset(), Math.multiplyExact(size, Double.BYTES));
      case FLOATS -> Math.addExact(valuesOffset(), Math.multiplyExact(size, Float.BYTES));
      case SHARED -> Math.addExact(valuesOffset(), Double.BYTES);
    };
  }

  /** Views a stretch of exactly {@link #bytes} as the matrix, without copying it. */
  Matrix wrap(MemorySegment stretch) {
    return switch (form) {
      case DENSE -> DenseMatrix.wrap(stretch, rows, columns, size);
      case DOUBLES -> wrapRows(stretch, Values.DOUBLES);
      case FLOATS -> wrapRows(stretch, Values.FLOATS);
      case SHARED -> wrapRows(stretch, Values.SHARED);
    };
  }

  private Matrix wrapRows(MemorySegment stretch, Values values) {
    return SparseMatrix.wrapRows(
        rows,
        columns,
        stretch.asSlice(0, startsBytes()),
        stretch.asSlice(indicesOffset(), size * Integer.BYTES),
        stretch.asSlice(valuesOffset()),
        values);
  }

  private long startsBytes() {
    return Math.multiplyExact(Math.addExact(rows, 1), Long.BYTES);
  }

  /** What the nonzeros have in common. */
  private static final class Census implements EntryVisitor {
    long count;
    boolean equal = true;
    boolean floats = true;
    boolean finite = true;
    private double last;

    @Override
    public void visit(long row, long column, double value) {
      if (value != 0) {
        if (value != last) {
          equal &= count == 0;
          floats &= (float) value == value;
          finite &= Double.isFinite(value);
          last = value;
        }
        count++;
      }
    }
  }
}
