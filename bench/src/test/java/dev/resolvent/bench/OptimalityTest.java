package dev.resolvent.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** With Q = I the minimum is the projection of −c, and the error is the distance from it. */
class OptimalityTest {
  private static final double[][] IDENTITY = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  private static final double[][] TERM = {{-1.25, -0.75, 2}};

  private final Workload box = new Workload(IDENTITY, TERM, -1, 1, false, 0);
  private final Workload simplex =
      new Workload(IDENTITY, TERM, 0, Double.POSITIVE_INFINITY, true, 0);

  @Test
  void isZeroAtTheMinimum() {
    assertThat(error(box, 1, 0.75, -1)).isZero();
    assertThat(error(simplex, 0.75, 0.25, 0)).isZero();
  }

  @Test
  void seesAWorsePointAndAnInfeasibleOne() {
    assertThat(error(box, 0.7, 0.35, -1)).isCloseTo(0.5, within(1e-15));
    assertThat(error(box, 1.25, 0.75, -1)).isEqualTo(0.25);
    assertThat(error(simplex, 0.75, 0.5, 0)).isEqualTo(0.25);
  }

  @Test
  void isInfiniteWithoutAnAnswer() {
    assertThat(error(box, Double.NaN, 0, 0)).isInfinite();
    assertThat(error(simplex, Double.NaN, 0, 0)).isInfinite();
  }

  private static double error(Workload workload, double... x) {
    return Optimality.error(workload, 0, x);
  }
}
