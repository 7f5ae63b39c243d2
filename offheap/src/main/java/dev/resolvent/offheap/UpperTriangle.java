package dev.resolvent.offheap;

import dev.resolvent.simd.DenseRows;
import dev.resolvent.simd.Kernel;
import java.lang.foreign.MemorySegment;

/**
 * A symmetric dense matrix, read in strips of rows from the diagonal on. The rectangle to the right
 * of a strip's diagonal block also stands for its mirror image, so one walk over it serves twice.
 */
final class UpperTriangle implements Block {
  static final long STRIP_ROWS = 64;

  private final long order;
  private final int parts;
  private final DenseBlock[] diagonals;
  private final DenseBlock[] rectangles;
  private final MemorySegment products;
  private final PartialSums sums;
  private MemorySegment x = MemorySegment.NULL;

  UpperTriangle(DenseRows a, Workspace workspace) {
    order = a.rows();
    int strips = Math.toIntExact(Math.ceilDiv(order, STRIP_ROWS));
    parts = Plans.parts(order * order / 2, strips / 2);
    diagonals = new DenseBlock[strips];
    rectangles = new DenseBlock[strips - 1];
    for (int strip = 0; strip < strips; strip++) {
      long first = strip * STRIP_ROWS;
      long rows = Math.min(STRIP_ROWS, order - first);
      diagonals[strip] = new DenseBlock(a, first, rows, first, rows);
      if (strip < rectangles.length) {
        rectangles[strip] = new DenseBlock(a, first, rows, first + rows, order - first - rows);
      }
    }
    products = workspace.vector(order).segment();
    sums = new PartialSums(this::addPart, parts, order, workspace);
  }

  @Override
  public void multiply(MemorySegment x, MemorySegment out) {
    accumulate(x, out.fill((byte) 0));
  }

  @Override
  public void accumulate(MemorySegment y, MemorySegment out) {
    x = y;
    sums.sumInto(out);
  }

  /** Strips are dealt to the parts back and forth, which evens out their lengths. */
  private void addPart(MemorySegment sum, int part) {
    for (int round = 0; round * parts < diagonals.length; round++) {
      int strip = round * parts + (round % 2 == 0 ? part : parts - 1 - part);
      if (strip < diagonals.length) {
        diagonals[strip].accumulate(x, sum);
      }
      if (strip < rectangles.length) {
        long first = strip * STRIP_ROWS;
        rectangles[strip].both(x, products, x, sum);
        Kernel.ADD_SHIFTED
            .active()
            .level1()
            .addShifted(1, products, 0, sum, first, first + STRIP_ROWS);
      }
    }
  }
}
