package dev.resolvent.simd;

import java.lang.foreign.MemorySegment;

/** What C2 must know of segments to compile a kernel well. */
final class Segments {
  private Segments() {}

  /**
   * Gives the JDK's slicing code a profile. On long operands C2 compiles a kernel after a call or
   * two, and would not inline code that has run only that often. The slices would then be allocated
   * for ever, and the kernel be slower by a third.
   */
  static void profileSlicing() {
    for (int i = 0; i < 20_000; i++) {
      var _ = MemorySegment.NULL.asSlice(0, 0);
    }
  }

  /**
   * Takes the conjunction of {@code isNative()} over a kernel's segments. Asking each of them in
   * the kernel itself tells C2 its class. Otherwise C2 goes by a profile that the whole process
   * shares, and tests the class at every access once anyone has used a mapped or heap segment.
   */
  static void requireNative(boolean allNative) {
    if (!allNative) {
      throw new IllegalArgumentException("kernels take native segments only");
    }
  }
}
