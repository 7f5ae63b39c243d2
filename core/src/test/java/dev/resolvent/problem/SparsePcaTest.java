package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import java.lang.foreign.Arena;
import java.util.Arrays;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparsePcaTest {
  @AutoClose private final Arena arena = Arena.ofConfined();

  @ParameterizedTest
  @CsvSource({
    "false, auto, 1",
    "false, auto, 1e6",
    "false, auto, 1e-6",
    "true, auto, 1",
    "true, pdhg, 1e6",
    "true, pdhg, 1e-6",
    "true, pde, 1"
  })
  void theTinyInstanceHasItsValueAndZeroInAnyUnits(boolean saddle, String method, double scale) {
    SparsePca problem =
        SparsePca.builder(Covariances.tiny(scale, arena))
            .rho(0.2 * scale)
            .saddleForm(saddle)
            .build(arena);
    double[] point = Covariances.solve(problem.inclusion(), method, 1e-9);
    assertThat(problem.objective(point) / scale).isCloseTo(-1.1123105626, within(1e-8));
    assertThat(problem.gap(point) / scale).isBetween(0.0, 2e-9);
    SparsePca.Component found = problem.component(point);
    assertThat(found.loadings())
        .containsExactly(new double[] {Math.sqrt(0.6213), Math.sqrt(0.3787), 0}, within(1e-4));
    assertThat(found.loadings()[2]).isZero();
    assertThat(found.weight()).isEqualTo(1);
  }

  /** The published form's point holds a certificate that needs nothing but an eigenvalue. */
  @ParameterizedTest
  @CsvSource({"100, 0, 0.9", "100, 0, 0.3", "100, 0, 0.02", "5, 0, 0.4", "30, 2, 3", "30, 0, 50"})
  void bothFormsReachTheDualBound(int samples, int decades, double rho) {
    int n = 18;
    Covariance s = Covariances.random(samples, n, decades, samples, arena);
    SparsePca published = SparsePca.builder(s).rho(rho).saddleForm(true).build(arena);
    double[] point = Covariances.solve(published.inclusion(), "auto", 1e-9);
    double[][] penalised = Covariances.entries(s);
    for (int at = 0; at < n * n; at++) {
      assertThat(point[n * n + at]).isBetween(-1.0, 1.0);
      penalised[at / n][at % n] -= rho * point[n * n + at];
    }
    double bound = Covariances.eigen(penalised, arena).values().get(n - 1);

    SparsePca problem = SparsePca.builder(s).rho(rho).build(arena);
    var found = problem.component(Covariances.solve(problem.inclusion(), "auto", 1e-9));
    double[] x = found.loadings();
    double variance = 0;
    for (int at = 0; at < n * n; at++) {
      variance += s.get(at / n, at % n) * x[at / n] * x[at % n];
    }
    double length = Arrays.stream(x).map(Math::abs).sum();
    var close = within(1e-8 * (bound + rho));
    assertThat(Arrays.stream(x).map(v -> v * v).sum()).isCloseTo(1, within(1e-14));
    assertThat(Arrays.stream(x).max().orElseThrow())
        .isGreaterThan(-Arrays.stream(x).min().orElseThrow());
    assertThat(found.variance()).isCloseTo(variance, close);
    assertThat(found.objective())
        .isCloseTo(rho * length * length - variance, close)
        .isCloseTo(-bound, close);
    assertThat(published.component(point).loadings()).containsExactly(x, within(1e-6));
    assertThat(Arrays.stream(x)).allMatch(v -> v == 0 || Math.abs(v) > 1e-6);
  }

  /** On a ring of variables, a mix of directions does better than any one. */
  @Test
  void aRelaxationThatIsNotTightSaysSo() {
    int n = 13;
    double[][] s = new double[n][n];
    for (int at = 0; at < (n - 1) * (n - 1); at++) {
      int i = at / (n - 1);
      int j = at % (n - 1);
      s[i][j] = Math.pow(0.6, Math.min(Math.abs(i - j), n - 1 - Math.abs(i - j)));
    }
    s[n - 1][n - 1] = 0.5;
    SparsePca problem =
        SparsePca.builder(Covariances.of(s, arena)).rho(0.15).saddleForm(true).build(arena);
    var found = problem.component(Covariances.solve(problem.inclusion(), "auto", 1e-8));
    assertThat(found.weight()).isLessThan(0.9);
    assertThat(found.loadings()[n - 1]).isZero();
    // The soft-thresholded S is a circulant, and its row sum bounds the value.
    double bound = Arrays.stream(s[0]).map(entry -> Math.max(entry - 0.15, 0)).sum();
    assertThat(-found.objective()).isLessThanOrEqualTo(bound);
    double length = Arrays.stream(found.loadings()).map(Math::abs).sum();
    assertThat(found.objective()).isLessThan(0.15 * length * length - found.variance() - 1e-3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void withoutAPenaltyItIsTheFirstPrincipalComponent(boolean saddle) {
    Covariance s = Covariances.random(300, 12, 0, 1, arena);
    SparsePca problem = SparsePca.builder(s).rho(0).saddleForm(saddle).build(arena);
    assertThat(-problem.objective(Covariances.solve(problem.inclusion(), "auto", 1e-10)))
        .isCloseTo(Covariances.eigen(Covariances.entries(s), arena).values().get(11), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTieGivesOneOfTheBestDirections(boolean saddle) {
    Covariance s = Covariances.of(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, arena);
    SparsePca problem = SparsePca.builder(s).rho(1).saddleForm(saddle).build(arena);
    var found = problem.component(Covariances.solve(problem.inclusion(), "auto", 1e-9));
    assertThat(found.loadings()).containsExactlyInAnyOrder(1, 0, 0);
    assertThat(found.objective()).isZero();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void theGapOfAnUnfinishedSolveBoundsItsError(long seed) {
    SparsePca problem = SparsePca.builder(Covariances.random(40, 18, 0, seed, arena)).build(arena);
    double least = problem.objective(Covariances.solve(problem.inclusion(), "auto", 1e-7));
    Solution early = Solver.builder(problem.inclusion()).maxIterations(1).solve();
    assertThat(problem.objective(early.x()) - least).isBetween(-1e-6, problem.gap(early.x()));
  }

  @Test
  void aVastPenaltyLeavesTheVariableOfTheLargestVariance() {
    SparsePca problem = SparsePca.builder(Covariances.tiny(1, arena)).rho(1e30).build(arena);
    assertThat(problem.component(Covariances.solve(problem.inclusion(), "auto", 1e-9)).loadings())
        .containsExactly(1, 0, 0);
  }

  @Test
  void constantDataAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparsePca.builder(Covariances.of(new double[2][2], arena)).build(arena))
        .withMessageContaining("constant");
  }
}
