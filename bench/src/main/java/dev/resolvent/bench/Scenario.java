package dev.resolvent.bench;

import dev.resolvent.examples.Market;
import dev.resolvent.examples.Tanks;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** The examples' quadratic programs, at any size, as seeded sequences of ticks. */
enum Scenario {
  CONTROL,
  PORTFOLIO,

  /** Control with limits on the levels too. Its size counts the inputs, like that of CONTROL. */
  BRIMS;

  /** Ticks of the loop that are not recorded, so that a short run is not all start-up. */
  static final int SETTLING_TICKS = 30;

  Sequence workload(int size, int ticks, long seed) {
    if (size < 1 || (this != PORTFOLIO && size % Tanks.PUMPS != 0)) {
      throw new IllegalArgumentException(
          label(size) + ": a size must be positive, and even for a plan of two pumps");
    }
    return switch (this) {
      case CONTROL -> control(size, ticks, seed);
      case PORTFOLIO -> portfolio(size, ticks, seed);
      case BRIMS -> Plans.record(size / Tanks.PUMPS, ticks, seed);
    };
  }

  String label(int size) {
    return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT) + ", " + size;
  }

  /** Records a closed loop. A peer drives it, so that no change to Resolvent alters the ticks. */
  private static Workload control(int size, int ticks, long seed) {
    var cost = new TrackingCost(size / Tanks.PUMPS);
    double[][] terms = new double[ticks][size];
    var workload =
        new Workload(cost.hessian(), terms, -Tanks.SWING, Tanks.SWING, false, Tanks.PUMPS);
    var controller =
        new OjAlgoActiveSet(workload, new Settings(0, Map.of("system", "CG", "shift", "yes")));
    var tanks = new Tanks(seed);
    double[] plan = new double[size];
    for (int tick = -SETTLING_TICKS; tick < ticks; tick++) {
      double[] term = terms[Math.max(0, tick)];
      cost.linearTerm(tanks, term);
      controller.solve(term, plan);
      tanks.advance(plan[0], plan[1]);
    }
    return workload;
  }

  private static Workload portfolio(int size, int ticks, long seed) {
    var market = new Market(size, seed);
    double[][] terms = new double[ticks][size];
    for (double[] term : terms) {
      Arrays.setAll(term, asset -> -market.expectedReturn(asset));
      market.advance();
    }
    double[][] risk = market.covarianceTimes(Market.RISK_AVERSION);
    return new Workload(risk, terms, 0, Double.POSITIVE_INFINITY, true, 0);
  }
}
