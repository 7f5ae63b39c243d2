package dev.resolvent.prox;

import dev.resolvent.internal.FusedPass;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.MemorySegment;

/** A resolvent that can act on a range of a longer vector, and so on one block of a product. */
interface RangeResolvent extends FusedPass {
  void resolve(double step, MemorySegment in, MemorySegment out, long from, long to);

  /** Checks the arguments of a public {@code resolve}, and runs it on the whole vectors. */
  default void resolveWhole(double step, Vec in, Vec out) {
    out.requireSize("out", in.size());
    if (!(step > 0)) {
      throw new IllegalArgumentException("step must be positive, but is " + step);
    }
    resolve(step, in.segment(), out.segment(), 0, in.size());
  }
}
