package dev.resolvent.bench;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** A confined arena that adds up what is taken from it. */
final class CountingArena implements Arena {
  private final Arena arena = Arena.ofConfined();
  long bytes;

  @Override
  public MemorySegment allocate(long size, long alignment) {
    bytes += size;
    return arena.allocate(size, alignment);
  }

  @Override
  public MemorySegment.Scope scope() {
    return arena.scope();
  }

  @Override
  public void close() {
    arena.close();
  }
}
