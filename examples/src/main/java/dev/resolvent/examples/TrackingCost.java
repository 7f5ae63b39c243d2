package dev.resolvent.examples;

import static dev.resolvent.examples.Tanks.LEVELS;
import static dev.resolvent.examples.Tanks.PUMPS;

import java.util.Arrays;

/**
 * The cost of a plan u for the pumps over some ticks: ½‖predicted levels − targets‖² + ½ρ‖u‖². The
 * levels are eliminated, which leaves the condensed form ½uᵀQu + cᵀu. Only c changes between ticks.
 */
public final class TrackingCost {
  /** The ρ at which a pump's whole swing costs about as much as an error of 1 cm. */
  public static final double EFFORT = 0.1;

  private final double[][] hessian;

  /** What c gains for each cm of a tank's level, and loses for each cm of a target. */
  private final double[][] perLevel;

  private final double[][] perTarget;

  /** Condenses the cost of a plan, which holds both pumps' inputs for each tick in turn. */
  public TrackingCost(int horizon) {
    int size = PUMPS * horizon;
    double[][] effects = new double[size][];
    Arrays.setAll(effects, i -> response(new double[LEVELS], unit(size, i)));
    hessian = new double[size][];
    for (int i = 0; i < size; i++) {
      hessian[i] = dots(effects, effects[i]);
      hessian[i][i] += EFFORT;
    }
    perLevel = new double[LEVELS][];
    Arrays.setAll(perLevel, tank -> dots(effects, response(unit(LEVELS, tank), new double[size])));
    perTarget = new double[PUMPS][];
    Arrays.setAll(perTarget, tank -> dots(effects, held(size, tank)));
  }

  /** Returns Q itself. */
  public double[][] hessian() {
    return hessian;
  }

  /** Writes c for the present levels and targets, without allocating. */
  public void linearTerm(Tanks tanks, double[] c) {
    for (int i = 0; i < c.length; i++) {
      c[i] = 0;
      for (int tank = 0; tank < LEVELS; tank++) {
        c[i] += perLevel[tank][i] * tanks.level(tank);
      }
      for (int tank = 0; tank < PUMPS; tank++) {
        c[i] -= perTarget[tank][i] * tanks.target(tank);
      }
    }
  }

  /** Returns the two lower levels after each tick of a plan. */
  private static double[] response(double[] levels, double[] plan) {
    double[] lower = new double[plan.length];
    for (int at = 0; at < plan.length; at += PUMPS) {
      Tanks.predict(levels, plan[at], plan[at + 1]);
      System.arraycopy(levels, 0, lower, at, PUMPS);
    }
    return lower;
  }

  private static double[] held(int size, int tank) {
    double[] lower = new double[size];
    Arrays.setAll(lower, i -> i % PUMPS == tank ? 1 : 0);
    return lower;
  }

  private static double[] unit(int size, int index) {
    double[] unit = new double[size];
    unit[index] = 1;
    return unit;
  }

  private static double[] dots(double[][] rows, double[] vector) {
    double[] dots = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        dots[i] += rows[i][j] * vector[j];
      }
    }
    return dots;
  }
}
