package dev.resolvent.internal;

import dev.resolvent.simd.Step;

/** A resolvent that forms a step's forward point and resolves it in the same walk. */
public interface FusedPass {
  /** Writes the step's {@code w} and {@code xNext} in the range that this resolvent acts on. */
  void step(Step step, long from, long to);
}
