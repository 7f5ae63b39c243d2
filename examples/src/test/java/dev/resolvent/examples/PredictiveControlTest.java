package dev.resolvent.examples;

import static dev.resolvent.examples.Horizon.STAGE;
import static dev.resolvent.examples.PredictiveControl.STAGES;
import static dev.resolvent.examples.PredictiveControl.VARIABLES;
import static dev.resolvent.examples.Tanks.LEVELS;
import static dev.resolvent.examples.Tanks.PUMPS;
import static dev.resolvent.examples.Tanks.SWING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PredictiveControlTest {
  /** The solver's tolerance of 1e-8 is relative to data of a size near 10. */
  private static final double SLACK = 1e-6;

  private final Tanks tanks = new Tanks(2);
  private final PredictiveControl control = new PredictiveControl(tanks, Arena.ofAuto());

  @Test
  void everyPlanIsOptimalForTheSimulatedCostAndEveryLimitBinds() {
    int[] pressed = new int[STAGE];
    for (int tick = 0; tick < 2000; tick++) {
      assertThat(control.solver.solve(control.plan)).isEqualTo(Status.SOLVED);
      double[] plan = control.plan.toArray();
      for (int i = 0; i < plan.length; i++) {
        // A central difference of a quadratic is its derivative.
        double slope = (lagrangian(plan, i, 1) - lagrangian(plan, i, -1)) / 2;
        if (i >= VARIABLES) {
          assertThat(slope).as("an equation's residual").isCloseTo(0, within(SLACK));
        } else {
          assertThat(plan[i]).isBetween(Horizon.lower(i), Horizon.upper(i));
          double room = slope > 0 ? plan[i] - Horizon.lower(i) : Horizon.upper(i) - plan[i];
          assertThat(Math.abs(slope) * Math.min(room, 1)).as("the gain left").isLessThan(SLACK);
          pressed[i % STAGE] += Math.abs(slope) > 1e-3 ? 1 : 0;
        }
      }
      advance();
    }
    assertThat(Arrays.stream(pressed)).allMatch(count -> count > 20);
  }

  @Test
  void theLevelsUsuallyFollowTheirTargetsAndOnlyADisturbancePassesABrim() {
    double[] errors = new double[1000];
    for (int tick = 0; tick < errors.length; tick++) {
      control.solver.solve(control.plan);
      advance();
      errors[tick] = Math.hypot(tanks.level(0) - tanks.target(0), tanks.level(1) - tanks.target(1));
      double[] stopped = levels();
      Tanks.predict(stopped, -SWING, -SWING);
      for (int tank = 0; tank < LEVELS; tank++) {
        assertThat(tanks.level(tank)).isLessThan(Horizon.brim(tank) + 0.1);
        assertThat(stopped[tank]).as("with the pumps off").isLessThan(Horizon.brim(tank) - 0.3);
      }
    }
    Arrays.sort(errors);
    assertThat(errors[errors.length / 2]).isLessThan(0.2);
  }

  @Test
  void theWarmStartIsTheLastPlanAndItsMultipliersOneStageOn() {
    control.solver.solve(control.plan);
    double[] last = control.plan.toArray();
    advance();
    assertThat(control.plan.get(0)).isEqualTo(last[STAGE]).isNotEqualTo(last[0]);
    assertThat(control.plan.get(VARIABLES - 1)).isEqualTo(last[VARIABLES - 1]);
    assertThat(control.plan.get(VARIABLES))
        .isEqualTo(last[VARIABLES + LEVELS])
        .isNotEqualTo(last[VARIABLES]);
  }

  private void advance() {
    tanks.advance(control.plan.get(0), control.plan.get(1));
    control.update();
  }

  private double[] levels() {
    return IntStream.range(0, LEVELS).mapToDouble(tanks::level).toArray();
  }

  /** Returns the Lagrangian with one entry of the plan changed, by running the tanks' own model. */
  private double lagrangian(double[] plan, int index, double change) {
    double[] z = plan.clone();
    z[index] += change;
    double[] expected = levels();
    double sum = 0;
    for (int stage = 0; stage < STAGES; stage++) {
      int at = stage * STAGE;
      Tanks.predict(expected, z[at], z[at + 1]);
      for (int tank = 0; tank < LEVELS; tank++) {
        double level = z[at + PUMPS + tank];
        sum -= z[VARIABLES + stage * LEVELS + tank] * (level - expected[tank]);
        expected[tank] = level;
      }
      for (int i = 0; i < PUMPS; i++) {
        sum += Math.pow(expected[i] - tanks.target(i), 2) / 2;
        sum += Horizon.EFFORT * z[at + i] * z[at + i] / 2;
      }
    }
    return sum;
  }
}
