package dev.resolvent.offheap;

import dev.resolvent.offheap.Products.RowRange;
import dev.resolvent.simd.SparseKernels;
import dev.resolvent.simd.SparseRows;
import java.lang.foreign.MemorySegment;

/** A range of compressed rows. It keeps no state. */
final class RowsBlock implements Block {
  /** A sweep takes about this many entries at once, so that its second reading hits the cache. */
  private static final long SLAB_ENTRIES = 2048;

  private final SparseRows storage;
  private final long first;
  private final long end;
  private final long slab;

  RowsBlock(SparseRows storage, long first, long end) {
    this.storage = storage;
    this.first = first;
    this.end = end;
    long perRow = 1 + (storage.start(end) - storage.start(first)) / Math.max(1, end - first);
    this.slab = Math.clamp(SLAB_ENTRIES / perRow, 8, 512) & -8;
  }

  @Override
  public void multiply(MemorySegment x, MemorySegment products) {
    SparseKernels.multiply(storage, x, products, first, end);
  }

  @Override
  public void accumulate(MemorySegment y, MemorySegment out) {
    SparseKernels.accumulate(storage, y, out, first, end);
  }

  @Override
  public void sweep(
      MemorySegment x,
      MemorySegment products,
      RowRange between,
      MemorySegment y,
      MemorySegment out) {
    for (long from = first; from < end; from += slab) {
      long to = Math.min(from + slab, end);
      SparseKernels.multiply(storage, x, products, from, to);
      between.apply(from, to);
      SparseKernels.accumulate(storage, y, out, from, to);
    }
  }
}
