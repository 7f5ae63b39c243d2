package dev.resolvent.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.ArrayOperator;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solver;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ProxTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final Arena arena = Arena.ofAuto();

  private List<Prox> catalogue(int n, SplittableRandom random) {
    Vec small = Vec.of(arena, random.doubles(n, 0, 0.5).toArray());
    Vec large = Vec.of(arena, random.doubles(n, 0.5, 2).toArray());
    return List.of(
        Prox.free(),
        Prox.orthant(),
        Prox.box(-0.5, 1),
        Prox.box(small, large),
        Prox.ball(1.5),
        Prox.ball(0),
        Prox.simplex(2),
        Prox.l1(0.7),
        Prox.elasticNet(0.3, 2),
        Prox.elasticNet(small, large));
  }

  /** p = prox(v) exactly when ⟨v − p, z − p⟩ ≤ step·(P(z) − P(p)) for every z. */
  @Property(tries = 60, seed = "7")
  void everyProxMeetsItsOptimalityCondition(
      @ForAll @IntRange(min = 1, max = 40) int n, @ForAll long seed) {
    var random = new SplittableRandom(seed);
    double step = random.nextDouble(0.1, 3);
    for (Prox prox : catalogue(n, random)) {
      double[] v = random.doubles(n, -3, 3).toArray();
      double[] p = resolve(prox, step, v);
      assertThat(prox.value(Vec.of(arena, p))).isFinite();
      for (double spread : new double[] {1e-3, 0.1, 10}) {
        double[] z =
            resolve(
                prox,
                1e-9,
                Arrays.stream(p).map(at -> at + spread * random.nextGaussian()).toArray());
        double inner = IntStream.range(0, n).mapToDouble(i -> (v[i] - p[i]) * (z[i] - p[i])).sum();
        double rise = prox.value(Vec.of(arena, z)) - prox.value(Vec.of(arena, p));
        assertThat(inner).isLessThanOrEqualTo(step * rise + 1e-12);
      }
    }
  }

  @Property(tries = 20, seed = "8")
  void theFusedPassGivesTheBitsOfTwoPasses(
      @ForAll @IntRange(min = 1, max = 30) int n, @ForAll long seed) {
    var random = new SplittableRandom(seed);
    double[] q = random.doubles(2L * n, -3, 3).toArray();
    ArrayOperator f = (x, out) -> Arrays.setAll(out, i -> x[i] * x[i] * x[i] + q[i]);
    for (Prox prox : catalogue(n, random)) {
      Resolvent own = asUsersOwn(prox);
      Resolvent fused = Resolvent.blocks(n, prox, n, prox);
      Resolvent whole = asUsersOwn(fused);
      double[] expected =
          Solver.builder(Inclusion.ofArrays(2 * n, f, fused)).maxIterations(8).solve().x();
      for (Resolvent other : List.of(whole, Resolvent.blocks(n, own, n, own))) {
        assertThat(Solver.builder(Inclusion.ofArrays(2 * n, f, other)).maxIterations(8).solve().x())
            .containsExactly(expected);
      }
    }
  }

  @Test
  void theSimplexCopesWithHugeEntries() {
    Prox simplex = Prox.simplex(1);
    assertThat(resolve(simplex, 1, 1e17, 1e17, 3)).containsExactly(0.5, 0.5, 0);
    assertThat(resolve(simplex, 1, -1e17, -1e17, -1e17, -1e17))
        .containsExactly(0.25, 0.25, 0.25, 0.25);
    assertThat(resolve(simplex, 1, -1e300, 0.25, 0.25)).containsExactly(0, 0.5, 0.5);
    assertThat(resolve(simplex, 1, -INF, 0.25, 0.25)).containsExactly(0, 0.5, 0.5);
    assertThat(resolve(simplex, 1, Double.NaN, 1)).containsOnly(Double.NaN);
  }

  @Test
  void theBallCopesWithSquaresOutOfRange() {
    Prox ball = Prox.ball(2);
    assertThat(resolve(ball, 1, 0.3, -0.4)).containsExactly(0.3, -0.4);
    assertThat(resolve(ball, 1, 0, 0)).containsExactly(0, 0);
    assertThat(resolve(ball, 1, 3e200, 4e200))
        .containsExactly(new double[] {1.2, 1.6}, within(1e-15));
    assertThat(resolve(ball, 1, 1e308, 1e308, 1e308, 1e308))
        .containsExactly(new double[] {1, 1, 1, 1}, within(1e-15));
    assertThat(resolve(Prox.ball(1e-250), 1, 3e-200, 4e-200))
        .containsExactly(new double[] {6e-251, 8e-251}, within(1e-265));
  }

  @Test
  void aSetAcceptsItsOwnProjectionAndNoMore() {
    Prox ball = Prox.ball(1);
    assertThat(ball.value(Vec.of(arena, resolve(ball, 1, 19, 29)))).isZero();
    for (Prox set :
        List.of(
            ball,
            Prox.simplex(1),
            Prox.box(0, 1),
            Prox.box(Vec.of(arena, 0, 0), Vec.of(arena, 1, 1)))) {
      assertThat(set.value(Vec.of(arena, 1 + 1e-12, 0))).isInfinite();
    }
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Prox.box(Vec.of(arena, 0, 2), Vec.of(arena, 1, 1)))
        .withMessageContaining("lower[1] = 2.0");
    assertThatIllegalArgumentException().isThrownBy(() -> Prox.box(INF, INF));
    assertThatIllegalArgumentException().isThrownBy(() -> Prox.box(Double.NaN, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Prox.ball(-1))
        .withMessageContaining("radius");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Prox.elasticNet(Vec.of(arena, 1), Vec.of(arena, -1)))
        .withMessageContaining("l2[0]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> resolve(Prox.l1(1), 0, 1))
        .withMessageContaining("step");
  }

  @SuppressWarnings("UnnecessaryMethodReference") // it hides the fused pass
  private static Resolvent asUsersOwn(Resolvent builtIn) {
    return builtIn::resolve;
  }

  private double[] resolve(Prox prox, double step, double... in) {
    Vec v = Vec.of(arena, in);
    prox.resolve(step, v, v);
    return v.toArray();
  }
}
