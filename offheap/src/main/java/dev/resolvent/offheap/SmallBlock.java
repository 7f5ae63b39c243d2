package dev.resolvent.offheap;

import dev.resolvent.simd.DenseRows;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.StripKernels;
import java.lang.foreign.MemorySegment;

/**
 * A whole dense matrix that stays near the first-level cache. There a walk down the columns is the
 * fastest, and reading the matrix twice costs less than one walk for both products.
 */
final class SmallBlock implements Block {
  /** Beyond 64 kB a walk down the columns waits for the second-level cache, and gains nothing. */
  private static final long MOST_ENTRIES = 1 << 13;

  /** A strip of fewer rows does not repay its set-up. */
  private static final long FEWEST_ROWS = 16;

  private final DenseRows a;
  private final boolean symmetric;
  private final Block rows;

  SmallBlock(DenseMatrix matrix, boolean symmetric) {
    a = matrix.storage();
    this.symmetric = symmetric;
    rows = matrix.whole();
  }

  static boolean suits(long rows, long columns) {
    return rows >= FEWEST_ROWS
        && columns >= StripKernels.FEWEST_COLUMNS
        && rows * columns <= MOST_ENTRIES;
  }

  @Override
  public void multiply(MemorySegment x, MemorySegment products) {
    if (symmetric) {
      accumulate(x, products);
    } else {
      rows.multiply(x, products);
    }
  }

  @Override
  public void accumulate(MemorySegment y, MemorySegment out) {
    Kernel.STRIPS.active().strip().transposed(a, y, out);
  }
}
