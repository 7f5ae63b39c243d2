package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.LinearMap;
import java.util.SplittableRandom;

/** Estimates ‖A‖ from below, by a power iteration from a fixed vector or from its last result. */
final class SpectralNorm {
  private static final double SETTLED = 1e-4;
  private static final int MOST_ROUNDS = 200;

  private final Driver driver;
  private final LinearMap map;
  private final Vec seed;
  private final Vec right;
  private final Vec left;
  private double last;

  /** Takes a map that is {@linkplain LinearMap#bind bound}. */
  SpectralNorm(Driver driver, LinearMap map) {
    this.driver = driver;
    this.map = map;
    long columns = map.inputSize();
    seed = driver.workspace().vector(columns);
    right = driver.workspace().vector(columns);
    left = driver.workspace().vector(map.outputSize());
    var random = new SplittableRandom(1);
    for (long i = 0; i < columns; i++) {
      seed.set(i, random.nextDouble(-1, 1));
    }
    seed.setScaled(1 / seed.norm(), seed);
  }

  /** Returns the estimate so far if time runs out, and 0 if A is zero or there is none. */
  double estimate(boolean warm) {
    double known = warm ? last : 0;
    last = known > 0 ? iterate(known) : 0;
    if (last == 0) {
      right.copyFrom(seed);
      last = iterate(0);
    }
    return last;
  }

  /** Iterates until two estimates in a row agree, of which the first may be the last solve's. */
  private double iterate(double known) {
    double estimate = known;
    for (int round = 0; round < MOST_ROUNDS && driver.hasTime(); round++) {
      double before = estimate;
      map.apply(right, left);
      if (normalise(left) == 0) {
        return 0;
      }
      map.applyAdjoint(left, right);
      estimate = normalise(right);
      if (Math.abs(estimate - before) <= SETTLED * estimate) {
        break;
      }
    }
    return estimate;
  }

  private static double normalise(Vec vector) {
    double norm = vector.norm();
    if (!(norm >= Double.MIN_NORMAL && Double.isFinite(norm))) {
      return 0;
    }
    vector.setScaled(1 / norm, vector);
    return norm;
  }
}
