package dev.resolvent.offheap;

import dev.resolvent.simd.SparseKernels;
import dev.resolvent.simd.SparseRows;
import java.lang.foreign.MemorySegment;

/** A range of compressed rows. It keeps no state. */
final class RowsBlock extends RowSlabs {
  /** A slab has about this many entries. */
  private static final long SLAB_ENTRIES = 2048;

  private final SparseRows storage;

  RowsBlock(SparseRows storage, long first, long end) {
    long perRow = 1 + (storage.start(end) - storage.start(first)) / Math.max(1, end - first);
    super(first, end, Math.clamp(SLAB_ENTRIES / perRow, 8, 512) & -8);
    this.storage = storage;
  }

  @Override
  void multiplyRows(MemorySegment x, MemorySegment products, long from, long to) {
    SparseKernels.multiply(storage, x, products, from, to);
  }

  @Override
  void accumulateRows(MemorySegment y, MemorySegment out, long from, long to) {
    SparseKernels.accumulate(storage, y, out, from, to);
  }
}
