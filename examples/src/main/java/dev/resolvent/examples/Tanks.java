package dev.resolvent.examples;

import java.util.SplittableRandom;

/**
 * A simulation of Johansson's quadruple-tank process, with its minimum-phase constants. Each of two
 * pumps feeds one lower tank and the upper tank that drains into the other. The two lower levels
 * should follow targets that drift and jump.
 *
 * <p>Levels are in cm and pump inputs in volts, both counted from the rest at 3 V. A tick is five
 * seconds, and allocates nothing.
 */
public final class Tanks {
  /** The number of pumps, and of the lower tanks, which come first among the levels. */
  public static final int PUMPS = 2;

  /** The number of tanks. */
  public static final int LEVELS = 4;

  /** How far a pump can go from its rest either way; at −3 V it is off. */
  public static final double SWING = 3;

  private static final int SECONDS_PER_TICK = 5;
  private static final double GRAVITY = 981;
  private static final double TARGET_RANGE = 3;
  private static final double SLOSH = 0.02;
  private static final double[] SECTION = {28, 32, 28, 32};
  private static final double[] OUTLET = {0.071, 0.057, 0.071, 0.057};
  private static final double[] REST = {12.4, 12.7, 1.8, 1.4};

  /** The cm³/s that a volt on each pump sends to each tank. */
  private static final double[][] FEED = {
    {0.7 * 3.33, 0}, {0, 0.6 * 3.35}, {0, 0.4 * 3.35}, {0.3 * 3.33, 0}
  };

  private final double[] levels = new double[LEVELS];
  private final SplittableRandom random;
  private final Drift targets;

  /** Starts at rest. */
  public Tanks(long seed) {
    random = new SplittableRandom(seed);
    targets = new Drift(PUMPS, TARGET_RANGE, random.nextLong());
  }

  /** Returns the level of a tank. */
  public double level(int tank) {
    return levels[tank];
  }

  /** Returns the level wanted in a lower tank. */
  public double target(int tank) {
    return targets.get(tank);
  }

  /** Runs the pumps for a tick. The water follows Torricelli's law, and is disturbed a little. */
  public void advance(double firstPump, double secondPump) {
    flow(levels, firstPump, secondPump, false);
    for (int tank = 0; tank < LEVELS; tank++) {
      levels[tank] = Math.max(-REST[tank], levels[tank] + random.nextDouble(-SLOSH, SLOSH));
    }
    targets.advance();
  }

  /** Moves levels on by a tick as a controller expects them to: by the linearised law. */
  public static void predict(double[] levels, double firstPump, double secondPump) {
    flow(levels, firstPump, secondPump, true);
  }

  private static void flow(double[] levels, double firstPump, double secondPump, boolean linear) {
    for (int second = 0; second < SECONDS_PER_TICK; second++) {
      for (int tank = 0; tank < LEVELS; tank++) {
        double pumped = FEED[tank][0] * firstPump + FEED[tank][1] * secondPump;
        double fromAbove = tank < PUMPS ? outflow(levels, tank + PUMPS, linear) : 0;
        levels[tank] += (pumped + fromAbove - outflow(levels, tank, linear)) / SECTION[tank];
      }
    }
  }

  /** Returns how much more leaves a tank than at rest, in cm³/s. */
  private static double outflow(double[] levels, int tank, boolean linear) {
    double atRest = OUTLET[tank] * Math.sqrt(2 * GRAVITY * REST[tank]);
    double rise = levels[tank] / REST[tank];
    return atRest * (linear ? rise / 2 : Math.sqrt(Math.max(0, 1 + rise)) - 1);
  }
}
