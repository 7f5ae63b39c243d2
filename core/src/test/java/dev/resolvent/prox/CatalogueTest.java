package dev.resolvent.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Cases that can be checked by hand, extremes, and bad input. */
class CatalogueTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final Arena arena = Arena.ofAuto();

  @Test
  void setsByHand() {
    check(Prox.halfspace(vec(1, 1), 1), 1, vec(2, 1), 1, 0);
    check(Prox.halfspace(vec(1, 1), 1), 1, vec(-2, 1), -2, 1);
    check(Prox.hyperplane(vec(1, 1), 1), 1, vec(-2, 1), -1, 2);
    check(Prox.affine(matrix(1, 1, 0, 2, 2, 0), vec(2, 4), arena), 1, vec(3, 1, 7), 2, 0, 7);
    check(Prox.affine(matrix(0, 0, 0, 0, 0, 0), vec(0, 0), arena), 1, vec(3, 1, 7), 3, 1, 7);
    check(Prox.cappedSimplex(1, 0.5), 1, vec(3, 0.3, 0.2, -1), 0.5, 0.3, 0.2, 0);
    check(Prox.cutBox(vec(0, 0), vec(1, INF), vec(1, -1), -3), 1, vec(0, 0), 0, 3);
    check(Prox.l1Ball(1), 1, vec(1.5, -1, 0.1), 0.75, -0.25, 0);
    check(Prox.secondOrderCone(), 1, vec(0, 3, 4), 2.5, 1.5, 2);
    check(Prox.secondOrderCone(), 1, vec(-5, 3, 4), 0, 0, 0);
    check(Prox.isotonicCone(), 1, vec(1, 4, 3, 2, 5), 1, 3, 3, 3, 5);
  }

  @Test
  void functionsByHand() {
    check(Prox.l2(1), 2.5, vec(3, 4), 1.5, 2);
    check(Prox.linf(1), 2, vec(3, -2, 1), 1.5, -1.5, 1);
    check(Prox.max(), 2, vec(3, 2, -9), 1.5, 1.5, -9);
    check(Prox.groupLasso(new long[] {2, 1}, vec(2.5, 1)), 1, vec(3, 4, -0.5), 1.5, 2, 0);
    check(Prox.sparseGroupLasso(1, new long[] {2}, vec(2.5)), 1, vec(4, -5), 1.5, -2);
    check(Prox.slope(vec(3, 1, 1)), 1, vec(-4, 0.5, 5), -2.5, 0, 2.5);
    check(Prox.totalVariation(1), 1, vec(0, 0, 9, 5), 0.5, 0.5, 7, 6);
    check(Prox.huber(1), 2, vec(1.5, 3, 5, -4), 0.5, 1, 3, -2);
    check(Prox.hinge(1), 0.5, vec(-1, 0.75, 2), -0.5, 1, 2);
    check(Prox.pinball(0.25, 1), 4, vec(2, 0.5, -2, -5), 1, 0, 0, -2);
    check(Prox.logBarrier(), 2, vec(1, -1), 2, 1);
    check(Prox.entropy(), 2, vec(3, Math.E + 4), 1, Math.E);
    check(Prox.distance(Prox.ball(1)), 2, vec(3, 4), 1.8, 2.4);
  }

  @Test
  void hugeAndTinyEntriesAreNotLost() {
    check(Prox.cappedSimplex(1, 0.6), 1, vec(1e17, 1e17, 3), 0.5, 0.5, 0);
    check(Prox.cappedSimplex(1, 0.6), 1, vec(-1e300, 1e300, 0.25), 0, 0.6, 0.4);
    check(Prox.l1Ball(1), 1, vec(1e17, -1e17, 3), 0.5, -0.5, 0);
    check(Prox.l1Ball(1), 1, vec(1e308, -1e308), 0.5, -0.5);
    check(Prox.hyperplane(vec(1e200, 1e200), 2e200), 1, vec(1e17, 1e17), 1, 1);
    check(Prox.hyperplane(vec(1e-200, 1e-200), 2e-200), 1, vec(0, 0), 1, 1);
    check(Prox.l2(1), 2.5e200, vec(3e200, 4e200), 1.5e200, 2e200);
    check(Prox.secondOrderCone(), 1, vec(0, 1.2e308, 1.6e308), 1e308, 6e307, 8e307);
    check(Prox.isotonicCone(), 1, vec(1.7e308, 1.5e308), 1.6e308, 1.6e308);
    check(Prox.totalVariation(1), 1e100, vec(1, 2, 6), 3, 3, 3);
    check(Prox.totalVariation(1).conjugate(), 1, vec(1e17, 1e17, 0), 0.5, 0.5, -1);
    check(Prox.slope(vec(3, 1)).conjugate(), 1, vec(1e17, -1e17), 2, -2);
    check(Prox.l1(1).conjugate(), 1e-100, vec(1e300, -0.5), 1, -0.5);
    check(Prox.huber(1), 1e100, vec(3), 3e-100);
    check(Prox.logBarrier(), 1e-100, vec(-2, 0, 1e300), 5e-101, 1e-50, 1e300);
    check(Prox.logBarrier(), 1e-100, vec(-1e300), Double.MIN_VALUE);
    check(Prox.entropy(), 1e-100, vec(-1, 2, 1e300), 0, 2, 1e300);
  }

  /** The input is made from the answer, by the equation that defines the prox. */
  @Test
  void theEntropyAndItsConjugateAreAccurateAtEveryScale() {
    var random = new SplittableRandom(1);
    for (double step : new double[] {1e-100, 1e-9, 1, 1e9, 1e100}) {
      double[] x = random.doubles(300, -1, 1).map(t -> Math.exp(300 * t * t * t)).toArray();
      double[] v = Arrays.stream(x).map(t -> t + step * (1 + Math.log(t))).toArray();
      // Rounding ln x, of up to 300, in the input moves the answer by 300 ulp.
      assertClose(resolve(Prox.entropy(), step, vec(v)), x, 1e-12);
      double[] y = Arrays.stream(x).map(Math::log).filter(t -> Math.abs(t) > 0.1).toArray();
      v = Arrays.stream(y).map(t -> t + step * Math.exp(t - 1)).toArray();
      assertClose(resolve(Prox.entropy().conjugate(), step, vec(v)), y, 1e-12);
    }
  }

  @Test
  void aSetThatIsEmptyOnlyByRoundingIsItsOnePoint() {
    check(Prox.cutBox(vec(0, 0), vec(0.1, 0.7), vec(1, 1), 0.8), 1, vec(-3, 5), 0.1, 0.7);
    double[] even = new double[49];
    Arrays.fill(even, 1.0 / 49);
    check(Prox.cappedSimplex(1, 1.0 / 49), 1, Vec.allocate(arena, 49), even);
  }

  @Test
  void aSetRefusesAPointThatMissesItByMoreThanRounding() {
    for (Prox set :
        List.of(
            Prox.halfspace(vec(1, 1), 1),
            Prox.hyperplane(vec(1, 1), 1),
            Prox.affine(DenseMatrix.of(arena, new double[][] {{1, 1}}), vec(1), arena),
            Prox.cappedSimplex(1, 2),
            Prox.l1Ball(1),
            Prox.secondOrderCone().translate(vec(0.25, 0.25)),
            Prox.slope(vec(1, 0)).conjugate())) {
      assertThat(set.value(vec(0.5, 0.5))).isZero();
      assertThat(set.value(vec(0.5, 0.5 + 1e-12))).isInfinite();
    }
  }

  @Test
  void sortingFallsBackOnAHeap() {
    double[] x = new SplittableRandom(1).ints(500, 1, 90).asDoubleStream().toArray();
    var ranking = new Ranking(Workspace.of(arena), x.length);
    ranking.sizes.copyFrom(x);
    ranking.sort(0, x.length, 1);
    assertThat(ranking.sizes.toArray()).isSorted().containsExactlyInAnyOrder(x);
  }

  @Test
  void aUsersOwnProxGoesThroughTheCalculus() {
    Prox square =
        new Prox() {
          @Override
          public void resolve(double step, Vec in, Vec out) {
            out.fill(0); // wrong if it were given one vector for both
            out.setScaled(1 / (1 + 2 * step), in);
          }

          @Override
          public double value(Vec x) {
            return x.dot(x);
          }
        };
    check(square.scale(2).translate(vec(1)), 1, vec(6), 2);
    check(square.conjugate(), 2, vec(6), 3);
    check(square.conjugate(), 1e-100, vec(6), 6);
    assertThat(square.conjugate().conjugate()).isSameAs(square);
    assertThatThrownBy(() -> square.conjugate().value(vec(1)))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("override conjugate()");
  }

  @Test
  void changedDataAreFollowedAndCheckedBeforeEachSolve() {
    Vec b = vec(2, 4);
    Vec normal = vec(1, 0);
    ElasticNet lasso = Prox.l1(1);
    Workspace workspace = Workspace.of(arena);
    Resolvent bound =
        Prox.blocks(
                new long[] {3, 2, 1},
                Prox.affine(matrix(1, 1, 0, 2, 2, 0), b, arena),
                Prox.hyperplane(normal, 1),
                lasso.conjugate())
            .bind(workspace, 6);
    b.copyFrom(new double[] {4, 8});
    normal.copyFrom(new double[] {0, 2});
    lasso.update(3, 0);
    workspace.prepare();
    check(bound, 1, vec(0, 0, 7, 7, 7, 7), 2, 2, 7, 7, 0.5, 3);
    normal.fill(0);
    refused("the hyperplane is empty: normal is zero, but offset is 1.0", workspace::prepare);
    b.set(0, 5);
    refused("Ax = b has no solution", workspace::prepare);
  }

  @Test
  void badArgumentsAreNamed() {
    refused("normal[1] must be finite, but is NaN", () -> Prox.halfspace(vec(1, Double.NaN), 0));
    refused("the halfspace is empty", () -> Prox.halfspace(vec(0), -1));
    refused("out of range", () -> Prox.hyperplane(vec(1e-200), 1e200));
    refused(
        "depends on others", () -> Prox.affine(matrix(1, 1, 0, 1e-30, 1e-30, 0), vec(2, 0), arena));
    refused(
        "row 1 of A is zero, but b[1] = 1.0E-30",
        () -> Prox.affine(matrix(1, 1, 0, 0, 0, 0), vec(2, 1e-30), arena));
    refused(
        "runs from -1.0 to 2.0 on the box, but offset is 3.0",
        () -> Prox.cutBox(vec(0, 0), vec(1, 1), vec(2, -1), 3));
    refused("lower[0] = 2.0", () -> Prox.cutBox(vec(2), vec(1), vec(1), 1));
    refused(
        "2 entries of at most cap = 0.4", () -> resolve(Prox.cappedSimplex(1, 0.4), 1, vec(0, 0)));
    refused("weights[1] = 2.0 follows 1.0", () -> Prox.slope(vec(1, 2)));
    refused("weights[1] must be finite and not negative, but is -1.0", () -> Prox.l1(vec(1, -1)));
    refused(
        "sizes[1] must be at least 1, but is 0",
        () -> Prox.groupLasso(new long[] {1, 0}, vec(1, 1)));
    refused("2 sizes for 1 blocks", () -> Prox.blocks(new long[] {1, 1}, Prox.free()));
    refused(
        "has 2 variables, but is given 1",
        () -> Prox.blocks(new long[] {2}, Prox.free()).value(vec(1)));
    refused(
        "centre has 2 entries, but 1", () -> resolve(Prox.free().translate(vec(1, 2)), 1, vec(1)));
    refused("slope[0] must be finite", () -> Prox.free().tilt(vec(INF)));
    refused("factor must be positive", () -> Prox.free().scale(0));
    refused("quantile must be between 0 and 1, but is 2.0", () -> Prox.pinball(2, 1));
    refused("set must be a projection", () -> Prox.distance(Prox.l1(1)));
    refused("step must be positive, but is NaN", () -> resolve(Prox.entropy(), Double.NaN, vec(1)));
  }

  private static void refused(String message, Runnable call) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
  }

  private static void check(Resolvent resolvent, double step, Vec in, double... expected) {
    assertClose(resolve(resolvent, step, in), expected, 1e-14);
  }

  private static void assertClose(double[] actual, double[] expected, double relative) {
    for (int i = 0; i < expected.length; i++) {
      double allowed = relative * (expected[i] == 0 ? 1 : Math.abs(expected[i]));
      assertThat(actual[i]).as("entry %d", i).isCloseTo(expected[i], within(allowed));
    }
  }

  private static double[] resolve(Resolvent resolvent, double step, Vec v) {
    resolvent.resolve(step, v, v);
    return v.toArray();
  }

  private DenseMatrix matrix(double... twoRows) {
    return DenseMatrix.of(
        arena, new double[][] {Arrays.copyOf(twoRows, 3), Arrays.copyOfRange(twoRows, 3, 6)});
  }

  private Vec vec(double... values) {
    return Vec.of(arena, values);
  }
}
