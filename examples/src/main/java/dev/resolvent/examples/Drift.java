package dev.resolvent.examples;

import java.util.SplittableRandom;

/**
 * Seeded signals that wander within a range about zero. On about one tick in a hundred they all
 * jump to new places in it. A tick allocates nothing.
 */
public final class Drift {
  private static final double JUMP_CHANCE = 0.01;

  /** The largest move of an ordinary tick, as a share of the range. */
  private static final double STRIDE = 0.01;

  private final double[] values;
  private final double range;
  private final SplittableRandom random;

  /** Starts so many signals at random places between −range and range. */
  public Drift(int signals, double range, long seed) {
    values = new double[signals];
    this.range = range;
    random = new SplittableRandom(seed);
    move(true);
  }

  /** Moves on by one tick. */
  public void advance() {
    move(random.nextDouble() < JUMP_CHANCE);
  }

  /** Returns the present value of a signal. */
  public double get(int signal) {
    return values[signal];
  }

  private void move(boolean jump) {
    for (int i = 0; i < values.length; i++) {
      double draw = random.nextDouble(-range, range);
      values[i] = Math.clamp(jump ? draw : values[i] + STRIDE * draw, -range, range);
    }
  }
}
