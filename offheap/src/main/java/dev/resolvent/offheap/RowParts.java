package dev.resolvent.offheap;

import dev.resolvent.offheap.Products.RowRange;
import java.lang.foreign.MemorySegment;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A matrix cut across, into parts that threads can share. */
final class RowParts implements Block {
  private enum Call {
    ACCUMULATE,
    BOTH,
    SWEEP
  }

  private final Block[] parts;
  private final Engine engine;
  private final PartialSums sums;
  private final Workers.Job multiply = this::multiplyPart;

  // The call under way.
  private Call call = Call.ACCUMULATE;
  private MemorySegment x = MemorySegment.NULL;
  private MemorySegment products = MemorySegment.NULL;
  private MemorySegment y = MemorySegment.NULL;
  private RowRange between = (from, to) -> {};

  private RowParts(Block[] parts, long columns, Workspace workspace) {
    this.parts = parts;
    engine = workspace.engine();
    sums = new PartialSums(this::addPart, parts.length, columns, workspace);
  }

  static Block of(int count, IntFunction<Block> part, long columns, Workspace workspace) {
    return count == 1
        ? part.apply(0)
        : new RowParts(
            IntStream.range(0, count).mapToObj(part).toArray(Block[]::new), columns, workspace);
  }

  @Override
  public void multiply(MemorySegment x, MemorySegment products) {
    this.x = x;
    this.products = products;
    engine.run(multiply, parts.length);
  }

  @Override
  public void accumulate(MemorySegment y, MemorySegment out) {
    sum(Call.ACCUMULATE, x, products, y, out);
  }

  @Override
  public void both(MemorySegment x, MemorySegment products, MemorySegment y, MemorySegment out) {
    sum(Call.BOTH, x, products, y, out);
  }

  @Override
  public void sweep(
      MemorySegment x,
      MemorySegment products,
      RowRange between,
      MemorySegment y,
      MemorySegment out) {
    this.between = between;
    sum(Call.SWEEP, x, products, y, out);
  }

  private void sum(
      Call call, MemorySegment x, MemorySegment products, MemorySegment y, MemorySegment out) {
    this.call = call;
    this.x = x;
    this.products = products;
    this.y = y;
    sums.sumInto(out);
  }

  private void multiplyPart(int part) {
    parts[part].multiply(x, products);
  }

  private void addPart(MemorySegment sum, int part) {
    switch (call) {
      case ACCUMULATE -> parts[part].accumulate(y, sum);
      case BOTH -> parts[part].both(x, products, y, sum);
      case SWEEP -> parts[part].sweep(x, products, between, y, sum);
    }
  }
}
