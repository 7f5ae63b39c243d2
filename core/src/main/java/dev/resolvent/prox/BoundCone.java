package dev.resolvent.prox;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import dev.resolvent.internal.ConeProjector;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.MemorySegment;

/** The base of the cones as a solver sees them. */
abstract class BoundCone implements RangeResolvent, ConeProjector {
  static final double ROOT_HALF = Math.sqrt(0.5);

  final long size;

  BoundCone(long size) {
    this.size = size;
  }

  @Override
  public final void resolve(double step, Vec in, Vec out) {
    in.requireSize("in", size);
    RangeResolvent.super.resolve(step, in, out);
  }

  @Override
  public final void resolve(double step, MemorySegment in, MemorySegment out, long from, long to) {
    project(in, out, from);
  }

  @Override
  public final boolean isProjection() {
    return true;
  }

  /** Returns a power of two, with a finite inverse, that brings a finite size near 1. */
  static double invertibleNormaliser(double size) {
    long exponent = Math.clamp(Math.getExponent(size), -1022, 1022);
    return Double.longBitsToDouble((1023 - exponent) << 52);
  }

  static double get(MemorySegment entries, long index) {
    return entries.getAtIndex(JAVA_DOUBLE_UNALIGNED, index);
  }

  static void set(MemorySegment entries, long index, double value) {
    entries.setAtIndex(JAVA_DOUBLE_UNALIGNED, index, value);
  }
}
