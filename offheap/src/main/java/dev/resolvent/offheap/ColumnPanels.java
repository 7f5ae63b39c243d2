package dev.resolvent.offheap;

import dev.resolvent.offheap.Products.RowRange;
import dev.resolvent.simd.DenseRows;
import java.lang.foreign.MemorySegment;

/**
 * A dense matrix of few rows, cut down into panels that threads can share. A panel's piece of a
 * long vector stays in the cache while the rows pass, and only the short Ax is summed over panels.
 */
final class ColumnPanels implements Block {
  /** A sweep takes as many rows at once as fill this much of the last-level cache. */
  private static final long SLAB_BYTES = 4 << 20;

  private final Engine engine;
  private final long rows;
  private final long slabRows;

  /** By slab of rows, and then by panel. */
  private final DenseBlock[][] blocks;

  private final PartialSums sums;
  private final MemorySegment slabProducts;
  private final Workers.Job accumulate = this::accumulatePanel;

  // The call under way.
  private int fromSlab;
  private int toSlab;
  private boolean both;
  private MemorySegment x = MemorySegment.NULL;
  private MemorySegment y = MemorySegment.NULL;
  private MemorySegment out = MemorySegment.NULL;

  ColumnPanels(DenseRows a, int panels, Workspace workspace) {
    engine = workspace.engine();
    rows = a.rows();
    slabRows = Math.max(4, SLAB_BYTES / (a.columns() * Double.BYTES) & -4);
    blocks = new DenseBlock[(int) Math.ceilDiv(rows, slabRows)][panels];
    for (int slab = 0; slab < blocks.length; slab++) {
      long first = slab * slabRows;
      for (int panel = 0; panel < panels; panel++) {
        long left = Plans.cut(a.columns(), panel, panels);
        long width = Plans.cut(a.columns(), panel + 1, panels) - left;
        blocks[slab][panel] =
            new DenseBlock(a, first, Math.min(slabRows, rows - first), left, width);
      }
    }
    sums = new PartialSums(this::multiplyPanel, panels, rows, workspace);
    slabProducts = workspace.vector(rows).segment();
  }

  @Override
  public void multiply(MemorySegment x, MemorySegment products) {
    select(0, blocks.length, false, x, y, out);
    sums.sumInto(products.fill((byte) 0));
  }

  @Override
  public void accumulate(MemorySegment y, MemorySegment out) {
    select(0, blocks.length, false, x, y, out);
    engine.run(accumulate, blocks[0].length);
  }

  @Override
  public void both(MemorySegment x, MemorySegment products, MemorySegment y, MemorySegment out) {
    select(0, blocks.length, true, x, y, out);
    sums.sumInto(products.fill((byte) 0));
  }

  @Override
  public void sweep(
      MemorySegment x,
      MemorySegment products,
      RowRange between,
      MemorySegment y,
      MemorySegment out) {
    for (int slab = 0; slab < blocks.length; slab++) {
      long from = slab * slabRows;
      long to = Math.min(from + slabRows, rows);
      select(slab, slab + 1, false, x, y, out);
      sums.sumInto(slabProducts.fill((byte) 0));
      MemorySegment.copy(slabProducts, from * 8, products, from * 8, (to - from) * 8);
      between.apply(from, to);
      engine.run(accumulate, blocks[0].length);
    }
  }

  private void select(
      int fromSlab, int toSlab, boolean both, MemorySegment x, MemorySegment y, MemorySegment out) {
    this.fromSlab = fromSlab;
    this.toSlab = toSlab;
    this.both = both;
    this.x = x;
    this.y = y;
    this.out = out;
  }

  private void multiplyPanel(MemorySegment products, int panel) {
    for (int slab = fromSlab; slab < toSlab; slab++) {
      if (both) {
        blocks[slab][panel].both(x, products, y, out);
      } else {
        blocks[slab][panel].multiply(x, products);
      }
    }
  }

  private void accumulatePanel(int panel) {
    for (int slab = fromSlab; slab < toSlab; slab++) {
      blocks[slab][panel].accumulate(y, out);
    }
  }
}
