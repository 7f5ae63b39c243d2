package dev.resolvent.simd;

/** The check with which a kernel begins. */
final class Segments {
  private Segments() {}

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
