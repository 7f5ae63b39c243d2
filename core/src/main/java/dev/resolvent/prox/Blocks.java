package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.internal.Entropic;
import dev.resolvent.internal.Separable;
import dev.resolvent.internal.Structure;
import dev.resolvent.internal.Sweep;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Step;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The product of two resolvents. A block that cannot act on a range works on copies. */
final class Blocks implements Resolvent {
  private final long firstSize;
  private final Resolvent first;
  private final long secondSize;
  private final Resolvent second;

  Blocks(long firstSize, Resolvent first, long secondSize, Resolvent second) {
    this.firstSize = Checks.atLeastOne("the size of the first block", firstSize);
    this.first = Objects.requireNonNull(first, "first");
    this.secondSize = Checks.atLeastOne("the size of the second block", secondSize);
    this.second = Objects.requireNonNull(second, "second");
  }

  @Override
  public void resolve(double step, Vec in, Vec out) {
    try (Arena arena = Arena.ofConfined()) {
      bind(Workspace.of(arena), in.size()).resolve(step, in, out);
    }
  }

  @Override
  public Resolvent bind(Workspace workspace, long dimension) {
    Checks.dimension("the product of resolvents", firstSize + secondSize, dimension);
    return new Bound(
        firstSize, block(first, workspace, firstSize), block(second, workspace, secondSize));
  }

  @Override
  public boolean isProjection() {
    return first.isProjection() && second.isProjection();
  }

  private static RangeResolvent block(Resolvent resolvent, Workspace workspace, long size) {
    Resolvent bound = resolvent.bind(workspace, size);
    return bound instanceof RangeResolvent inPlace
        ? inPlace
        : new Copied(bound, Separable.of(bound), workspace.vector(size), workspace.vector(size));
  }

  private record Bound(long split, RangeResolvent first, RangeResolvent second)
      implements RangeResolvent, Structure.Product<Resolvent> {
    @Override
    public void resolve(double step, MemorySegment in, MemorySegment out, long from, long to) {
      first.resolve(step, in, out, from, from + split);
      second.resolve(step, in, out, from + split, to);
    }

    @Override
    public void step(Step step, long from, long to) {
      first.step(step, from, from + split);
      second.step(step, from + split, to);
    }

    @Override
    public void resolveEach(
        double step,
        MemorySegment metric,
        MemorySegment in,
        MemorySegment out,
        long from,
        long to) {
      first.resolveEach(step, metric, in, out, from, from + split);
      second.resolveEach(step, metric, in, out, from + split, to);
    }

    @Override
    public boolean isSeparable() {
      return first.isSeparable() && second.isSeparable();
    }

    @Override
    public boolean isProjection() {
      return first.isProjection() && second.isProjection();
    }

    @Override
    public double offset() {
      return first.offset() + second.offset();
    }

    @Override
    public boolean isCostly() {
      return first.isCostly() || second.isCostly();
    }

    @Override
    public boolean isZero() {
      return first.isZero() && second.isZero();
    }
  }

  private record Copied(Resolvent resolvent, @Nullable Separable each, Vec input, Vec output)
      implements RangeResolvent, Entropic.Source, Sweep.Source {
    @Override
    public void resolve(double step, Vec in, Vec out) {
      resolvent.resolve(step, in, out);
    }

    @Override
    public @Nullable Entropic entropic(long size) {
      return Entropic.of(resolvent, size);
    }

    @Override
    public @Nullable Sweep sweep(Object operator, Workspace workspace) {
      return Sweep.of(resolvent, operator, workspace);
    }

    @Override
    public boolean isCostly() {
      return Structure.isCostly(resolvent);
    }

    @Override
    public void resolve(double step, MemorySegment in, MemorySegment out, long from, long to) {
      MemorySegment.copy(in, from * 8, input.segment(), 0, (to - from) * 8);
      resolvent.resolve(step, input, output);
      MemorySegment.copy(output.segment(), 0, out, from * 8, (to - from) * 8);
    }

    @Override
    public void resolveEach(
        double step,
        MemorySegment metric,
        MemorySegment in,
        MemorySegment out,
        long from,
        long to) {
      MemorySegment.copy(in, from * 8, output.segment(), 0, (to - from) * 8);
      MemorySegment.copy(metric, from * 8, input.segment(), 0, (to - from) * 8);
      Objects.requireNonNull(each).resolveEach(step, input, output, output);
      MemorySegment.copy(output.segment(), 0, out, from * 8, (to - from) * 8);
    }

    @Override
    public boolean isSeparable() {
      return each != null;
    }

    @Override
    public double offset() {
      return Structure.offset(resolvent);
    }

    @Override
    public boolean isProjection() {
      return resolvent.isProjection();
    }
  }
}
