package dev.resolvent.offheap;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Aligned allocation, and the argument checks that vectors and matrices share. */
final class Memory {
  /** A cache line, and the widest vector. */
  static final long ALIGNMENT = 64;

  /** More than any address space holds, and few enough that a size in bytes cannot overflow. */
  static final long MAX_ELEMENTS = 1L << 56;

  private Memory() {}

  /** Allocates zeroed, aligned room for {@code count} elements of {@code bytes} bytes. */
  static MemorySegment allocate(Arena arena, long count, int bytes) {
    if (count < 0 || count > MAX_ELEMENTS) {
      throw new IllegalArgumentException("size must be between 0 and 2^56, but is " + count);
    }
    // A caller's own arena, a pool say, need not hand out zeros.
    return arena.allocate(count * bytes, ALIGNMENT).fill((byte) 0);
  }

  static void requireNative(String name, MemorySegment segment, int elementBytes) {
    if (!segment.isNative()) {
      throw new IllegalArgumentException(name + " must be off-heap memory");
    }
    if (segment.byteSize() % elementBytes != 0) {
      throw new IllegalArgumentException(
          "%s has %d bytes, which is no multiple of %d"
              .formatted(name, segment.byteSize(), elementBytes));
    }
  }

  static void requireShape(long rows, long columns) {
    if (rows < 0 || columns < 0) {
      throw new IllegalArgumentException("a matrix cannot be " + rows + " by " + columns);
    }
  }

  static void requireProduct(Vec in, long inSize, Vec out, long outSize) {
    in.requireSize("the vector to multiply", inSize);
    out.requireSize("the product", outSize);
    requireApart(in.segment(), out.segment());
  }

  static void requireApart(MemorySegment in, MemorySegment out) {
    if (overlap(in, out)) {
      throw new IllegalArgumentException("a product must not overlap what it is made from");
    }
  }

  static boolean overlap(MemorySegment a, MemorySegment b) {
    long start = Math.max(a.address(), b.address());
    return start < a.address() + a.byteSize() && start < b.address() + b.byteSize();
  }

  static void requireWritable(String name, MemorySegment segment) {
    if (!segment.scope().isAlive()) {
      throw new IllegalStateException("the arena of " + name + " is closed");
    }
    if (!segment.isAccessibleBy(Thread.currentThread())) {
      throw new WrongThreadException(
          "the arena of " + name + " is confined to another thread; use Arena.ofShared()");
    }
    if (segment.isReadOnly()) {
      throw new IllegalArgumentException(name + " is read-only");
    }
  }

  static boolean isAligned(MemorySegment doubles) {
    return doubles.address() % Double.BYTES == 0;
  }
}
