package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.resolvent.offheap.SymmetricEigen;
import dev.resolvent.offheap.Vec;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrecisionTest {
  @AutoClose private final Arena arena = Arena.ofConfined();

  @ParameterizedTest
  @CsvSource({
    "false, auto, 1",
    "false, auto, 1e6",
    "false, auto, 1e-6",
    "false, pde, 1",
    "false, fista, 1",
    "true, auto, 1",
    "true, pdhg, 1e6",
    "true, pdhg, 1e-6",
    "true, pde, 1"
  })
  void theTinyInstanceHasItsValueAndZerosInAnyUnits(boolean saddle, String method, double scale) {
    Precision problem =
        Precision.builder(Covariances.tiny(scale, arena))
            .lambda(0.2 * scale)
            .saddleForm(saddle)
            .build(arena);
    double[] point = Covariances.solve(problem.inclusion(), method, 1e-9);
    assertThat(problem.objective(point))
        .isCloseTo(1.8605657168 + 3 * Math.log(scale), within(1e-8));
    assertThat(problem.gap(point)).isBetween(0.0, 3e-9);
    double[] x = Arrays.stream(problem.estimate(point).matrix()).map(v -> v * scale).toArray();
    assertThat(x)
        .containsExactly(new double[] {1.25, -0.625, 0, -0.625, 1.5625, 0, 0, 0, 2}, within(2e-4));
    assertThat(new double[] {x[2], x[5], x[6], x[7]}).containsOnly(0);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 200, 0, 0.5", "false, 200, 0, 0.05", "false, 200, 0, 0", "false, 10, 0, 0.3",
    "false, 10, 0, 1e-3", "false, 2, 0, 0.05", "false, 12, 3, 0.1", "false, 60, 8, 0.1",
    "true, 200, 0, 0.5", "true, 10, 0, 0.3"
  })
  void theAnswerMeetsTheOptimalityConditions(
      boolean saddle, int samples, int decades, double lambda) {
    int n = 24;
    Covariance s = Covariances.random(samples, n, decades, samples, arena);
    Precision problem = Precision.builder(s).lambda(lambda).saddleForm(saddle).build(arena);
    var estimate = problem.estimate(Covariances.solve(problem.inclusion(), "auto", 1e-12));
    double[] x = estimate.matrix();
    double[][] scaled = new double[n][n];
    double objective = 0;
    for (int at = 0; at < n * n; at++) {
      int i = at / n;
      int j = at % n;
      assertThat(x[at]).isEqualTo(x[j * n + i]);
      scaled[i][j] = x[at] * Math.sqrt(s.get(i, i) * s.get(j, j));
      objective +=
          s.get(i, j) * x[at] + (i == j ? Math.log(s.get(i, i)) : lambda * Math.abs(x[at]));
    }
    SymmetricEigen eigen = Covariances.eigen(scaled, arena);
    objective -= Arrays.stream(eigen.values().toArray()).map(Math::log).sum();
    assertThat(estimate.objective()).isCloseTo(objective, within(1e-9));
    for (int at = 0; at < n * n; at++) {
      int i = at / n;
      int j = at % n;
      double unit = Math.sqrt(s.get(i, i) * s.get(j, j));
      double pull = -s.get(i, j) / unit;
      for (int k = 0; k < n; k++) {
        pull += eigen.vectors().get(k, i) * eigen.vectors().get(k, j) / eigen.values().get(k);
      }
      // X⁻¹ − S is a subgradient of the penalty.
      double bound = i == j ? 0 : lambda / unit;
      assertThat(pull)
          .isCloseTo(bound * Math.signum(x[at]), within(1e-4 + (x[at] == 0 ? bound : 0)));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anUnfinishedSolveHasADefiniteAnswerWithinItsGap(boolean saddle) {
    var settings = Precision.builder(Covariances.random(10, 18, 0, 1, arena)).lambda(0.05);
    Precision exact = settings.build(arena);
    double least = exact.objective(Covariances.solve(exact.inclusion(), "auto", 1e-11));
    Precision problem = settings.saddleForm(saddle).build(arena);
    for (int steps : new int[] {1, 3, 8}) {
      Solution early = Solver.builder(problem.inclusion()).maxIterations(steps).solve();
      var estimate = problem.estimate(early.x());
      assertThat(estimate.objective()).isFinite().isBetween(least, least + estimate.gap());
      assertThat(early.residual()).isCloseTo(estimate.gap() / 18, within(1e-10));
    }
  }

  @Test
  void aWarmSolveAllocatesNothing() {
    Inclusion problem =
        Precision.builder(Covariances.random(10, 20, 0, 1, arena)).build(arena).inclusion();
    Solver solver = Solver.builder(problem).build(arena);
    Vec x = Vec.allocate(arena, problem.dimension());
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = -1;
    for (int round = 0; round < 100_000 && allocated != 0; round++) {
      problem.start(x);
      solver.reset();
      long before = threads.getCurrentThreadAllocatedBytes();
      solver.solve(x);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(solver.iterations()).isGreaterThan(10);
    assertThat(allocated).isZero();
  }

  @Test
  void theDefaultPenaltyFollowsTheUnits() {
    assertThat(Precision.builder(Covariances.tiny(100, arena)).build(arena).lambda()).isEqualTo(15);
  }

  @Test
  void aProblemWithoutAnAnswerIsRefused() {
    Covariance singular = Covariances.random(6, 6, 0, 1, arena);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Precision.builder(singular).lambda(0).build(arena))
        .withMessageContaining("singular");
    Covariance constant = Covariances.of(new double[][] {{1, 0}, {0, 0}}, arena);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Precision.builder(constant).build(arena))
        .withMessageContaining("column 2 is constant");
    assertThatIllegalArgumentException().isThrownBy(() -> Precision.builder(singular).lambda(-1));
  }
}
