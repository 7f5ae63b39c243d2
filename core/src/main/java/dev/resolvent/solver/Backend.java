package dev.resolvent.solver;

import dev.resolvent.simd.Kernels;

/**
 * Which kernels this process runs on. They are chosen once, on first use, and all give the same
 * bits. The system property {@code resolvent.kernels} may be {@code auto}, {@code scalar} or {@code
 * simd}; with the last, first use fails if the JVM lacks {@code jdk.incubator.vector}.
 */
public final class Backend {
  private Backend() {}

  /** Returns {@code scalar}, or {@code simd-} and the vector width in bits. */
  public static String kernels() {
    return Kernels.active().name();
  }

  /** Says why those kernels were chosen. */
  public static String kernelsReason() {
    return Kernels.active().reason();
  }
}
