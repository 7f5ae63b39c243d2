package dev.resolvent.offheap;

import dev.resolvent.offheap.Products.RowRange;
import dev.resolvent.simd.Patterns;
import java.lang.foreign.MemorySegment;

/** A sparse matrix as its {@link Patterns}: Ax is P(Dx), and Aᵀy is Dᵀ(Pᵀy). */
final class Coded implements Block {
  /** The rows that a sweep takes at once. Their products stay in the first-level cache. */
  private static final long SLAB_ROWS = 256;

  private final Patterns patterns;
  private final Block codes;
  private final MemorySegment table;
  private final MemorySegment sums;

  Coded(Patterns patterns, long rows, Workspace workspace) {
    this.patterns = patterns;
    int count = patterns.count();
    int parts = Plans.parts(patterns.entries(), patterns.entries() / (Plans.SPARSE_SHARE * count));
    codes =
        RowParts.of(
            parts,
            part ->
                new Range(patterns, Plans.cut(rows, part, parts), Plans.cut(rows, part + 1, parts)),
            count,
            workspace);
    table = workspace.vector(count).segment();
    sums = workspace.vector(count).segment();
  }

  @Override
  public void multiply(MemorySegment x, MemorySegment products) {
    patterns.expand(x, table);
    codes.multiply(table, products);
  }

  @Override
  public void accumulate(MemorySegment y, MemorySegment out) {
    codes.accumulate(y, sums.fill((byte) 0));
    patterns.collapse(sums, out);
  }

  @Override
  public void sweep(
      MemorySegment x,
      MemorySegment products,
      RowRange between,
      MemorySegment y,
      MemorySegment out) {
    patterns.expand(x, table);
    codes.sweep(table, products, between, y, sums.fill((byte) 0));
    patterns.collapse(sums, out);
  }

  /** Rows of P. */
  private static final class Range extends RowSlabs {
    private final Patterns patterns;

    Range(Patterns patterns, long first, long end) {
      super(first, end, SLAB_ROWS);
      this.patterns = patterns;
    }

    @Override
    void multiplyRows(MemorySegment x, MemorySegment products, long from, long to) {
      patterns.multiply(x, products, from, to);
    }

    @Override
    void accumulateRows(MemorySegment y, MemorySegment out, long from, long to) {
      patterns.accumulate(y, out, from, to);
    }
  }
}
