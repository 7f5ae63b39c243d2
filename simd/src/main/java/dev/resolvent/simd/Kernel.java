package dev.resolvent.simd;

/**
 * Every kernel that has a vector version, and which version runs. Each begins on its scalar twin,
 * and changes over once {@link Warming} has had it compiled. They are warmed in this order.
 */
@SuppressWarnings("ImmutableEnumChecker") // which version runs is a fact of the whole process
public enum Kernel {
  BOTH,
  MULTIPLY,
  ACCUMULATE,
  STRIPS,
  BOTH_ROWS,
  MULTIPLY_ROWS,
  ACCUMULATE_ROWS,
  TILE,
  LOGISTIC,
  POISSON,
  POWER,
  WHOLE_POWER,
  HUBER,
  LOGISTIC_VALUE,
  POISSON_VALUE,
  VALUE_FROM_SLOPE,
  EXP,
  LOG1P,
  SIGMOID,
  HALPERN_PRIMAL,
  HALPERN_DUAL,
  PAIR_STEP,
  PIXEL_STEP,
  FILTER,
  DISCS,
  MEASURE,
  STEP_FREE,
  STEP_SQUARES,
  STEP_CLAMP,
  STEP_BOX,
  STEP_SHRINK,
  STEP_SHRINK_EACH,
  SIMPLEX,
  MAX,
  COMBINE,
  DOT,
  SUM,
  SCALE,
  WEIGH,
  ADD_SHIFTED,
  CLAMP,
  BOX,
  SHRINK,
  SHRINK_EACH,
  METRIC_SHRINK,
  METRIC_SHRINK_EACH,
  SUPPORT,
  NET_CONJUGATE,
  BARRIER,
  WITH_SIGNS,
  SLIDE,
  OMEGA_STEP,
  LOG,
  LENGTHS,
  PULL;

  private volatile Kernels active = KernelChoice.FIRST;
  private boolean used;

  /** Returns the implementation to call this kernel on, now. Ask anew for each call. */
  public Kernels active() {
    if (!used) {
      used = true;
      Warming.noteNewKernel();
    }
    return active;
  }

  boolean isUsed() {
    return used;
  }

  @SuppressWarnings("ReferenceEquality") // there is one of each, and equals would be linked first
  boolean runsOn(Kernels kernels) {
    return active == kernels;
  }

  void switchTo(Kernels kernels) {
    active = kernels;
  }
}
