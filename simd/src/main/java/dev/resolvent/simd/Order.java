package dev.resolvent.simd;

/**
 * The order in which a kernel adds, whatever the vector width, unless its family states another.
 *
 * <p>The longest prefix of a range whose length is a multiple of {@link #GROUP} is cut into tiles
 * of {@link #TILE} elements. Within a tile, partial sum k takes elements k, k + 8, k + 16 and so
 * on. The partial sums join the running total one by one, tile after tile. The remaining elements
 * are summed on their own, and added last.
 *
 * <p>A vector of fewer than eight lanes walks a tile several times, which is why a tile is small
 * enough to stay in the first-level cache.
 */
final class Order {
  static final int GROUP = 8;
  static final int TILE = 512;
  static final long GROUP_BYTES = (long) GROUP * Double.BYTES;
  static final long TILE_BYTES = (long) TILE * Double.BYTES;

  /** Never changes, but C2 cannot know that. */
  @SuppressWarnings({"FieldCanBeFinal", "NonFinalStaticField"})
  private static long one = 1;

  private Order() {}

  /**
   * Returns its argument, as a value that C2 does not take for a constant. A loop with such a
   * stride keeps its bounds checks, but is spared the set-up that would remove them, which costs
   * more on anything shorter than about fifty elements. On long ranges it is up to a fifth slower.
   *
   * <p>Every loop that a vector kernel runs or inlines needs one. With a constant stride, in a
   * process that uses both confined arenas and others, C2 hoists a segment's owner check on a
   * guess, and compiles the kernel a hundred times before it gives the guess up.
   */
  static long opaque(long stride) {
    return stride * one;
  }

  /** Returns the index at which the whole groups of a range end. */
  static long groupsEnd(long from, long to) {
    return from + ((to - from) & -GROUP);
  }
}
