package dev.resolvent.offheap;

import dev.resolvent.offheap.blas.NativeBlas;
import dev.resolvent.simd.DenseRows;
import java.lang.foreign.MemorySegment;

/**
 * A dense matrix that a native BLAS multiplies, on that library's own threads.
 *
 * @param java serves vectors that are not aligned, which native code may not be given
 */
record NativeBlock(NativeBlas blas, DenseRows a, Block java) implements Block {
  @Override
  public void multiply(MemorySegment x, MemorySegment products) {
    if (Memory.isAligned(x) && Memory.isAligned(products)) {
      blas.gemv(false, a.rows(), a.columns(), a.entries(), a.stride(), x, products);
    } else {
      java.multiply(x, products);
    }
  }

  @Override
  public void accumulate(MemorySegment y, MemorySegment out) {
    if (Memory.isAligned(y) && Memory.isAligned(out)) {
      blas.gemv(true, a.rows(), a.columns(), a.entries(), a.stride(), y, out);
    } else {
      java.accumulate(y, out);
    }
  }
}
