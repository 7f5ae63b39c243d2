package dev.resolvent.offheap;

import dev.resolvent.simd.Kernel;
import java.lang.foreign.MemorySegment;

/**
 * Runs parts that each add to one vector. Each part has a vector of its own, and those are added in
 * order, so it does not matter which thread ran which. One thread reuses a single vector.
 */
final class PartialSums implements Workers.Job {
  /** Work that adds to a vector of zeros. */
  interface Term {
    void addTo(MemorySegment sum, int part);
  }

  private final Engine engine;
  private final Term term;
  private final int parts;
  private final long size;

  /** The first is the caller's. */
  private final MemorySegment[] sums;

  PartialSums(Term term, int parts, long size, Workspace workspace) {
    this.engine = workspace.engine();
    this.term = term;
    this.parts = parts;
    this.size = size;
    sums = new MemorySegment[engine.threads() == 1 ? Math.min(2, parts) : parts];
    for (int part = 1; part < sums.length; part++) {
      sums[part] = workspace.vector(size).segment();
    }
  }

  /** Sets {@code out}, which holds zeros, to the sum of the parts. */
  void sumInto(MemorySegment out) {
    sums[0] = out;
    boolean shared = engine.threads() > 1;
    if (shared) {
      engine.run(this, parts);
    } else {
      run(0);
    }
    for (int part = 1; part < parts; part++) {
      MemorySegment sum = sums[shared ? part : 1];
      if (!shared) {
        term.addTo(sum.fill((byte) 0), part);
      }
      Kernel.ADD_SHIFTED.active().level1().addShifted(1, sum, 0, out, 0, size);
    }
  }

  @Override
  public void run(int part) {
    term.addTo(part == 0 ? sums[0] : sums[part].fill((byte) 0), part);
  }
}
