package dev.resolvent.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.examples.Horizon;
import dev.resolvent.examples.Tanks;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlansTest {
  private static final Plans PLANS = Plans.record(5, 1500, 1);

  @Test
  void theBrimsBindOnSomeTicksButNotAtFirst() {
    assertThat(PLANS.brimBinds(0)).isFalse();
    assertThat(IntStream.range(0, 1500).filter(PLANS::brimBinds).count()).isBetween(100L, 750L);
  }

  @Test
  void anExactPlanRunThroughTheModelMeetsTheSparseFormsRowsAndBounds() {
    Form sparse = PLANS.in(true).form();
    for (int tick = 0; tick < PLANS.ticks(); tick += 7) {
      double[] levels = Arrays.copyOf(PLANS.situations()[tick], Tanks.LEVELS);
      double[] x = new double[sparse.variables()];
      for (int stage = 0; stage < sparse.stages(); stage++) {
        int at = stage * Horizon.STAGE;
        System.arraycopy(PLANS.optima()[tick], stage * Tanks.PUMPS, x, at, Tanks.PUMPS);
        Tanks.predict(levels, x[at], x[at + 1]);
        System.arraycopy(levels, 0, x, at + Tanks.PUMPS, Tanks.LEVELS);
      }
      double[] term = sparse.term(PLANS.situations()[tick]);
      assertThat(Form.times(sparse.rows(), x))
          .containsExactly(Arrays.copyOfRange(term, x.length, term.length), within(1e-12));
      for (int j = 0; j < x.length; j++) {
        assertThat(x[j]).isBetween(sparse.lower()[j] - 1e-10, sparse.upper()[j] + 1e-10);
      }
    }
  }

  @Test
  void theErrorIsTheDistanceFromTheExactPlan() {
    double[] answer = PLANS.optima()[9].clone();
    answer[0] += 0.3;
    answer[9] -= 0.4;
    assertThat(PLANS.error(9, answer)).isCloseTo(0.5, within(1e-14));
    answer[1] = Double.NaN;
    assertThat(PLANS.error(9, answer)).isInfinite();
  }
}
