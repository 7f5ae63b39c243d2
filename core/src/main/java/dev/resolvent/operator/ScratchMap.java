package dev.resolvent.operator;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;
import java.util.function.BiConsumer;

/** A base for maps that need scratch space. Used unbound, one takes it anew on each call. */
abstract class ScratchMap implements LinearMap {
  private final long inputSize;
  private final long outputSize;

  ScratchMap(long inputSize, long outputSize) {
    this.inputSize = inputSize;
    this.outputSize = outputSize;
  }

  @Override
  public abstract LinearMap bind(Workspace workspace);

  /** Returns the bound form, which checks sizes before it calls either product. */
  final LinearMap bound(BiConsumer<Vec, Vec> forward, BiConsumer<Vec, Vec> backward) {
    return new Bound(this, forward, backward);
  }

  @Override
  public final long inputSize() {
    return inputSize;
  }

  @Override
  public final long outputSize() {
    return outputSize;
  }

  @Override
  public final void apply(Vec x, Vec out) {
    try (Arena arena = Arena.ofConfined()) {
      bind(Workspace.of(arena)).apply(x, out);
    }
  }

  @Override
  public final void applyAdjoint(Vec y, Vec out) {
    try (Arena arena = Arena.ofConfined()) {
      bind(Workspace.of(arena)).applyAdjoint(y, out);
    }
  }

  private record Bound(LinearMap map, BiConsumer<Vec, Vec> forward, BiConsumer<Vec, Vec> backward)
      implements LinearMap {
    @Override
    public long inputSize() {
      return map.inputSize();
    }

    @Override
    public long outputSize() {
      return map.outputSize();
    }

    @Override
    public void apply(Vec x, Vec out) {
      x.requireSize("x", inputSize());
      out.requireSize("out", outputSize());
      forward.accept(x, out);
    }

    @Override
    public void applyAdjoint(Vec y, Vec out) {
      y.requireSize("y", outputSize());
      out.requireSize("out", inputSize());
      backward.accept(y, out);
    }

    @Override
    public double normBound() {
      return map.normBound();
    }

    @Override
    public LinearMap bind(Workspace workspace) {
      return map.bind(workspace);
    }
  }
}
