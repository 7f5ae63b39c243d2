package dev.resolvent.simd;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigDecimal;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The kernels against the mathematics, on whichever back end is active. */
class KernelMathTest {
  private static final double EPS = Math.ulp(1.0);

  private final Kernels kernels = KernelChoice.get().kernels();
  private final Arena arena = Arena.ofAuto();

  @Property(tries = 50, seed = "2")
  void dotIsWithinItsErrorBoundOfTheExactSum(
      @ForAll @IntRange(max = 1200) int n, @ForAll long seed) {
    var o = new Operands(arena, 0, n, seed, Operands.pool(seed, 4096, false));
    BigDecimal exact = BigDecimal.ZERO;
    double size = 0;
    for (int i = 0; i < n; i++) {
      exact = exact.add(new BigDecimal(at(o.x, i)).multiply(new BigDecimal(at(o.y, i))));
      size += Math.abs(at(o.x, i) * at(o.y, i));
    }
    assertThat(kernels.level1().dot(o.x, o.y, 0, n))
        .isCloseTo(exact.doubleValue(), within(n * EPS * size));
  }

  @Test
  void normSurvivesSquaresThatOverflowOrVanish() {
    for (double scale : new double[] {0x1p-1070, 1e-200, 1, 1e200, 0x1p1020}) {
      assertThat(kernels.level1().norm(of(3 * scale, -4 * scale), 0, 2))
          .isCloseTo(5 * scale, within(2 * Math.ulp(5 * scale)));
    }
  }

  @Property(tries = 50, seed = "3")
  void theTwoPassesComputeTheStepAndItsSums(
      @ForAll @IntRange(min = 1, max = 600) int n, @ForAll long seed) {
    var o = new Operands(arena, 0, n, seed, Operands.pool(seed, 4096, false));
    Step s = o.step;
    kernels.step().clamp(s, 0, Double.POSITIVE_INFINITY, 0, n);
    kernels.trial().measure(s, n, o.sums);
    double[] sums = new double[6];
    for (int i = 0; i < n; i++) {
      double x = at(s.x, i);
      double w =
          (1 + s.inertia) * x
              - s.inertia * at(s.xBefore, i)
              - (s.size + s.reflection) * at(s.f, i)
              + s.reflection * at(s.fBefore, i)
              - s.size * s.shift * (x - at(s.anchor, i));
      double next = Math.max(w, 0);
      assertThat(at(s.xNext, i)).isCloseTo(next, within(1e-12));
      double df = at(s.fNext, i) - at(s.f, i);
      double r = Math.min(w, 0) / s.size + at(s.fNext, i);
      sums[0] += Math.pow(next - x, 2);
      sums[1] += df * df;
      sums[2] += df * (next - x);
      sums[3] += r * r;
      sums[4] += Math.pow(r + s.shift * (next - at(s.anchor, i)), 2);
      sums[5] += w * w;
    }
    TrialSums t = o.sums;
    assertThat(new double[] {t.moved, t.changed, t.aligned, t.certificate, t.shifted, t.forward})
        .containsExactly(sums, within(1e-12 * (sums[0] + sums[1] + sums[3] + sums[5])));
  }

  @Test
  void logIsWithinTwoUlpsOverTheWholeRange() {
    var random = new SplittableRandom(4);
    for (int k = 0; k < 100_000; k++) {
      double x =
          StrictMath.exp(k % 2 == 0 ? random.nextDouble(-745, 709.7) : random.nextGaussian());
      MemorySegment cell = of(x);
      new ExpKernels().scaledLog(cell, 1, 0, 1);
      assertThat(at(cell, 0)).isCloseTo(StrictMath.log(x), within(2 * Math.ulp(at(cell, 0))));
    }
  }

  @Test
  void derivativesReachTheirLimitsWithoutNaN() {
    MemorySegment t = of(-1e308, -800, 0, 800, 1e308);
    MemorySegment out = of(0, 0, 0, 0, 0);
    double inf = Double.POSITIVE_INFINITY;
    kernels.loss().logistic(t, 0, of(1, 1, 1, 1, 1), out, 0, 5);
    assertThat(out.toArray(JAVA_DOUBLE))
        .containsExactly(new double[] {-1, -1, -0.5, 0, 0}, within(0.0));
    kernels.loss().poisson(t, 0, of(2, 2, 2, 2, 2), out, 0, 5);
    assertThat(out.toArray(JAVA_DOUBLE)).containsExactly(-2, -2, -1, inf, inf);
    kernels.loss().power(of(-1e308, -4, 0, 4, 1e308), 0, of(0, 0, 0, 0, 0), 2.5, out, 0, 5);
    assertThat(out.toArray(JAVA_DOUBLE))
        .containsExactly(new double[] {-inf, -8, 0, 8, inf}, within(1e-14));
  }

  private MemorySegment of(double... values) {
    return arena.allocateFrom(JAVA_DOUBLE, values);
  }

  private static double at(MemorySegment segment, long index) {
    return segment.getAtIndex(JAVA_DOUBLE, index);
  }
}
