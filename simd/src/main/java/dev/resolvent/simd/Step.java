package dev.resolvent.simd;

import java.lang.foreign.MemorySegment;

/**
 * The operands of one forward-backward step, set anew before each. The step forms
 *
 * <pre>w = x + inertia·(x − xBefore) − size·(f + shift·(x − anchor)) − reflection·(f − fBefore)
 * </pre>
 *
 * <p>and {@code xNext = J(w)}. A term that a method does not use has a zero coefficient and any
 * finite operand; naming {@code x} or {@code f} again costs no memory traffic.
 */
public final class Step {
  public MemorySegment x = MemorySegment.NULL;
  public MemorySegment xBefore = MemorySegment.NULL;
  public MemorySegment f = MemorySegment.NULL;
  public MemorySegment fBefore = MemorySegment.NULL;
  public MemorySegment anchor = MemorySegment.NULL;
  public MemorySegment w = MemorySegment.NULL;
  public MemorySegment xNext = MemorySegment.NULL;

  /** F at {@code xNext}; only {@link TrialKernels} reads it. */
  public MemorySegment fNext = MemorySegment.NULL;

  public double size;
  public double inertia;
  public double reflection;
  public double shift;

  /** Creates a step with no operands yet. */
  public Step() {}
}
