package dev.resolvent.prox;

import dev.resolvent.internal.Entropic;
import dev.resolvent.internal.Faces;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Kernel;
import dev.resolvent.simd.Step;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** The base of the built-in proxes that need no scratch space. */
abstract class BuiltInProx implements Prox {
  private final Bound bound = new Bound();

  /** See {@link RangeResolvent#resolve}. */
  abstract void resolveRange(double step, MemorySegment in, MemorySegment out, long from, long to);

  /** See {@link RangeResolvent#step}. */
  void step(Step step, long from, long to) {
    Kernel.STEP_FREE.active().step().free(step, from, to);
    resolveRange(step.size, step.w, step.xNext, from, to);
  }

  /** See {@link RangeResolvent#isSeparable}. */
  boolean isSeparable() {
    return false;
  }

  /** See {@link RangeResolvent#resolveEach}. */
  void resolveEach(
      double step, MemorySegment metric, MemorySegment in, MemorySegment out, long from, long to) {
    resolveRange(step, in, out, from, to);
  }

  /** See {@link RangeResolvent#isZero}. */
  boolean isZero() {
    return false;
  }

  /** Throws if this prox holds data for another dimension. */
  void requireDimension(long dimension) {}

  /** Has any vectors, which their owner can write to, checked before each solve. */
  void watch(Workspace workspace) {}

  /** See {@link Faces.Source}. */
  @Nullable Faces faces() {
    return null;
  }

  /** See {@link Entropic.Source}. */
  @Nullable Entropic entropic(long size) {
    return null;
  }

  @Override
  public void resolve(double step, Vec in, Vec out) {
    bound.resolve(step, in, out);
  }

  @Override
  public Resolvent bind(Workspace workspace, long dimension) {
    requireDimension(dimension);
    watch(workspace);
    return bound;
  }

  static double indicator(boolean inside) {
    return inside ? 0 : Double.POSITIVE_INFINITY;
  }

  /** Bounds the relative rounding error of a sum over x, made once to project and once to test. */
  static double slack(Vec x) {
    return (x.size() + 4) * Math.ulp(1.0);
  }

  /** The prox as a solver sees it, with methods that are not API. */
  private final class Bound implements RangeResolvent, Faces.Source, Entropic.Source {
    @Override
    public @Nullable Entropic entropic(long size) {
      return BuiltInProx.this.entropic(size);
    }

    @Override
    public @Nullable Faces faces() {
      return BuiltInProx.this.faces();
    }

    @Override
    public void resolve(double step, Vec in, Vec out) {
      requireDimension(in.size());
      RangeResolvent.super.resolve(step, in, out);
    }

    @Override
    public void resolve(double step, MemorySegment in, MemorySegment out, long from, long to) {
      resolveRange(step, in, out, from, to);
    }

    @Override
    public void step(Step step, long from, long to) {
      BuiltInProx.this.step(step, from, to);
    }

    @Override
    public void resolveEach(
        double step,
        MemorySegment metric,
        MemorySegment in,
        MemorySegment out,
        long from,
        long to) {
      BuiltInProx.this.resolveEach(step, metric, in, out, from, to);
    }

    @Override
    public boolean isSeparable() {
      return BuiltInProx.this.isSeparable();
    }

    @Override
    public boolean isProjection() {
      return BuiltInProx.this.isProjection();
    }

    @Override
    public boolean isZero() {
      return BuiltInProx.this.isZero();
    }
  }
}
