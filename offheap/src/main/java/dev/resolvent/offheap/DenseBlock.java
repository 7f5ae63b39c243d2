package dev.resolvent.offheap;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import dev.resolvent.offheap.Products.RowRange;
import dev.resolvent.simd.Bands;
import dev.resolvent.simd.DenseKernels;
import dev.resolvent.simd.DenseRows;
import dev.resolvent.simd.Kernel;
import java.lang.foreign.MemorySegment;

/** A rectangle of a dense matrix. It keeps no state, and adds to whatever {@code out} holds. */
final class DenseBlock implements Block {
  /** Half of a small second-level cache. Less would be read again faster, but takes more calls. */
  private static final long SLAB_BYTES = 256 * 1024;

  /** On shorter rows, a tail of its own costs more than one walk for two products saves. */
  private static final long SHORTEST_SPLIT_ROW = 128;

  /** The steps that are taken at once where a row needs two walks for both products. */
  private static final long TAIL_STEPS = 16;

  private final Bands bands;

  /** The same rows: their whole groups of eight columns, less the last if more columns follow. */
  private final Bands head;

  /** The columns after {@link #head}: none, or enough for vectors. */
  private final Bands tail;

  private final boolean byRows;

  /**
   * The steps that a sweep takes at once: the slab that they cover is read again from the cache.
   */
  private final long slab;

  DenseBlock(DenseRows a, long firstRow, long rows, long firstColumn, long columns) {
    bands = Bands.of(a, firstRow, rows, firstColumn, columns);
    long fused = columns % 8 == 0 ? columns : columns < SHORTEST_SPLIT_ROW ? 0 : (columns & -8) - 8;
    head = Bands.of(a, firstRow, rows, firstColumn, fused);
    tail = Bands.of(a, firstRow, rows, firstColumn + fused, columns - fused);
    byRows = bands.goesByRows();
    long fitting = SLAB_BYTES / Math.max(1, Bands.COUNT * columns * Double.BYTES);
    // A multiple of the lanes, for the loss; or single steps, which keep the prefetcher running.
    slab = fitting < 6 ? 1 : Math.clamp(fitting & -8, 4, 256);
  }

  @Override
  public void multiply(MemorySegment x, MemorySegment products) {
    forMultiply().multiply(bands, x, products, 0, bands.height());
  }

  @Override
  public void accumulate(MemorySegment y, MemorySegment out) {
    forAccumulate().accumulate(bands, y, out, 0, bands.height());
  }

  @Override
  public void both(MemorySegment x, MemorySegment products, MemorySegment y, MemorySegment out) {
    if (tail.columns() == 0) {
      for (long row = bands.firstRow(); row < bands.firstRow() + bands.rows(); row++) {
        products.setAtIndex(JAVA_DOUBLE_UNALIGNED, row, 0);
      }
    }
    long steps = tail.columns() == 0 ? bands.height() : TAIL_STEPS;
    for (long from = 0; from < bands.height(); from += steps) {
      long to = Math.min(from + steps, bands.height());
      if (tail.columns() > 0) {
        forMultiply().multiply(tail, x, products, from, to);
        forAccumulate().accumulate(tail, y, out, from, to);
      }
      if (head.columns() > 0) {
        forBoth().both(head, x, products, y, out, from, to);
      }
    }
  }

  @Override
  public void sweep(
      MemorySegment x,
      MemorySegment products,
      RowRange between,
      MemorySegment y,
      MemorySegment out) {
    long height = bands.height();
    if (height <= slab) {
      multiply(x, products);
      between.apply(bands.firstRow(), bands.firstRow() + bands.rows());
      accumulate(y, out);
      return;
    }
    for (long from = 0; from < height; from += slab) {
      long to = Math.min(from + slab, height);
      forMultiply().multiply(bands, x, products, from, to);
      for (int band = 0; band < Bands.COUNT; band++) {
        between.apply(bands.owned(band, from), bands.owned(band, to));
      }
      forAccumulate().accumulate(bands, y, out, from, to);
    }
  }

  private DenseKernels forMultiply() {
    return byRows ? Kernel.MULTIPLY_ROWS.active().rows() : Kernel.MULTIPLY.active().dense();
  }

  private DenseKernels forAccumulate() {
    return byRows ? Kernel.ACCUMULATE_ROWS.active().rows() : Kernel.ACCUMULATE.active().dense();
  }

  private DenseKernels forBoth() {
    return byRows ? Kernel.BOTH_ROWS.active().rows() : Kernel.BOTH.active().dense();
  }
}
