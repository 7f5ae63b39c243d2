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

  private Species() {}

  /** Returns the index at which the whole vectors of a range end. */
  static long vectorsEnd(long from, long to) {
    return from + ((to - from) & -LANES);
  }
}
