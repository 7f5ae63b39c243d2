package dev.resolvent.simd;

import java.lang.foreign.MemorySegment;

/** The operands of {@link HalpernKernels}. All but the cost and the steps hold x and then y. */
public final class HalpernPass {
  /** Read, and overwritten with reflected + pull·(anchor − reflected). */
  public MemorySegment point = MemorySegment.NULL;

  /** Gets the result of the plain step. */
  public MemorySegment next = MemorySegment.NULL;

  /** Gets 2·next − point. */
  public MemorySegment reflected = MemorySegment.NULL;

  public MemorySegment anchor = MemorySegment.NULL;

  /** Aᵀy − Qx, and then A times the reflected x. */
  public MemorySegment image = MemorySegment.NULL;

  public MemorySegment lower = MemorySegment.NULL;
  public MemorySegment upper = MemorySegment.NULL;
  public MemorySegment cost = MemorySegment.NULL;
  public MemorySegment primalSteps = MemorySegment.NULL;
  public double dualStep;
  public double pull;

  /** Creates a pass with no operands yet. */
  public HalpernPass() {}
}
