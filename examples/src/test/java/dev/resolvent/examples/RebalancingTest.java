package dev.resolvent.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RebalancingTest {
  @ParameterizedTest
  @ValueSource(ints = {Rebalancing.ASSETS, 37})
  void everyShareHeldHasTheBestMarginalUtility(int assets) {
    var market = new Market(assets, 2);
    var portfolio = new Rebalancing(market, Arena.ofAuto());
    double[][] covariance = market.covarianceTimes(1);
    int unheld = 0;
    for (int tick = 0; tick < 500; tick++) {
      assertThat(portfolio.solver.solve(portfolio.weights)).isEqualTo(Status.SOLVED);
      double[] weights = portfolio.weights.toArray();
      double[] utility = new double[assets];
      for (int i = 0; i < assets; i++) {
        utility[i] = market.expectedReturn(i);
        for (int j = 0; j < assets; j++) {
          utility[i] -= Market.RISK_AVERSION * covariance[i][j] * weights[j];
        }
      }
      double best = Arrays.stream(utility).max().orElseThrow();
      assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-12));
      for (int i = 0; i < assets; i++) {
        if (weights[i] == 0) {
          unheld++;
        } else {
          assertThat(weights[i]).isPositive();
          // Each of the two utilities is within the tolerance of the budget's multiplier.
          assertThat(utility[i]).isCloseTo(best, within(2e-6));
        }
      }
      market.advance();
      portfolio.update();
    }
    assertThat(unheld).isPositive();
  }
}
