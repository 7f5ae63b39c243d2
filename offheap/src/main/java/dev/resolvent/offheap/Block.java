package dev.resolvent.offheap;

import dev.resolvent.offheap.Products.RowRange;
import java.lang.foreign.MemorySegment;

/**
 * A matrix, or a block of one, that multiplies vectors whose sizes have been checked. Vectors are
 * indexed like the whole matrix. Aᵀy goes to an {@code out} that holds zeros on entry.
 */
interface Block {
  /** Sets products = Ax. */
  void multiply(MemorySegment x, MemorySegment products);

  /** Sets out = Aᵀy. */
  void accumulate(MemorySegment y, MemorySegment out);

  /** See {@link Products#multiplyBoth}. */
  default void both(MemorySegment x, MemorySegment products, MemorySegment y, MemorySegment out) {
    sweep(x, products, (from, to) -> {}, y, out);
  }

  /** See {@link Products#sweep}. By default it reads a whole matrix twice. */
  default void sweep(
      MemorySegment x,
      MemorySegment products,
      RowRange between,
      MemorySegment y,
      MemorySegment out) {
    multiply(x, products);
    between.apply(0, products.byteSize() / Double.BYTES);
    accumulate(y, out);
  }
}
