package dev.resolvent.bench;

import static dev.resolvent.examples.Tanks.LEVELS;
import static dev.resolvent.examples.Tanks.PUMPS;

import dev.resolvent.examples.Horizon;
import dev.resolvent.examples.Tanks;
import java.util.Arrays;

/**
 * The cost of a plan u for the pumps over some ticks: ½‖predicted levels − targets‖² + ½ρ‖u‖². The
 * levels are eliminated, which leaves the condensed form ½uᵀQu + cᵀu. Only c changes between ticks.
 */
final class TrackingCost {
  private final double[][] hessian;

  /** What c gains for each cm of a tank's level, and loses for each cm of a target. */
  private final double[][] perLevel;

  private final double[][] perTarget;

  /** Condenses the cost of a plan, which holds both pumps' inputs for each tick in turn. */
  TrackingCost(int horizon) {
    int size = PUMPS * horizon;
    double[][] effects = new double[size][];
    Arrays.setAll(effects, i -> response(new double[LEVELS], unit(size, i)));
    hessian = new double[size][];
    for (int i = 0; i < size; i++) {
      hessian[i] = Form.times(effects, effects[i]);
      hessian[i][i] += Horizon.EFFORT;
    }
    perLevel = new double[LEVELS][];
    Arrays.setAll(
        perLevel, tank -> Form.times(effects, response(unit(LEVELS, tank), new double[size])));
    perTarget = new double[PUMPS][];
    Arrays.setAll(perTarget, tank -> Form.times(effects, held(size, tank)));
  }

  /** Returns Q itself. */
  double[][] hessian() {
    return hessian;
  }

  /** Returns what an entry of c gains for each cm of the levels, and then of the targets. */
  double[] slopes(int i) {
    double[] slopes = new double[LEVELS + PUMPS];
    Arrays.setAll(slopes, k -> k < LEVELS ? perLevel[k][i] : -perTarget[k - LEVELS][i]);
    return slopes;
  }

  /** Writes c for the present levels and targets, without allocating. */
  void linearTerm(Tanks tanks, double[] c) {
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
}
