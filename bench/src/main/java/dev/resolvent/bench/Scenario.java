package dev.resolvent.bench;

import dev.resolvent.examples.Market;
import dev.resolvent.examples.Tanks;
import dev.resolvent.examples.TrackingCost;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** The examples' two quadratic programs, at any size, as seeded sequences of ticks. */
enum Scenario {
  CONTROL,
  PORTFOLIO;

  /** Ticks of the loop that are not recorded, so that a short run is not all start-up. */
  private static final int SETTLING_TICKS = 30;

  Workload workload(int size, int ticks, long seed) {
    return switch (this) {
      case CONTROL -> control(size, ticks, seed);
      case PORTFOLIO -> portfolio(size, ticks, seed);
    };
  }

  String label(int size) {
    return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT) + ", " + size;
  }

  /** Records a closed loop. A peer drives it, so that no change to Resolvent alters the ticks. */
  private static Workload control(int size, int ticks, long seed) {
    if (size % Tanks.PUMPS != 0) {
      throw new IllegalArgumentException("a plan for two pumps cannot have " + size + " variables");
    }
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
