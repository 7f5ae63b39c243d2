package dev.resolvent.examples;

import static dev.resolvent.examples.Tanks.SWING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PredictiveControlTest {
  /** The solver's tolerance, and the rounding of a difference of costs. */
  private static final double SLACK = 1e-6 + 1e-12;

  private final Tanks tanks = new Tanks(2);
  private final PredictiveControl control = new PredictiveControl(tanks, Arena.ofAuto());

  @Test
  void everyPlanIsOptimalForTheSimulatedCost() {
    int atABound = 0;
    for (int tick = 0; tick < 1000; tick++) {
      assertThat(control.solver.solve(control.plan)).isEqualTo(Status.SOLVED);
      double[] plan = control.plan.toArray();
      for (int i = 0; i < plan.length; i++) {
        // A central difference of a quadratic is its derivative.
        double slope = (cost(plan, i, 1) - cost(plan, i, -1)) / 2;
        double low = plan[i] == SWING ? Double.NEGATIVE_INFINITY : -SLACK;
        double high = plan[i] == -SWING ? Double.POSITIVE_INFINITY : SLACK;
        assertThat(plan[i]).isBetween(-SWING, SWING);
        assertThat(slope).isBetween(low, high);
        atABound += Math.abs(plan[i]) == SWING ? 1 : 0;
      }
      tanks.advance(plan[0], plan[1]);
      control.update();
    }
    assertThat(atABound).isPositive();
  }

  @Test
  void theLevelsUsuallyStayWithinTwoMillimetresOfTheirTargets() {
    double[] errors = new double[1000];
    for (int tick = 0; tick < errors.length; tick++) {
      control.solver.solve(control.plan);
      tanks.advance(control.plan.get(0), control.plan.get(1));
      control.update();
      errors[tick] = Math.hypot(tanks.level(0) - tanks.target(0), tanks.level(1) - tanks.target(1));
    }
    Arrays.sort(errors);
    assertThat(errors[errors.length / 2]).isLessThan(0.2);
  }

  /** Returns the cost of a plan with one input changed, by running the model through it. */
  private double cost(double[] plan, int index, double change) {
    double[] u = plan.clone();
    u[index] += change;
    double[] levels = IntStream.range(0, Tanks.LEVELS).mapToDouble(tanks::level).toArray();
    double sum = 0;
    for (int at = 0; at < u.length; at += 2) {
      Tanks.predict(levels, u[at], u[at + 1]);
      for (int i = 0; i < 2; i++) {
        sum +=
            Math.pow(levels[i] - tanks.target(i), 2) + TrackingCost.EFFORT * u[at + i] * u[at + i];
      }
    }
    return sum / 2;
  }
}
