package dev.resolvent.factor;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Segments as arrays of ints or doubles. */
final class Access {
  /** Never changes, but C2 cannot know that. */
  @SuppressWarnings({"FieldCanBeFinal", "NonFinalStaticField"})
  private static int stride = 1;

  private Access() {}

  /**
   * Returns 1, as the stride of a loop that is mostly short. C2 then spares it the unrolling and
   * the set-up for removing bounds checks, which cost more than a few entries do.
   */
  static int one() {
    return stride;
  }

  static MemorySegment copyOf(Arena arena, int[] values) {
    return arena.allocateFrom(JAVA_INT_UNALIGNED, values);
  }

  /** Allocates zeros, which a caller's own arena need not hand out. */
  static MemorySegment zeros(Arena arena, long count, int bytes) {
    return arena.allocate(count * bytes, 64).fill((byte) 0);
  }

  static int intAt(MemorySegment ints, long index) {
    return ints.get(JAVA_INT_UNALIGNED, index * 4);
  }

  static void setInt(MemorySegment ints, long index, int value) {
    ints.set(JAVA_INT_UNALIGNED, index * 4, value);
  }

  static double get(MemorySegment doubles, long index) {
    return doubles.get(JAVA_DOUBLE_UNALIGNED, index * 8);
  }

  static void set(MemorySegment doubles, long index, double value) {
    doubles.set(JAVA_DOUBLE_UNALIGNED, index * 8, value);
  }

  static void subtract(MemorySegment doubles, long index, double value) {
    set(doubles, index, get(doubles, index) - value);
  }
}
