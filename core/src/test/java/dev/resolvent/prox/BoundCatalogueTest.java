package dev.resolvent.prox;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.internal.Separable;
import dev.resolvent.internal.Structure;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.ArrayOperator;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Every entry, composition and conjugate as a solver uses it. */
class BoundCatalogueTest {
  private static final int N = 11;

  private final Arena arena = Arena.ofAuto();
  private final Workspace workspace = Workspace.of(arena);
  private final SplittableRandom random = new SplittableRandom(5);
  private final Map<String, Prox> all = new LinkedHashMap<>();

  BoundCatalogueTest() {
    var catalogue = new Catalogue(N, 1, random);
    for (var entries : List.of(catalogue.entries(), catalogue.compositions())) {
      for (Catalogue.Entry entry : entries) {
        all.put(entry.name(), entry.prox());
        all.put(entry.name() + "*", entry.prox().conjugate());
      }
    }
  }

  /** The zero of 2(x − v) + ∂P(x) is the prox of v with the step ½. */
  @Test
  void aSolverFindsTheProx() {
    all.forEach(
        (name, prox) -> {
          double[] v = random.doubles(N, -3, 3).toArray();
          ArrayOperator f = (x, out) -> Arrays.setAll(out, i -> 2 * (x[i] - v[i]));
          Solution solution =
              Solver.builder(Inclusion.ofArrays(N, f, prox)).tolerance(1e-9).solve();
          assertThat(solution.status()).as(name).isEqualTo(Status.SOLVED);
          assertThat(solution.x()).as(name).containsExactly(resolve(prox, 0.5, v), within(1e-9));
        });
  }

  /** From this start the first steps are so short that adding the centre rounds them away. */
  @Test
  void theRoundingOfATranslationIsNoCertificate() {
    Prox moved = Prox.free().translate(Vec.of(arena, 1));
    for (Prox prox : List.of(moved, Prox.blocks(new long[] {1}, moved.scale(2)))) {
      Inclusion problem =
          Inclusion.ofArrays(1, (x, out) -> out[0] = x[0] - 3, prox).withStart(x -> x.fill(1e-16));
      assertThat(Solver.builder(problem).tolerance(1e-9).solve().x()[0]).isCloseTo(3, within(1e-9));
    }
  }

  @Test
  void aProductResolvesAndValuesEachBlockAlone() {
    Prox[] blocks = all.values().toArray(Prox[]::new);
    Prox product = Prox.blocks(Arrays.stream(blocks).mapToLong(_ -> N).toArray(), blocks);
    double[] v = random.doubles((long) N * blocks.length, -3, 3).toArray();
    double[] x = resolve(product, 0.7, v);
    double[] y = resolve(product.conjugate(), 0.7, v);
    double value = 0;
    for (int k = 0; k < blocks.length; k++) {
      assertThat(block(x, k)).containsExactly(resolve(blocks[k], 0.7, block(v, k)));
      assertThat(block(y, k)).containsExactly(resolve(blocks[k].conjugate(), 0.7, block(v, k)));
      value += blocks[k].value(Vec.of(arena, block(x, k)));
    }
    assertThat(product.value(Vec.of(arena, x))).isFinite().isEqualTo(value);
  }

  @Test
  void aSeparableProxTakesAStepForEachCoordinate() {
    List<String> names =
        List.of(
            "free",
            "orthant",
            "zero(11)",
            "free(11)",
            "nonnegative(11)",
            "linfBall",
            "box",
            "l1",
            "weighted l1",
            "squaredL2",
            "elasticNet",
            "huber",
            "pinball",
            "logBarrier",
            "entropy",
            "hinge");
    all.forEach(
        (name, prox) -> {
          Prox product = Prox.blocks(new long[] {N, N}, prox, prox);
          Separable each = Separable.of(product.bind(workspace, 2 * N));
          assertThat(each != null)
              .as(name)
              .isEqualTo(names.contains(name.replaceAll("[.*].*", "")));
          if (each != null) {
            double[] v = random.doubles(2 * N, -3, 3).toArray();
            double[] metric = random.doubles(2 * N, -4, 4).map(Math::exp).toArray();
            Vec x = Vec.of(arena, v);
            each.resolveEach(0.7, Vec.of(arena, metric), x, x);
            for (int i = 0; i < 2 * N; i++) {
              double expected = resolve(product, 0.7 * metric[i], v)[i];
              assertThat(x.get(i)).as(name).isCloseTo(expected, within(1e-12));
            }
          }
        });
  }

  @Test
  void whatClaimsToBeAProjectionIsOne() {
    all.forEach(
        (name, prox) -> {
          assertThat(prox.bind(workspace, N).isProjection())
              .as(name)
              .isEqualTo(prox.isProjection());
          if (prox.isProjection()) {
            double[] x = resolve(prox, 1, random.doubles(N, -3, 3).toArray());
            assertThat(resolve(prox, 50, x)).as(name).containsExactly(x, within(1e-12));
          }
        });
    assertThat(all.keySet().stream().filter(name -> requireNonNull(all.get(name)).isProjection()))
        .contains(
            "box",
            "cutBox",
            "cappedSimplex",
            "halfspace",
            "affine",
            "l1Ball",
            "secondOrderCone",
            "isotonicCone",
            "l1*",
            "l2*",
            "slope*",
            "pinball*",
            "orthant*");
  }

  @Test
  void aProductTellsItsStructure() {
    Resolvent own = (_, in, out) -> out.setScaled(0, in);
    assertThat(Resolvent.blocks(1, Prox.free(), 2, own).isProjection()).isFalse();
    Resolvent bound =
        Resolvent.blocks(new long[] {1, 2}, Prox.free(), Resolvent.projection(own))
            .bind(workspace, 3);
    Structure.Product<Resolvent> product = requireNonNull(Structure.product(bound));
    assertThat(bound.isProjection()).isTrue();
    assertThat(product.split()).isOne();
    assertThat(Structure.isZero(product.first())).isTrue();
    assertThat(Structure.isZero(bound)).isFalse();
    assertThat(resolve(product.second(), 1, new double[] {3, 4})).containsExactly(0, 0);
  }

  @Test
  void whatIsNotFiniteEndsEveryLoop() {
    all.forEach(
        (name, prox) -> {
          double[] v = random.doubles(N, -3, 3).toArray();
          v[2] = Double.POSITIVE_INFINITY;
          resolve(prox, 1, v);
          v[7] = Double.NEGATIVE_INFINITY;
          resolve(prox, 1, v);
          for (int at : new int[] {0, 4, N - 1}) {
            v = random.doubles(N, -3, 3).toArray();
            v[at] = Double.NaN;
            assertThat(Catalogue.norm(resolve(prox, 1, v))).as(name).isNaN();
            assertThat(prox.value(Vec.of(arena, v)))
                .as(name)
                .matches(value -> !Double.isFinite(value));
          }
        });
  }

  @Test
  void threadsShareAProx() {
    double[] v = random.doubles(N, -3, 3).toArray();
    all.forEach(
        (name, prox) -> {
          double[] expected = resolve(prox, 1, v);
          assertThat(IntStream.range(0, 8).parallel().mapToObj(_ -> resolve(prox, 1, v)))
              .as(name)
              .allMatch(x -> Arrays.equals(x, expected));
        });
  }

  @Test
  void onceBoundNothingAllocates() {
    Vec in = Vec.of(arena, random.doubles(N, -30, 30).toArray());
    Vec metric = Vec.of(arena, random.doubles(N, 1, 2).toArray());
    Vec out = Vec.allocate(arena, N);
    List<Runnable> calls = new ArrayList<>(List.of(workspace::prepare));
    for (Prox prox : all.values()) {
      Resolvent bound = prox.bind(workspace, N);
      Separable each = Separable.of(bound);
      calls.add(() -> bound.resolve(0.5, in, out));
      if (each != null) {
        calls.add(() -> each.resolveEach(0.5, metric, in, out));
      }
    }
    long allocated =
        Allocations.onceWarm(
            () -> {
              for (int i = 0; i < calls.size(); i++) {
                calls.get(i).run();
              }
            });
    assertThat(allocated).isZero();
  }

  private static double[] block(double[] x, int k) {
    return Arrays.copyOfRange(x, k * N, (k + 1) * N);
  }

  private static double[] resolve(Resolvent resolvent, double step, double[] v) {
    try (Arena temporary = Arena.ofConfined()) {
      Vec x = Vec.of(temporary, v);
      resolvent.resolve(step, x, x);
      return x.toArray();
    }
  }
}
