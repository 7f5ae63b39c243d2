package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.EntrywiseKernels;
import dev.resolvent.simd.Kernel;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Small operations on whole vectors that several proxes share. */
final class Entries {
  private Entries() {}

  static Vec filled(Workspace workspace, long size, double value) {
    Vec vector = workspace.vector(size);
    vector.fill(value);
    return vector;
  }

  /** Returns the operand that {@link EntrywiseKernels} read as 1 everywhere. */
  static Vec ones(Workspace workspace) {
    return filled(workspace, EntrywiseKernels.PERIOD, 1);
  }

  /** Returns the metric for {@link EntrywiseKernels}. */
  static MemorySegment metric(@Nullable Vec metric, Vec ones) {
    return (metric == null ? ones : metric).segment();
  }

  /** Returns the largest sign·xᵢ, or NaN if there is one. */
  static double max(double sign, Vec x) {
    return Kernel.MAX.active().level1().max(sign, x.segment(), 0, x.size());
  }

  /** Returns the largest |xᵢ|, or NaN if there is one. */
  static double largest(Vec x) {
    return Math.max(0, Math.max(max(1, x), max(-1, x)));
  }

  static void clamp(Vec in, double lower, double upper, Vec out) {
    Kernel.CLAMP.active().prox().clamp(in.segment(), lower, upper, out.segment(), 0, in.size());
  }

  /** Gives the sizes of x the signs of another vector, which may be {@link #ones}. */
  static void withSigns(Vec x, Vec signs, Vec out) {
    Kernel.WITH_SIGNS
        .active()
        .entrywise()
        .withSigns(x.segment(), signs.segment(), out.segment(), 0, x.size());
  }

  /** Returns the power of two that brings a size to between ½ and 1, or as near as a double can. */
  static double normaliser(double size) {
    return size == 0 ? 1 : Math.scalb(0.5, -Math.getExponent(size));
  }
}
