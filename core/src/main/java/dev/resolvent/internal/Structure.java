package dev.resolvent.internal;

import org.jspecify.annotations.Nullable;

/** What a bound resolvent can tell a method about B. */
public interface Structure {
  /** Tells whether B is zero, as its data stand now. */
  default boolean isZero() {
    return false;
  }

  /** Tells whether B is known to be zero. An {@code update} can change that between solves. */
  static boolean isZero(Object resolvent) {
    return resolvent instanceof Structure structure && structure.isZero();
  }

  /** Tells whether the resolvent costs far more than a few passes, as a decomposition does. */
  default boolean isCostly() {
    return false;
  }

  /** Tells whether a bound resolvent is known to be costly. */
  static boolean isCostly(Object resolvent) {
    return resolvent instanceof Structure structure && structure.isCostly();
  }

  /**
   * Bounds the norm of what the resolvent adds to its input and takes off again. Its rounding error
   * is that of this size too, however small the input and the output.
   */
  default double offset() {
    return 0;
  }

  /** Returns the {@link #offset} of any bound resolvent, as its data stand now. */
  static double offset(Object resolvent) {
    return resolvent instanceof Structure structure ? structure.offset() : 0;
  }

  /** Returns a bound resolvent as a product, or null if it is none. */
  @SuppressWarnings("unchecked") // R is Resolvent, which this package cannot name without a cycle
  static <R> @Nullable Product<R> product(R resolvent) {
    return resolvent instanceof Product<?> product ? (Product<R>) product : null;
  }

  /** Two bound resolvents side by side. Each can be used alone, on vectors of its own size. */
  interface Product<R> {
    /** Returns the size of the first block. */
    long split();

    /** Returns the resolvent of the first block. */
    R first();

    /** Returns the resolvent of the rest. */
    R second();
  }
}
