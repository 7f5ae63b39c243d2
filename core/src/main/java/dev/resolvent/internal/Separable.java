package dev.resolvent.internal;

import dev.resolvent.offheap.Vec;
import org.jspecify.annotations.Nullable;

/** The resolvent of a B that acts on each coordinate alone, so that each can have its own step. */
public interface Separable {
  /** Resolves entry i with step·metricᵢ, which is positive. {@code out} may be {@code in}. */
  void resolveEach(double step, Vec metric, Vec in, Vec out);

  /** A bound resolvent that may be separable. */
  interface Source {
    /** Returns the separable form, or null if there is none. It may allocate. */
    @Nullable Separable separable();
  }

  /** Returns the separable form of a bound resolvent, or null. It may allocate. */
  static @Nullable Separable of(Object resolvent) {
    return resolvent instanceof Source source ? source.separable() : null;
  }
}
