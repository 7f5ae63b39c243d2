package dev.resolvent.io;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/**
 * An off-heap list of doubles that grows with what is read, never with what a header claims. Whole
 * numbers up to 2⁵³, such as indices, are exact in it.
 */
final class Spool {
  private static final int CHUNK_BITS = 14;
  private static final long CHUNK = 1L << CHUNK_BITS;
  private static final long CHECK_PERIOD = 1L << 23;

  private final Lines lines;
  private final Arena scratch;
  private final List<MemorySegment> chunks = new ArrayList<>();
  private long size;

  Spool(Lines lines, Arena scratch) {
    this.lines = lines;
    this.scratch = scratch;
  }

  void add(double value) throws InputException {
    if (size == chunks.size() * CHUNK) {
      if (size % CHECK_PERIOD == 0) {
        // Twice, as the finished matrix is built beside the spool.
        MemoryLimit.require(2.0 * size * Double.BYTES, lines, lines.number(), "reading further");
      }
      chunks.add(scratch.allocate(JAVA_DOUBLE, CHUNK));
    }
    chunkOf(size).setAtIndex(JAVA_DOUBLE, size % CHUNK, value);
    size++;
  }

  double get(long index) {
    return chunkOf(index).getAtIndex(JAVA_DOUBLE, index % CHUNK);
  }

  long size() {
    return size;
  }

  /** Forgets everything from an index on. */
  void truncate(long newSize) {
    size = newSize;
  }

  Vec toVec(Arena arena) {
    Vec vector = Vec.allocate(arena, size);
    for (long i = 0; i < size; i++) {
      vector.set(i, get(i));
    }
    return vector;
  }

  private MemorySegment chunkOf(long index) {
    return chunks.get((int) (index >> CHUNK_BITS));
  }
}
