package dev.resolvent.internal;

import dev.resolvent.offheap.Vec;
import org.jspecify.annotations.Nullable;

/**
 * A unit simplex or spectraplex, as the methods with an entropy distance see it. On a symmetric
 * matrix, exp acts on the eigenvalues, and 1 stands for the identity. None allocates.
 */
public interface Entropic {
  /** Returns the number of entries, or the order of the matrix. */
  long order();

  /** Writes exp(l − lse·1) to a separate vector, and returns lse = ln Σ exp(lᵢ). */
  double softmax(Vec logits, Vec out);

  /** Adds amount·1 to a vector. */
  void shift(double amount, Vec logits);

  /** A bound resolvent that may be such a set. */
  interface Source {
    /** Returns the entropic form on so many entries, or null. It may allocate. */
    @Nullable Entropic entropic(long size);
  }

  /** Returns the entropic form of a bound resolvent, or null. It may allocate. */
  static @Nullable Entropic of(Object resolvent, long size) {
    return resolvent instanceof Source source ? source.entropic(size) : null;
  }
}
