package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Boundary;
import dev.resolvent.operator.Composite;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReconstructionTest {
  private static final double TINY_VALUE = 0.6924032035;

  private final Arena arena = Arena.ofAuto();

  @Test
  void theTinyInstanceStartsAtItsPublishedCoefficients() {
    Reconstruction problem = tiny().saddleForm(true).build(arena);
    double[] x = start(problem);
    assertThat(new double[] {x[0], x[16], x[32], x[48]})
        .containsExactly(
            new double[] {
              0.184134526419164, -0.061378175473055, -0.416566469341319, 0.495813293868264
            },
            within(1e-14));
    assertThat(problem.objective(x)).isCloseTo(0.911231480041759, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theTinyInstanceReachesItsValue(boolean saddleForm) {
    Reconstruction problem = tiny().saddleForm(saddleForm).build(arena);
    assertThat(problem.objective(solve(problem, 1e-9))).isCloseTo(TINY_VALUE, within(1e-8));
  }

  /** Any objective is at least the optimum, so no point's objective less its gap may be above. */
  @ParameterizedTest
  @CsvSource({
    "5, 6, 0, 0, 0, 0.1, OPEN",
    "5, 6, 0.4, 0, 0, 0.1, OPEN",
    "5, 6, 0.4, 0, 0, 0.1, PERIODIC",
    "5, 6, 0, 1, 0, 0.02, PERIODIC",
    "5, 6, 0.4, 0.7, 0, 0.02, OPEN",
    "1, 9, 0.3, 1, 0, 0.02, OPEN",
    "9, 1, 0, 1, 0, 0.02, PERIODIC",
    "3, 4, 0, 0, 0.05, 0, OPEN",
    "3, 4, 0.3, 0.5, 0.02, 0.05, OPEN"
  })
  void bothFormsAgreeAndNoGapClaimsTooMuch(
      int rows, int columns, double hidden, double blur, double mu, double nu, Boundary edges) {
    var builder = random(rows, columns, hidden).blur(blur).mu(mu).nu(nu).levels(1).boundary(edges);
    Reconstruction fast = builder.build(arena);
    Reconstruction saddle = builder.saddleForm(true).build(arena);
    double[] best = solve(fast, 1e-8);
    double optimum = fast.objective(best);
    assertThat(fast.gap(best)).isLessThanOrEqualTo(1e-8 * optimum);
    assertThat(saddle.objective(solve(saddle, 1e-5))).isCloseTo(optimum, withinPercentage(1e-3));
    var random = new SplittableRandom(2);
    for (double size : new double[] {10, 0.1, 1e-2, 1e-3, 1e-4, 1e-5}) {
      double[] near = Arrays.stream(best).map(v -> v + size * random.nextGaussian()).toArray();
      assertThat(fast.objective(near) - fast.gap(near)).isBetween(-1e-9, optimum + 1e-13);
    }
    assertNormBoundHolds((Composite) fast.inclusion().operator());
  }

  /** The two pixels move ν/2 towards each other, and the hidden ones anywhere between them. */
  @Test
  void aStepWithAHoleHasItsKnownValue() {
    Reconstruction problem =
        Reconstruction.builder(1, 4, Vec.of(arena, -3, Double.NaN, 99, -1))
            .mask(Vec.of(arena, 1, 0, 0, 1))
            .nu(0.5)
            .build(arena);
    double[] point = solve(problem, 1e-10);
    assertThat(problem.objective(point)).isCloseTo(2 * 0.0625 + 0.5 * 1.5, within(1e-9));
    assertThat(problem.picture(point)[0]).isCloseTo(-2.75, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"1e-40, 0", "255, 0", "1e40, 1"})
  void unitsDoNotMatter(double unit, double blur) {
    double[] pixels = new SplittableRandom(1).doubles(48).toArray();
    Reconstruction plain =
        Reconstruction.builder(6, 8, Vec.of(arena, pixels)).blur(blur).build(arena);
    Vec scaled = Vec.of(arena, Arrays.stream(pixels).map(v -> v * unit).toArray());
    Reconstruction other = Reconstruction.builder(6, 8, scaled).blur(blur).build(arena);
    assertThat(other.objective(solve(other, 1e-6)) / unit / unit)
        .isCloseTo(plain.objective(solve(plain, 1e-6)), withinPercentage(2e-4));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.5, 0", "5, 0, 0", "5, 0.3, 0", "5, 0.3, 1.5"})
  void aFlatPictureIsItsOwnAnswer(int side, double level, double blur) {
    Vec pixels = Vec.allocate(arena, (long) side * side);
    pixels.fill(level);
    Reconstruction problem = Reconstruction.builder(side, side, pixels).blur(blur).build(arena);
    assertThat(problem.picture(solve(problem, 1e-6)))
        .containsExactly(pixels.toArray(), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"64, 64", "1, 4096", "4096, 1"})
  void theNoiseIsFoundBesideEdgesAndHoles(int rows, int columns) {
    var random = new SplittableRandom(1);
    Vec pixels = Vec.allocate(arena, 4096);
    Vec seen = Vec.allocate(arena, 4096);
    for (int at = 0; at < 4096; at++) {
      seen.set(at, random.nextInt(5) > 0 ? 1 : 0);
      pixels.set(at, (at % 64 < 30 ? 5 : 6) + 0.05 * random.nextGaussian());
    }
    assertThat(Reconstruction.builder(rows, columns, pixels).mask(seen).build(arena).noise())
        .isCloseTo(0.05, withinPercentage(10));
  }

  @Test
  void badInputIsNamed() {
    assertRefused(tiny().mu(0).nu(0), "both 0");
    assertRefused(tiny().mask(Vec.allocate(arena, 16)), "hides every pixel");
    assertRefused(Reconstruction.builder(1, 2, Vec.of(arena, 0, Double.NaN)), "pixels[1]");
    assertRefused(random(1, 2, 0).mask(Vec.of(arena, 1, 255)), "mask[1] must be 0 or 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tiny().mask(Vec.allocate(arena, 15)))
        .withMessage("the mask has 15 entries, but 16 are expected");
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0", "1, 0.01"})
  void aWarmSolveAllocatesNothing(double blur, double mu) {
    Reconstruction problem = random(3, 33, 0.3).blur(blur).mu(mu).levels(1).build(arena);
    Solver solver =
        Solver.builder(problem.inclusion()).tolerance(1e-300).maxIterations(8).build(arena);
    double[] start = start(problem);
    Vec x = Vec.of(arena, start);
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long giveUp = System.nanoTime() + Duration.ofMinutes(4).toNanos();
    long allocated = -1;
    while (allocated != 0 && System.nanoTime() - giveUp < 0) {
      x.copyFrom(start);
      solver.reset();
      long before = threads.getCurrentThreadAllocatedBytes();
      solver.solve(x);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(solver.iterations()).isEqualTo(8);
    assertThat(allocated).isZero();
  }

  private void assertRefused(Reconstruction.Builder builder, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.build(arena))
        .withMessageContaining(cause);
  }

  private void assertNormBoundHolds(Composite f) {
    Vec x = Vec.of(arena, new SplittableRandom(3).doubles(f.primalSize()).toArray());
    Vec y = Vec.allocate(arena, f.dualSize());
    for (int power = 0; power < 40; power++) {
      x.setScaled(1 / x.norm(), x);
      f.coupling().apply(x, y);
      f.coupling().applyAdjoint(y, x);
    }
    assertThat(y.norm()).isLessThanOrEqualTo(f.coupling().normBound());
  }

  private Reconstruction.Builder tiny() {
    Vec z = Vec.of(arena, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0.5, 0, 1, 0, 0, 0.5, 0.5);
    return Reconstruction.builder(4, 4, z)
        .mask(Vec.of(arena, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 0, 1, 1, 1))
        .blur(0.5)
        .levels(1)
        .mu(0.01)
        .nu(0.05)
        .boundary(Boundary.PERIODIC);
  }

  private Reconstruction.Builder random(int rows, int columns, double hidden) {
    var random = new SplittableRandom(1);
    long size = (long) rows * columns;
    Vec pixels = Vec.of(arena, random.doubles(size, -1, 2).toArray());
    Vec seen = Vec.of(arena, random.doubles(size).map(u -> u < hidden ? 0 : 1).toArray());
    return Reconstruction.builder(rows, columns, pixels).mask(seen);
  }

  private double[] start(Reconstruction problem) {
    Vec x = Vec.allocate(arena, problem.inclusion().dimension());
    problem.inclusion().start(x);
    return x.toArray();
  }

  private static double[] solve(Reconstruction problem, double tolerance) {
    Solution solution =
        Solver.builder(problem.inclusion()).tolerance(tolerance).maxIterations(50_000).solve();
    assertThat(solution.status()).as("at %s", solution.residual()).isEqualTo(Status.SOLVED);
    return solution.x();
  }
}
