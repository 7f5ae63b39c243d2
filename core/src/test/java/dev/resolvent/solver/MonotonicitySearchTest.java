package dev.resolvent.solver;

import static dev.resolvent.solver.OperatorChecks.findNonMonotonePair;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.ArrayOperator;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.OperatorChecks.NonMonotonePair;
import java.lang.foreign.Arena;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MonotonicitySearchTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);
  private static final Prox FREE = Prox.free();

  static Stream<Arguments> faulty() {
    return Stream.of(
        arguments(
            "a saddle with a wrong sign", 2, FREE, 0, matrix(new double[][] {{0, 1}, {1, 0}})),
        arguments("half a saddle", 2, FREE, 0, matrix(new double[][] {{0, 1}, {0, 0}})),
        arguments("SUN", 1000, Prox.box(0, 100), 0, (ArrayOperator) MonotonicitySearchTest::sun),
        arguments("one in 300", 300, FREE, 0, hidden(300, -0.01, 0, 1)),
        arguments("one in 200, under a rotation", 200, FREE, 0, hidden(200, -0.01, 1000, 1)),
        arguments("one in 200, ill-conditioned", 200, FREE, 0, hidden(200, -1, 0, 1e6)),
        arguments("one in 100, at a corner", 100, Prox.orthant(), 0, hidden(100, -0.01, 1, 1)),
        arguments("one in 50, on a simplex", 50, Prox.simplex(1), 0, hidden(50, -1, 1, 1)),
        arguments("one in 50, in a ball", 50, Prox.ball(1e-3), 0, hidden(50, -0.01, 1, 1)),
        arguments("one in 20,000", 20_000, FREE, 0, hidden(20_000, -0.1, 0, 1)),
        arguments("badly scaled", 30, FREE, 0, scaled(30, hidden(30, -0.1, 1, 1))),
        arguments("only far away", 3, FREE, 0, each(t -> t - 1e-9 * t * t * t)),
        arguments("only close by", 3, FREE, 7, each(t -> t - 1e-4 * Math.tanh(1e5 * (t - 7)))),
        arguments("a jump", 1, FREE, 0, each(t -> t - Math.signum(t - 0.3))),
        arguments("far from zero", 2, Prox.box(1e9, 1e9 + 1), 1e9, each(t -> 1e9 - t)),
        arguments("beside a large constant", 2, Prox.box(0, 1), 0, each(t -> 1e9 - t)),
        arguments("tiny", 2, FREE, 0, each(t -> -1e-100 * t)),
        arguments("partly undefined", 40, FREE, 1, each(t -> -Math.log(t))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faulty")
  void findsAPairThatExactArithmeticConfirms(
      String name, int n, Prox set, double centre, ArrayOperator f) {
    for (int seed = 0; seed < SEEDS; seed++) {
      var found = findNonMonotonePair(Inclusion.ofArrays(n, f, set), filled(n, centre), seed);
      assertThat(found).as(name).isPresent();
      double[] a = found.get().points().first();
      double[] b = found.get().points().second();
      double[] atA = new double[n];
      double[] atB = new double[n];
      f.apply(a, atA);
      f.apply(b, atB);
      BigDecimal product = BigDecimal.ZERO;
      for (int i = 0; i < n; i++) {
        product = product.add(less(atA[i], atB[i]).multiply(less(a[i], b[i])));
      }
      assertThat(product).isNegative();
      assertThat(found.get().innerProduct() / product.doubleValue()).isBetween(0.99, 1.01);
      try (Arena arena = Arena.ofConfined()) {
        assertThat(set.value(Vec.of(arena, a))).isZero();
        assertThat(set.value(Vec.of(arena, b))).isZero();
      }
    }
  }

  static Stream<Arguments> monotone() {
    ArrayOperator skew = matrix(skew(20, 1));
    ArrayOperator cancelling =
        (x, f) -> {
          f[0] = (x[1] + 1e12) - 1e12;
          f[1] = -x[0];
        };
    ArrayOperator single =
        (x, f) -> {
          f[0] = 3.1f * (float) x[1];
          f[1] = -3.1f * (float) x[0];
        };
    ArrayOperator offset =
        (x, f) -> {
          skew.apply(x, f);
          Arrays.setAll(f, i -> f[i] + 1e13 * (i % 3));
        };
    ArrayOperator rankOne =
        (x, f) -> {
          double sum = x[0] / 3 + 0.7 * x[1] - 1e3 * x[2];
          f[0] = 1e9 * sum / 3;
          f[1] = 1e9 * sum * 0.7;
          f[2] = 1e9 * sum * -1e3;
        };
    return Stream.of(
        arguments("skew", 20, FREE, 0, skew),
        arguments("skew, far from zero", 20, FREE, 1e10, skew),
        arguments("skew, on a simplex", 20, Prox.simplex(1), 0, skew),
        arguments("skew, badly scaled", 20, Prox.orthant(), 0, scaled(20, skew)),
        arguments("skew, beside large constants", 20, FREE, 0, offset),
        arguments("skew, with hidden cancellation", 2, FREE, 0, cancelling),
        arguments("skew, in single precision", 2, FREE, 1, single),
        arguments("singular", 40, Prox.ball(5), 0, hidden(40, 0, 1, 1e6)),
        arguments("rank one", 3, FREE, 0, rankOne),
        arguments("constant", 3, FREE, 0, each(_ -> 2)),
        arguments("overflowing", 5, FREE, 0, each(Math::exp)),
        arguments("a cube multiplied out", 1, FREE, 1, each(t -> ((t - 3) * t + 3) * t - 1)),
        arguments("a step", 4, FREE, 0, each(Math::signum)),
        arguments("partly undefined", 10, FREE, 1, each(Math::log)),
        arguments("monotone on its set alone", 10, Prox.orthant(), 0, each(t -> t * t)),
        arguments("a single point", 2, Prox.box(1, 1), 0, each(t -> -t)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("monotone")
  void roundingRaisesNoAlarm(String name, int n, Prox set, double centre, ArrayOperator f) {
    for (int seed = 0; seed < SEEDS; seed++) {
      assertThat(findNonMonotonePair(Inclusion.ofArrays(n, f, set), filled(n, centre), seed))
          .as(name)
          .isEmpty();
    }
  }

  @Test
  void theSameCallGivesTheSamePairAndAShortMessage() {
    Inclusion problem =
        Inclusion.ofArrays(
            100, (x, f) -> Arrays.setAll(f, i -> i == 41 ? -x[i] : x[i]), Prox.free());
    NonMonotonePair pair = findNonMonotonePair(problem).orElseThrow();
    assertThat(findNonMonotonePair(problem).orElseThrow().points().first())
        .containsExactly(pair.points().first());
    assertThat(pair.toString())
        .contains("not monotone", "= " + pair.innerProduct(), "and 94 more]")
        .contains("entry 41: " + pair.points().first()[41]);
  }

  @Test
  void aSearchThatCouldTryNothingSaysSo() {
    Inclusion undefined = Inclusion.ofArrays(200, each(_ -> Double.NaN), FREE);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> findNonMonotonePair(undefined))
        .withMessageContaining("not finite at any point");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> findNonMonotonePair(undefined, new double[3], 0))
        .withMessageContaining("the point");
  }

  private static void sun(double[] x, double[] f) {
    for (int i = 0; i < x.length; i++) {
      double before = i > 0 ? x[i - 1] : 0;
      double after = i + 1 < x.length ? x[i + 1] : 0;
      f[i] = before * before + x[i] * (x[i] + before + after + 4) + before - 2 * after - 1;
    }
  }

  /** Has eigenvalues from 1 to 1 + spread but for one, in a dense basis, plus a skew part. */
  private static ArrayOperator hidden(int n, double odd, double rotation, double spread) {
    double[] mirror = new SplittableRandom(n).doubles(n, -1, 1).toArray();
    double[] u = new SplittableRandom(n + 1).doubles(n, -1, 1).toArray();
    ArrayOperator skew = rotation == 0 ? (_, _) -> {} : matrix(skew(n, rotation));
    return (x, f) -> {
      skew.apply(x, f);
      double along = Probe.dot(u, x) / Probe.dot(u, u);
      double[] y = without(mirror, 2, without(u, 1, x));
      for (int i = 0; i < n; i++) {
        y[i] *= 1 + spread * i * i / n / n;
      }
      double[] z = without(u, 1, without(mirror, 2, y));
      Arrays.setAll(f, i -> f[i] + z[i] + odd * along * u[i]);
    };
  }

  private static double[] without(double[] u, double times, double[] x) {
    return Probe.plus(x, -times * Probe.dot(u, x) / Probe.dot(u, u), u);
  }

  /** Returns D·F(Dx), with D from 1e-5 to 1e5. */
  private static ArrayOperator scaled(int n, ArrayOperator inner) {
    double[] d = new SplittableRandom(2).doubles(n, -5, 5).map(p -> Math.pow(10, p)).toArray();
    return (x, f) -> {
      double[] y = new double[n];
      Arrays.setAll(y, i -> d[i] * x[i]);
      inner.apply(y, f);
      Arrays.setAll(f, i -> d[i] * f[i]);
    };
  }

  private static double[][] skew(int n, double size) {
    var random = new SplittableRandom(3);
    double[][] m = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        m[i][j] = size * random.nextGaussian();
        m[j][i] = -m[i][j];
      }
    }
    return m;
  }

  private static ArrayOperator matrix(double[][] m) {
    return (x, f) -> Arrays.setAll(f, i -> Probe.dot(m[i], x));
  }

  private static ArrayOperator each(DoubleUnaryOperator entry) {
    return (x, f) -> Arrays.setAll(f, i -> entry.applyAsDouble(x[i]));
  }

  private static BigDecimal less(double a, double b) {
    return new BigDecimal(a).subtract(new BigDecimal(b));
  }

  static double[] filled(int n, double value) {
    double[] x = new double[n];
    Arrays.fill(x, value);
    return x;
  }
}
