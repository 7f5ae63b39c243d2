package dev.resolvent.internal;

/**
 * The triple (z, r, ε) of an iterate: r − F(z) is an ε-subgradient at z. With ε = 0, r is the
 * iterate's certificate.
 */
public interface Relaxed {
  /** Returns ‖r‖, or +∞ if there is no triple. */
  double relaxedNorm();

  /** Returns ε. */
  double epsilon();
}
