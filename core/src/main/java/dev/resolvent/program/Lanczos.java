package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Operator;
import java.lang.foreign.Arena;

/**
 * Estimates the largest eigenvalue of a symmetric map from below, from a fixed pseudo-random start.
 * The work can be broken off after any step, and taken up again.
 */
final class Lanczos {
  /**
   * After 60 steps on a positive semidefinite map of order n, an estimate is lower than this factor
   * allows with a probability under 1e-10·√n (Kuczyński and Woźniakowski, 1992).
   */
  static final double MARGIN = 1.04;

  private final Operator map;
  private final Vec diagonal;
  private final Vec beside;
  private Vec before;
  private Vec current;
  private Vec next;
  private int steps;
  private boolean done;

  Lanczos(Arena arena, int order, int mostSteps, Operator map) {
    this.map = map;
    diagonal = Vec.allocate(arena, mostSteps);
    beside = Vec.allocate(arena, mostSteps + 1L);
    before = Vec.allocate(arena, order);
    current = Vec.allocate(arena, order);
    next = Vec.allocate(arena, order);
  }

  void restart() {
    steps = 0;
    done = false;
  }

  /** Takes a step, unless none is left. Tells whether it did. */
  boolean step() {
    if (done) {
      return false;
    }
    if (steps == 0) {
      seed();
    }
    map.apply(current, next);
    double size = next.norm();
    next.setCombination(1, next, -beside.get(steps), before);
    diagonal.set(steps, next.dot(current));
    next.setCombination(1, next, -diagonal.get(steps), current);
    double rest = next.norm();
    beside.set(++steps, rest);
    done = steps == diagonal.size() || !(rest > 1e-12 * size && rest >= Double.MIN_NORMAL);
    Vec spare = before;
    before = current;
    current = next;
    next = spare;
    current.setScaled(done ? 0 : 1 / rest, current);
    return true;
  }

  private void seed() {
    long state = 1;
    for (long i = 0; i < current.size(); i++) {
      state = state * 6364136223846793005L + 1442695040888963407L;
      current.set(i, (state >> 11) * 0x1p-52);
    }
    current.setScaled(1 / current.norm(), current);
    before.fill(0);
  }

  /** Tells whether the steps so far show an eigenvalue of at least this. */
  boolean reaches(double level) {
    double pivot = 1;
    for (int i = 0; i < steps; i++) {
      pivot = level - diagonal.get(i) - beside.get(i) * beside.get(i) / pivot;
      if (!(pivot > 0)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the estimate to a thousandth, for a largest eigenvalue in [0, 1]. */
  double largest() {
    double low = 1e-12;
    double high = 1;
    while (high > 1.001 * low) {
      double middle = Math.sqrt(low * high);
      if (reaches(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
