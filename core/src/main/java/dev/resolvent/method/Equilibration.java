package dev.resolvent.method;

import dev.resolvent.offheap.Vec;

/**
 * Finds the {@link Metric} under which the rows of F's Jacobian have one size. It is Ruiz's
 * iteration, with the sizes sampled by nudging x in random directions (Bradley and Murray, 2011),
 * so it needs nothing of F but evaluations in the domain of B.
 */
final class Equilibration {
  private static final int SAMPLES = 8;
  private static final int MOST_ROUNDS = 10;
  private static final double NUDGE = 1e-6;

  /** Rows within this factor of each other are left alone, as sampling alone spreads them. */
  private static final double EVEN = 64;

  /** The rounds end when the spread no longer falls to this share. */
  private static final double SHRUNK = 0.7;

  private final Driver driver;
  private final Metric metric;
  private final Vec work;
  private final Vec rows;
  private long random;

  Equilibration(Driver driver, Metric metric) {
    this.driver = driver;
    this.metric = metric;
    work = driver.newVector();
    rows = driver.newVector();
  }

  /** Evens the rows out at a point, and tells whether the metric changed. */
  boolean adjust(Iterate at, Iterate spare) {
    random = 1;
    double last = Double.POSITIVE_INFINITY;
    int rounds = 0;
    for (; rounds < MOST_ROUNDS && sample(at, spare); rounds++) {
      long split = metric.primalSize();
      double spread = Math.max(spread(0, split), spread(split, rows.size()));
      if (!(spread < SHRUNK * last && (rounds > 0 || spread > EVEN))) {
        break;
      }
      last = spread;
      rescale(0, split);
      rescale(split, rows.size());
    }
    return rounds > 0;
  }

  /** Sets the rows to the mean of |ΔF| over nudges of ±t·√D. */
  private boolean sample(Iterate at, Iterate spare) {
    for (long i = 0; i < work.size(); i++) {
      work.set(i, at.point().get(i) / Math.sqrt(metric.get(i)));
    }
    double size = NUDGE * work.norm() / Math.sqrt((double) work.size());
    rows.fill(0);
    for (int sample = 0; sample < SAMPLES; sample++) {
      for (long i = 0; i < work.size(); i++) {
        random = random * 6364136223846793005L + 1442695040888963407L;
        work.set(i, at.point().get(i) + size * Math.sqrt(metric.get(i)) * (random * 0x1p-63));
      }
      if (!driver.enter(work, spare) || !spare.isFinite()) {
        return false;
      }
      for (long i = 0; i < work.size(); i++) {
        double change = Math.abs(spare.value().get(i) - at.value().get(i));
        rows.set(i, rows.get(i) + change * Math.sqrt(metric.get(i)));
      }
    }
    return true;
  }

  /** Returns the ratio of a block's largest row to its smallest that is not zero. */
  private double spread(long from, long to) {
    double largest = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (long i = from; i < to; i++) {
      largest = Math.max(largest, rows.get(i));
      smallest = rows.get(i) > 0 ? Math.min(smallest, rows.get(i)) : smallest;
    }
    return largest / smallest;
  }

  /** Divides a block of D by the rows' sizes, so that its least entry stays as it was. */
  private void rescale(long from, long to) {
    double before = Double.POSITIVE_INFINITY;
    double after = Double.POSITIVE_INFINITY;
    for (long i = from; i < to; i++) {
      if (rows.get(i) > 0) {
        before = Math.min(before, metric.get(i));
        after = Math.min(after, metric.get(i) / rows.get(i));
      }
    }
    for (long i = from; i < to; i++) {
      double factor = before / (after * rows.get(i));
      metric.multiply(i, factor > 0 && Double.isFinite(factor) ? factor : 1);
    }
  }
}
