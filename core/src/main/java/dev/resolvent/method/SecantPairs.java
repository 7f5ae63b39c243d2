package dev.resolvent.method;

import dev.resolvent.offheap.Vec;

/**
 * The memory of L-BFGS: the last few moves s, and the changes y of the gradient over them. Both are
 * kept at length 1, so that no product depends on the problem's scale.
 */
final class SecantPairs {
  private static final int FEWEST = 5;
  private static final long ENTRIES_KEPT = 1 << 20;

  private final Driver driver;
  private final Vec[] moves;
  private final Vec[] changes;

  /** ‖s‖/‖y‖. */
  private final double[] ratios;

  private final double[] cosines;
  private final double[] shares;
  private int newest;
  private int count;

  SecantPairs(Driver driver, int capacity) {
    this.driver = driver;
    moves = new Vec[capacity];
    changes = new Vec[capacity];
    for (int k = 0; k < capacity; k++) {
      moves[k] = driver.newVector();
      changes[k] = driver.newVector();
    }
    ratios = new double[capacity];
    cosines = new double[capacity];
    shares = new double[capacity];
  }

  /** Returns how many pairs to keep: fewer of long vectors, so as to stay near 16 MB. */
  static int affordable(int most, long dimension) {
    return Math.clamp(ENTRIES_KEPT / dimension, FEWEST, most);
  }

  boolean isEmpty() {
    return count == 0;
  }

  void clear() {
    count = 0;
  }

  /** Adds a pair of unit vectors, at an acute angle, in place of the oldest. */
  void add(Vec move, Vec change, double ratio, double cosine) {
    newest = (newest + 1) % moves.length;
    count = Math.min(count + 1, moves.length);
    moves[newest].copyFrom(move);
    changes[newest].copyFrom(change);
    ratios[newest] = ratio;
    cosines[newest] = cosine;
  }

  /** Multiplies q by the inverse Hessian that the pairs make of step·D: the two-loop recursion. */
  void multiply(Vec q, double step, Metric metric) {
    for (int age = 0; age < count && hasTime(age); age++) {
      int k = Math.floorMod(newest - age, moves.length);
      shares[k] = moves[k].dot(q) / cosines[k];
      q.setCombination(1, q, -shares[k], changes[k]);
    }
    q.setScaled(step, metric.times(q));
    for (int age = count - 1; age >= 0 && hasTime(age); age--) {
      int k = Math.floorMod(newest - age, moves.length);
      q.setCombination(1, q, shares[k] * ratios[k] - changes[k].dot(q) / cosines[k], moves[k]);
    }
  }

  /** Polls now and then. A recursion that is cut short spoils only the last trial of a solve. */
  private boolean hasTime(int age) {
    return age % 8 != 7 || driver.hasTime();
  }
}
