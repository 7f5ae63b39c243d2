package dev.resolvent.offheap;

import java.lang.foreign.MemorySegment;

/** The transpose of a matrix: how one stored by columns uses the products of one stored by rows. */
record Transposed(Block original) implements Block {
  @Override
  public void multiply(MemorySegment x, MemorySegment products) {
    original.accumulate(x, products.fill((byte) 0));
  }

  @Override
  public void accumulate(MemorySegment y, MemorySegment out) {
    original.multiply(y, out);
  }

  @Override
  public void both(MemorySegment x, MemorySegment products, MemorySegment y, MemorySegment out) {
    original.both(y, out, x, products.fill((byte) 0));
  }
}
