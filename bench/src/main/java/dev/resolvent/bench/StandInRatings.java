package dev.resolvent.bench;

import dev.resolvent.problem.Completion;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Made-up ratings, which stand in for those of He's thesis: R = clip(3 + PQ/√50 + 0.1·N, 1, 5),
 * with P, Q and N standard normal and PQ of rank 50. Each entry is known with probability 0.05.
 */
final class StandInRatings {
  private static final int RANK = 50;
  private static final double KNOWN = 0.05;

  private StandInRatings() {}

  /** Returns the problem for so many users and as many items, with μ = 0.05 and bounds 1 and 5. */
  static Completion.Builder of(int size, long seed) {
    var random = new SplittableRandom(seed);
    double[] p = IntStream.range(0, size * RANK).mapToDouble(_ -> random.nextGaussian()).toArray();
    double[] q = IntStream.range(0, size * RANK).mapToDouble(_ -> random.nextGaussian()).toArray();
    int[] places =
        IntStream.range(0, size * size).filter(_ -> random.nextDouble() < KNOWN).toArray();
    int[] row = IntStream.of(places).map(at -> at / size).toArray();
    int[] column = IntStream.of(places).map(at -> at % size).toArray();
    double[] value = new double[places.length];
    for (int k = 0; k < value.length; k++) {
      double product = 0;
      for (int r = 0; r < RANK; r++) {
        product += p[row[k] * RANK + r] * q[column[k] * RANK + r];
      }
      value[k] = Math.clamp(3 + product / Math.sqrt(RANK) + 0.1 * random.nextGaussian(), 1, 5);
    }
    return Completion.builder(size, size, row, column, value).mu(0.05).lower(1).upper(5);
  }
}
