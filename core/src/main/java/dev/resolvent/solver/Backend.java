package dev.resolvent.solver;

import dev.resolvent.simd.KernelChoice;
import dev.resolvent.simd.Warming;
import java.lang.foreign.MemorySegment;

/**
 * Which kernels this process runs on. All give the same bits.
 *
 * <p>Vector code is very slow until it is compiled, so each kernel begins on its scalar twin and
 * changes over when it has been warmed: by {@link Solver#warmUp}, by {@link #warmUp}, or bit by bit
 * once solves have taken long enough to repay it. The system property {@code resolvent.kernels} may
 * be {@code auto}, {@code scalar} or {@code simd}. The last runs vector code from the first call,
 * which fails if the JVM lacks {@code jdk.incubator.vector}.
 */
public final class Backend {
  private Backend() {}

  /** Names the back end chosen: {@code scalar}, or {@code simd-} and the vector width in bits. */
  public static String kernels() {
    return KernelChoice.get().name();
  }

  /** Says why those kernels were chosen. */
  public static String kernelsReason() {
    return KernelChoice.get().reason();
  }

  /** Tells whether every kernel that this process has used has changed over to that back end. */
  public static boolean isWarm() {
    return Warming.isDone();
  }

  /**
   * Warms the kernels that this process has used so far, on the caller's thread, while others may
   * go on solving. It takes a few seconds, unless they are warm or the thread is interrupted. This
   * serves vectors and matrices used without a solver; with one, prefer {@link Solver#warmUp}.
   */
  public static void warmUp() {
    Warming.warm(MemorySegment.NULL, Warming.heapToLeave());
  }
}
