package dev.resolvent.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class CournotTest {
  private final Cournot market = new Cournot(Arena.ofAuto());

  @Test
  void findsThePublishedEquilibrium() {
    assertThat(market.solver.solve(market.outputs)).isEqualTo(Status.SOLVED);
    assertThat(market.outputs.toArray())
        .containsExactly(new double[] {36.933, 41.818, 43.707, 42.659, 39.179}, within(1e-3));
  }

  @Test
  void noFirmGainsByChangingItsOutput() {
    var swing = new Drift(1, 2500, 2);
    for (int tick = 0; tick < 500; tick++) {
      assertEquilibrium(5000 + swing.get(0));
      swing.advance();
    }
  }

  @Test
  void theDearestFirmLeavesWhenDemandCollapsesAndReturnsAfterwards() {
    assertEquilibrium(300);
    assertThat(market.outputs.get(0)).isZero();
    assertEquilibrium(5000);
    assertThat(market.outputs.get(0)).isPositive();
  }

  private void assertEquilibrium(double demand) {
    market.update(demand);
    assertThat(market.solver.solve(market.outputs)).isEqualTo(Status.SOLVED);
    double[] q = market.outputs.toArray();
    double total = Arrays.stream(q).sum();
    for (int firm = 0; firm < q.length; firm++) {
      double others = total - q[firm];
      double profit = profit(firm, q[firm], others, demand);
      for (double change : new double[] {-10, -1e-4, 1e-4, 10}) {
        // Profit is concave, so its slope of at most the tolerance bounds the gain.
        assertThat(profit(firm, Math.max(0, q[firm] + change), others, demand))
            .isLessThanOrEqualTo(profit + 1e-6 * Math.abs(change) + 1e-12);
      }
    }
  }

  private static double profit(int firm, double q, double others, double demand) {
    double beta = 1.2 - 0.1 * firm;
    double cost =
        (10 - 2 * firm) * q
            + beta / (beta + 1) * Math.pow(5, -1 / beta) * Math.pow(q, 1 + 1 / beta);
    return q * Math.pow(demand / (q + others), 1 / 1.1) - cost;
  }
}
