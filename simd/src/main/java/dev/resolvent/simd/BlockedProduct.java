package dev.resolvent.simd;

import static dev.resolvent.simd.TileKernels.DEPTH;
import static dev.resolvent.simd.TileKernels.LEFT_STRIDE;
import static dev.resolvent.simd.TileKernels.ROWS;
import static dev.resolvent.simd.TileKernels.WIDEST;

/**
 * One thread's share of a matrix product, blocked for the caches after Goto and van de Geijn
 * (Anatomy of high-performance matrix multiplication, 2008). It owns the packed operands.
 */
public final class BlockedProduct {
  /** A packed block of the left operand stays in the second-level cache. */
  private static final int BLOCK_ROWS = 32 * ROWS;

  /** A packed block of the right operand stays in the third. */
  private static final int BLOCK_COLUMNS = 1024;

  /** C = α·op(A)·op(B) + β·C, where op may transpose. Its owner sets it anew for each product. */
  @SuppressWarnings("NullAway.Init")
  public static final class Task {
    public TileKernels kernels;
    public DenseRows a;
    public DenseRows b;
    public DenseRows c;
    public boolean transposeA;
    public boolean transposeB;
    public double alpha;
    public double beta;

    /** Whether tiles below the diagonal are left out. */
    public boolean upperOnly;

    /** Makes a task that is not yet set. */
    public Task() {}
  }

  private final double[] left;
  private final double[] right;
  private final double[] tile = new double[ROWS * WIDEST];

  /** Allocates about 2 MB on the heap. */
  public BlockedProduct() {
    this(Long.MAX_VALUE);
  }

  /** Allocates for products none of whose three dimensions is above {@code largest}. */
  public BlockedProduct(long largest) {
    int whole = Math.ceilDiv(Math.clamp(largest, 1, BLOCK_COLUMNS), WIDEST) * WIDEST;
    left = new double[Math.min(whole, BLOCK_ROWS) * LEFT_STRIDE];
    right = new double[whole * Math.min(whole, DEPTH)];
  }

  /** Computes a rectangle of C. The operands' shared dimension must not be zero. */
  public void compute(Task task, long fromRow, long toRow, long fromColumn, long toColumn) {
    long terms = task.transposeA ? task.a.rows() : task.a.columns();
    compute(task, fromRow, toRow, fromColumn, toColumn, 0, terms);
  }

  /** Computes a rectangle of C from a range of each entry's terms, which must not be empty. */
  public void compute(
      Task task,
      long fromRow,
      long toRow,
      long fromColumn,
      long toColumn,
      long fromTerm,
      long toTerm) {
    TileKernels kernels = task.kernels;
    for (long j = fromColumn; j < toColumn; j += BLOCK_COLUMNS) {
      int columns = (int) Math.min(BLOCK_COLUMNS, toColumn - j);
      long endRow = task.upperOnly ? Math.min(toRow, j + columns) : toRow;
      for (long k = fromTerm; k < toTerm && fromRow < endRow; k += DEPTH) {
        int depth = (int) Math.min(DEPTH, toTerm - k);
        if (task.transposeB) {
          kernels.packRightTransposed(task.b, task.b.offset(j, k), depth, columns, right);
        } else {
          kernels.packRight(task.b, task.b.offset(k, j), depth, columns, right);
        }
        for (long i = fromRow; i < endRow; i += BLOCK_ROWS) {
          int rows = (int) Math.min(BLOCK_ROWS, endRow - i);
          if (task.transposeA) {
            TileKernels.packLeftTransposed(task.a, task.a.offset(k, i), rows, depth, left);
          } else {
            TileKernels.packLeft(task.a, task.a.offset(i, k), rows, depth, left);
          }
          multiplyPacked(task, i, rows, j, columns, depth, k == fromTerm ? task.beta : 1);
        }
      }
    }
  }

  private void multiplyPacked(
      Task task, long row, int rows, long column, int columns, int depth, double beta) {
    TileKernels kernels = task.kernels;
    int width = kernels.width();
    for (int j = 0; j < columns; j += width) {
      long needed = task.upperOnly ? Math.min(rows, column + j + width - row) : rows;
      for (int i = 0; i < needed; i += ROWS) {
        kernels.multiply(left, i * LEFT_STRIDE, right, j * depth, depth, tile);
        long start = task.c.offset(row + i, column + j);
        kernels.merge(
            tile,
            Math.min(ROWS, rows - i),
            Math.min(width, columns - j),
            task.alpha,
            beta,
            task.c,
            start);
      }
    }
  }
}
