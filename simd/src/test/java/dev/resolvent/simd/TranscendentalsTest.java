package dev.resolvent.simd;

import static java.lang.Double.MAX_VALUE;
import static java.lang.Double.MIN_VALUE;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.math.BigDecimal.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The active kernels against forty-digit arithmetic. */
class TranscendentalsTest {
  private static final MathContext DIGITS = new MathContext(40);
  private static final int SAMPLES = Integer.getInteger("resolvent.test.samples", 12_000);

  private final ExpKernels kernels = KernelChoice.get().kernels().exp();
  private final SplittableRandom random = new SplittableRandom(11);

  private interface Kernel {
    void apply(MemorySegment x, MemorySegment out, long from, long to);
  }

  @Test
  void expIsWithinTwoUlps() {
    assertThat(worstUlps(kernels::exp, exponents(), TranscendentalsTest::exp)).isLessThan(2);
  }

  @Test
  void theLogisticFunctionIsWithinTwoUlps() {
    assertThat(
            worstUlps(
                kernels::logistic, exponents(), x -> ONE.divide(ONE.add(exp(-x), DIGITS), DIGITS)))
        .isLessThan(2);
  }

  @Test
  void log1pIsWithinTwoUlps() {
    double[] arguments =
        IntStream.range(0, SAMPLES)
            .mapToDouble(
                k ->
                    switch (k % 4) {
                      case 0 -> random.nextDouble(-1, 2);
                      case 1 -> Math.exp(random.nextDouble(-745, 709.7));
                      case 2 -> -Math.exp(random.nextDouble(-45, 0));
                      default -> Math.exp(random.nextDouble(-36, 40)) - 1;
                    })
            .toArray();
    assertThat(worstUlps(kernels::log1p, arguments, TranscendentalsTest::log1p)).isLessThan(2);
  }

  @Test
  void theEndsOfTheRangeAreExact() {
    double inf = POSITIVE_INFINITY;
    double[] x = {NEGATIVE_INFINITY, -MAX_VALUE, -746, -0.0, 0.0, MIN_VALUE, inf, NaN};
    assertEach(kernels::exp, x, 0, 0, 0, 1, 1, 1, inf, NaN);
    assertEach(kernels::logistic, x, 0, 0, 0, 0.5, 0.5, 0.5, 1, NaN);
    assertEach(kernels::log1p, x, NaN, NaN, NaN, -0.0, 0.0, MIN_VALUE, inf, NaN);
    assertEach(kernels::exp, new double[] {-745, 709.79, MAX_VALUE}, MIN_VALUE, inf, inf);
    assertEach(kernels::logistic, new double[] {-745, 800, MAX_VALUE}, MIN_VALUE, 1, 1);
    assertEach(
        kernels::log1p,
        new double[] {-1, Math.nextDown(-1.0), MAX_VALUE},
        -inf,
        NaN,
        StrictMath.log(MAX_VALUE));
  }

  /** Nine copies of each, so that both a vector and the scalar tail see it. */
  private static void assertEach(Kernel kernel, double[] arguments, double... expected) {
    for (int k = 0; k < arguments.length; k++) {
      double[] copies = new double[9];
      Arrays.fill(copies, arguments[k]);
      for (double result : apply(kernel, copies)) {
        assertThat(Double.toString(result)).as("at %s", arguments[k]).isEqualTo("" + expected[k]);
      }
    }
  }

  private double[] exponents() {
    return IntStream.range(0, SAMPLES)
        .mapToDouble(
            k ->
                k % 3 == 0
                    ? random.nextDouble(-745, 709.7)
                    : random.nextGaussian() * Math.exp(random.nextDouble(k % 3 == 1 ? -40 : 0, 3)))
        .toArray();
  }

  private static double worstUlps(
      Kernel kernel, double[] arguments, DoubleFunction<BigDecimal> oracle) {
    double[] results = apply(kernel, arguments);
    double worst = 0;
    for (int k = 0; k < results.length; k++) {
      BigDecimal exact = oracle.apply(arguments[k]);
      BigDecimal error = new BigDecimal(results[k]).subtract(exact, DIGITS).abs();
      var ulp = new BigDecimal(Math.ulp(exact.doubleValue()), DIGITS);
      worst = Math.max(worst, error.divide(ulp, DIGITS).doubleValue());
    }
    return worst;
  }

  private static double[] apply(Kernel kernel, double[] arguments) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment x = arena.allocateFrom(JAVA_DOUBLE, arguments);
      kernel.apply(x, x, 0, arguments.length);
      return x.toArray(JAVA_DOUBLE);
    }
  }

  /** Taylor's series at x/2²⁰, squared twenty times. */
  private static BigDecimal exp(double x) {
    var small = new BigDecimal(x * 0x1p-20, DIGITS);
    BigDecimal sum = ONE;
    for (int k = 10; k > 0; k--) {
      sum = ONE.add(sum.multiply(small).divide(BigDecimal.valueOf(k), DIGITS), DIGITS);
    }
    return sum.pow(1 << 20, DIGITS);
  }

  /** One Newton step from the JDK's value, which doubles its digits. */
  private static BigDecimal log1p(double x) {
    if (Math.abs(x) < 1e-12) {
      return new BigDecimal(x).subtract(new BigDecimal(x * x / 2), DIGITS);
    }
    double near = StrictMath.log1p(x);
    BigDecimal ratio = ONE.add(new BigDecimal(x), DIGITS).divide(exp(near), DIGITS);
    return new BigDecimal(near).add(ratio.subtract(ONE), DIGITS);
  }
}
