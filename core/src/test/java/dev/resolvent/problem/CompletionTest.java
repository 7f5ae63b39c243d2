package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.method.Methods;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Svd;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompletionTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double UNKNOWN = Double.NaN;
  private static final double[] TINY = {5, 4, UNKNOWN, 4, UNKNOWN, 1, UNKNOWN, 1, 5};
  private static final double TINY_VALUE = 6.304329663;

  private final Arena arena = Arena.ofAuto();

  @ParameterizedTest
  @CsvSource({
    "false, auto",
    "true, auto",
    "false, pde",
    "true, acc-bd",
    "true, acc-sp-hpe",
    "true, korpelevich"
  })
  void theTinyInstanceReachesItsValueInEachForm(boolean saddleForm, String method) {
    Completion tiny = builder(3, TINY).mu(0.5).lower(1).upper(5).saddleForm(saddleForm).build();
    Solution solution =
        Solver.builder(tiny.inclusion()).method(Methods.named(method)).tolerance(1e-10).solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(tiny.objective(solution.x())).isCloseTo(TINY_VALUE, within(1e-8));
    assertThat(tiny.gap(solution.x())).isBetween(0.0, 1e-9);
    assertThat(tiny.matrix(solution.x()))
        .containsExactly(
            new double[] {4.786, 3.622, 1.322, 3.622, 2.740, 1, 1.322, 1, 4.5}, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "7, 9, 0.05, 1, 5, 0, false",
    "9, 7, 1, 1, 5, 0, false",
    "9, 7, 1, 1, 5, 0, true",
    "8, 8, 1, 2.5, 3.5, 3, false",
    "8, 8, 1, 2.5, 3.5, 3, true",
    "8, 8, 50, 1, 5, 0, false",
    "1, 9, 1, 1, 5, 3, false",
    "9, 1, 1, 1, 5, 0, false"
  })
  void theGapHoldsWhenRecomputed(
      int rows, int columns, double mu, double lower, double upper, double center, boolean saddle) {
    double[] r = ratings(rows * columns);
    Completion problem =
        builder(rows, r).mu(mu).lower(lower).upper(upper).center(center).saddleForm(saddle).build();
    Solution solution = Solver.builder(problem.inclusion()).tolerance(1e-9).solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);

    double[] x = problem.matrix(solution.x());
    assertThat(Arrays.stream(x)).allMatch(value -> value >= lower && value <= upper);
    double[] y = Arrays.copyOfRange(solution.x(), x.length, 2 * x.length);
    double shrink = Math.min(1, mu / singularValues(rows, y).get(0));
    double primal =
        mu * singularValues(rows, Arrays.stream(x).map(v -> v - center).toArray()).sum();
    double dual = 0;
    for (int at = 0; at < x.length; at++) {
      double price = shrink * y[at];
      boolean known = !Double.isNaN(r[at]);
      double z = known ? Math.clamp(r[at] - price, lower, upper) : price > 0 ? lower : upper;
      primal += known ? Math.pow(x[at] - r[at], 2) / 2 : 0;
      dual += (known ? Math.pow(z - r[at], 2) / 2 : 0) + (z - center) * price;
    }
    assertThat(problem.objective(solution.x())).isCloseTo(primal, within(1e-11 * primal));
    // This bound lacks the repair, which loses up to a few hundred times the gap.
    assertThat(primal - dual).isBetween(-1e-12 * primal, 1e-6 * primal);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noPointHasAGapBelowItsExcess(boolean saddleForm) {
    Completion tiny = builder(3, TINY).mu(0.5).lower(1).upper(5).saddleForm(saddleForm).build();
    double[] best = Solver.solve(tiny.inclusion()).x();
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double size = Math.pow(10, random.nextDouble(-4, 1));
      double[] point = Arrays.stream(best).map(v -> v + size * random.nextGaussian()).toArray();
      assertThat(tiny.gap(point))
          .isFinite()
          .isGreaterThanOrEqualTo(tiny.objective(point) - TINY_VALUE - 1e-8);
    }
    best[0] = Double.NaN;
    assertThat(tiny.gap(best)).isEqualTo(INFINITY);
  }

  /** With every entry known and no bound, the answer shrinks R's singular values by μ. */
  @Test
  void aFullMatrixGivesItsShrunkenSingularValues() {
    double[] r = new SplittableRandom(2).doubles(30, -3, 3).toArray();
    Completion problem = builder(5, r).mu(3).lower(-INFINITY).upper(INFINITY).build();
    double expected =
        Arrays.stream(singularValues(5, r).toArray())
            .map(s -> s > 3 ? 3 * s - 4.5 : s * s / 2)
            .sum();
    assertThat(solved(problem)).isCloseTo(expected, within(1e-6 * expected));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void boundsThatAreNotMetDoNotMatterHoweverWide(boolean saddleForm) {
    var settings = builder(7, ratings(63)).mu(1).center(3).saddleForm(saddleForm);
    double expected = solved(settings.lower(-4).upper(10).build());
    for (double bound : new double[] {1e9, Double.MAX_VALUE, INFINITY}) {
      assertThat(solved(settings.lower(-bound).upper(bound).build()))
          .isCloseTo(expected, within(1e-6 * expected));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneBoundMayBeMetWhileTheOtherIsInfinite(boolean saddleForm) {
    var settings = builder(7, ratings(63)).mu(2).lower(2).saddleForm(saddleForm);
    double expected = solved(settings.upper(10).build());
    assertThat(solved(settings.upper(INFINITY).build()))
        .isCloseTo(expected, within(1e-6 * expected));
    assertThat(solved(settings.lower(-INFINITY).build())).isLessThan(0.999 * expected);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-100, 1e-6, 1e6, 1e100})
  void theDefaultsFollowTheUnits(double unit) {
    double[] r = ratings(63);
    Completion plain = builder(7, r).build();
    Completion scaled = builder(7, Arrays.stream(r).map(v -> v * unit).toArray()).build();
    assertThat(scaled.mu() / unit).isCloseTo(plain.mu(), within(1e-12));
    assertThat(solved(scaled) / (unit * unit) / solved(plain)).isCloseTo(1, within(1e-6));
  }

  @Test
  void aBoundThatIsNotGivenIsTheRatingsOwnOrElseTheOther() {
    Completion plain = builder(3, TINY).build();
    assertThat(new double[] {plain.lower(), plain.upper()}).containsExactly(1, 5);
    assertThat(builder(3, TINY).lower(7).build().upper()).isEqualTo(7);
    assertThat(builder(3, TINY).upper(0).build().lower()).isZero();
  }

  @Test
  void equalRatingsAreSolved() {
    double[] r = {3, 3, UNKNOWN, 3};
    assertThat(solved(builder(2, r).mu(1).build())).isCloseTo(6, within(1e-9));
    assertThat(solved(builder(2, r).center(3).lower(1).upper(9).build())).isZero();
  }

  @Test
  void badInputIsRefusedByName() {
    int[] two = {0, 1};
    int[] same = {1, 1};
    double[] values = {1, 2};
    refused(
        () -> Completion.builder(2, 2, same, same, values), "entries 0 and 1 are both at (1, 1)");
    refused(() -> Completion.builder(2, 1, two, two, values), "entry 1, at (1, 1), lies outside");
    refused(() -> Completion.builder(2, 2, two, two, new double[1]), "there are 1 values");
    refused(() -> Completion.builder(0, 2, two, two, values), "rows must be at least 1");
    refused(() -> Completion.builder(99_999, 99_999, two, two, values), "has more than");
    refused(() -> builder(1, new double[] {1, INFINITY}), "value[1] must be finite");
    refused(() -> builder(1, new double[] {UNKNOWN}), "the number of values");
    refused(() -> builder(3, TINY).mu(0), "mu must be positive");
    refused(() -> builder(3, TINY).lower(Double.NaN), "lower must be");
    refused(() -> builder(3, TINY).upper(-INFINITY), "upper must be");
    refused(() -> builder(3, TINY).center(INFINITY), "center must be finite");
    refused(() -> builder(3, TINY).lower(3).upper(2).build(), "lower must be at most upper");
    refused(() -> builder(1, new double[] {1e200, -1e200}).build(), "too large");
    refused(() -> builder(3, TINY).lower(1e200).build(), "too large");
    refused(() -> builder(1, new double[] {1e-200, -1e-200}).build(), "too small");
    refused(() -> builder(3, TINY).build().matrix(new double[9]), "is given 9");
  }

  private static void refused(ThrowingCallable call, String cause) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }

  private static double solved(Completion problem) {
    Solution solution = Solver.builder(problem.inclusion()).maxIterations(20_000).solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    double objective = problem.objective(solution.x());
    assertThat(problem.gap(solution.x())).isLessThanOrEqualTo(1.001e-6 * objective);
    return objective;
  }

  /** Whole ratings from 1 to 5, of which about half are unknown. */
  private static double[] ratings(int size) {
    return new SplittableRandom(size)
        .ints(size, 1, 11)
        .mapToDouble(k -> k > 5 ? UNKNOWN : k)
        .toArray();
  }

  private static Completion.Builder builder(int rows, double[] byRows) {
    int columns = byRows.length / rows;
    int[] known =
        IntStream.range(0, byRows.length).filter(at -> !Double.isNaN(byRows[at])).toArray();
    return Completion.builder(
        rows,
        columns,
        IntStream.of(known).map(at -> at / columns).toArray(),
        IntStream.of(known).map(at -> at % columns).toArray(),
        IntStream.of(known).mapToDouble(at -> byRows[at]).toArray());
  }

  private Vec singularValues(int rows, double[] byRows) {
    int columns = byRows.length / rows;
    Svd svd = Svd.of(rows, columns, Workspace.of(arena));
    svd.decompose(DenseMatrix.wrap(Vec.of(arena, byRows).segment(), rows, columns, columns));
    return svd.values();
  }
}
