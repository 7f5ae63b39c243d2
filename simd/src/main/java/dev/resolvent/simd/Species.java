package dev.resolvent.simd;

import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape of this CPU, as constants that C2 folds. Needs the incubator module. */
final class Species {
  static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > Order.GROUP
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int LANES = DOUBLES.length();
  static final long BYTES = DOUBLES.vectorByteSize();
  static final ByteOrder NATIVE = ByteOrder.nativeOrder();

  /**
   * Whether C2 can compile a comparison. On x86 it has no mask of two lanes, so without AVX2 a loop
   * that compares would allocate for ever, and run far slower than its scalar twin.
   */
  static final boolean COMPARES = LANES > 2 || System.getProperty("os.arch", "").equals("aarch64");

  /**
   * In a long method C2 inlines late, and may not know a vector's class when it comes to use it. It
   * then allocates the vector. A cast to this class tells it.
   */
  static final Class<? extends DoubleVector> EXACT =
      DOUBLES.vectorType().asSubclass(DoubleVector.class);

  private Species() {}

  /** Returns the index at which the whole vectors of a range end. */
  static long vectorsEnd(long from, long to) {
    return from + ((to - from) & -LANES);
  }

  /** Returns {@link #vectorsEnd} for a loop that compares: no vectors unless {@link #COMPARES}. */
  static long comparedEnd(long from, long to) {
    return COMPARES ? vectorsEnd(from, to) : from;
  }
}
