package dev.resolvent.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import org.junit.jupiter.api.Test;

class ConstrainedExamplesTest {
  private static final double TOLERANCE = 1e-6;

  @Test
  void bothMethodsFindEachClosedForm() throws Exception {
    assertThat(FreshJvm.run(ClosedForms.class.getName()))
        .filteredOn(line -> line.contains(" SOLVED: "))
        .hasSize(10)
        .map(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .allMatch(error -> error <= TOLERANCE);
  }

  /** Only the multiplier's residual is then large, so the first move meets no curvature. */
  @Test
  void aSuddenCutOfTheCapacityIsSolved() {
    for (int capacity = 1; capacity <= 10; capacity++) {
      try (Arena arena = Arena.ofConfined()) {
        var market = new SharedCapacity(arena);
        assertThat(market.tick(capacity)).isEqualTo(Status.SOLVED);
        assertThat(market.solver.evaluations()).isLessThan(1000);
        assertThat(market.gauge.multiplier(0, 0)).isCloseTo(90.0 - 2 * capacity, within(1e-4));
      }
    }
  }

  @Test
  void noFirmGainsByChangingItsOutputAtTheFees() {
    double[] costs = {10, 20, 30};
    double[] grams = {3e4, 2e4, 1e4};
    try (Arena arena = Arena.ofConfined()) {
      var market = new SharedCapacity(arena);
      int bothBind = 0;
      for (int capacity = 70; capacity >= 5; capacity--) {
        assertThat(market.tick(capacity)).isEqualTo(Status.SOLVED);
        double[] q = market.point.toArray();
        double total = q[0] + q[1] + q[2];
        double forCapacity = market.gauge.multiplier(0, 0);
        double forGram = market.gauge.multiplier(1, 0);
        double emitted = 0;
        for (int i = 0; i < 3; i++) {
          double loss = costs[i] - 100 + total + q[i] + forCapacity + forGram * 2 * grams[i] * q[i];
          assertThat(Math.min(q[i], loss)).isCloseTo(0, within(TOLERANCE));
          emitted += grams[i] * q[i] * q[i];
        }
        assertThat(Math.min(forCapacity, capacity - total)).isCloseTo(0, within(1e-4));
        assertThat(Math.min(forGram * 1e6, 20 - emitted / 1e6)).isCloseTo(0, within(1e-4));
        assertThat(market.gauge.worstViolation()).isLessThanOrEqualTo(TOLERANCE);
        bothBind += forCapacity > 0 && forGram > 0 ? 1 : 0;
      }
      assertThat(bothBind).isBetween(1, 30);
    }
  }
}
