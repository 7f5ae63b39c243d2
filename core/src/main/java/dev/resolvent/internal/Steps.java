package dev.resolvent.internal;

/** Step sizes on which the solver and the resolvents must agree. */
public final class Steps {
  /** A step so small that a resolvent only projects on dom B. */
  public static final double PROJECTING_STEP = 1e-100;

  private Steps() {}
}
