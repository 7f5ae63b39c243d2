package dev.resolvent.factor;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * Segments as arrays. There are no helpers to read or write an element: a few accesses use up C2's
 * inlining budget, and the helpers then become calls, which made a solve three times slower.
 */
final class Access {
  static final ValueLayout.OfDouble DOUBLE = ValueLayout.JAVA_DOUBLE_UNALIGNED;
  static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED;
  static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG_UNALIGNED;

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

  /** Copies without {@code allocateFrom}, whose heap segment spoils the JDK's type profiles. */
  static MemorySegment copyOf(Arena arena, int[] values) {
    MemorySegment copy = arena.allocate(values.length * 4L, 8);
    MemorySegment.copy(values, 0, copy, INT, 0, values.length);
    return copy;
  }

  /** Allocates zeros, which a caller's own arena need not hand out. */
  static MemorySegment zeros(Arena arena, long count, int bytes) {
    return arena.allocate(count * bytes, 64).fill((byte) 0);
  }
}
