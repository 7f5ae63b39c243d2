package dev.resolvent.prox;

import static dev.resolvent.prox.Catalogue.dot;
import static dev.resolvent.prox.Catalogue.norm;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.internal.Entropic;
import dev.resolvent.internal.NuclearNorm;
import dev.resolvent.internal.Structure;
import dev.resolvent.internal.TopEigenvalue;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the matrix proxes promise beyond {@link CataloguePropertyTest}. */
class MatrixProxTest {
  private final Arena arena = Arena.ofAuto();
  private final Workspace workspace = Workspace.of(arena);
  private final SplittableRandom random = new SplittableRandom(3);

  private static List<Prox> withConjugates(int n) {
    return Stream.of(
            Prox.semidefiniteCone(n),
            Prox.spectraplex(n),
            Prox.negativeLogDet(n),
            Prox.nuclearNorm(n, n, 0.5))
        .flatMap(prox -> Stream.of(prox, prox.conjugate()))
        .toList();
  }

  /** The gradient of −ln det is −X⁻¹, so the prox X of V has (X − sym V)·X = step·I. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 40})
  void theLogDeterminantIsOptimalAndConjugate(int n) {
    Prox prox = Prox.negativeLogDet(n);
    double[] v = random.doubles((long) n * n, -3, 3).toArray();
    double[] x = resolve(prox, 0.7, v);
    double[] symmetric = Jacobi.symmetricPart(v);
    for (int at = 0; at < x.length; at++) {
      double sum = 0;
      for (int k = 0; k < n; k++) {
        sum += (x[at / n * n + k] - symmetric[at / n * n + k]) * x[k * n + at % n];
      }
      assertThat(sum).isCloseTo(at % (n + 1) == 0 ? 0.7 : 0, within(1e-12 * n));
    }
    double value = prox.value(Vec.of(arena, x));
    assertThat(value)
        .isCloseTo(-Arrays.stream(Jacobi.eigenvalues(x)).map(Math::log).sum(), within(1e-9));
    double[] y = resolve(prox.conjugate(), 1 / 0.7, scaled(1 / 0.7, v));
    assertThat(sum(x, 0.7, y)).containsExactly(v, within(1e-12 * n));
    assertThat(value + prox.conjugate().value(Vec.of(arena, y))).isCloseTo(dot(x, y), within(1e-9));
    assertThat(prox.value(Vec.of(arena, scaled(-1, x)))).isInfinite();
  }

  @Test
  void theLogDeterminantKeepsASmallEigenvalueAndRefusesASkewMatrix() {
    Prox prox = Prox.negativeLogDet(2);
    assertThat(resolve(prox, 1, new double[] {-1e9, 0, 0, 0}))
        .containsExactly(new double[] {1e-9, 0, 0, 1}, within(1e-20));
    assertThat(prox.value(Vec.of(arena, 2, 1, 0, 2))).isInfinite();
  }

  @Test
  void symmetricOutputsAreExactlySymmetric() {
    for (Prox prox : withConjugates(9).subList(0, 6)) {
      Resolvent bound = prox.bind(workspace, 81);
      for (int call = 0; call < 3; call++) {
        double[] x = resolve(bound, 1, shifted(9, 1));
        assertThat(x).isEqualTo(Jacobi.symmetricPart(x));
      }
    }
  }

  /** An unbound prox has no earlier call, and so goes to LAPACK. */
  @Test
  void aBoundProxFollowsADriftingMatrixThatJumps() {
    int n = 96;
    for (Prox prox : List.of(Prox.spectraplex(n), Prox.nuclearNorm(n, n, 9))) {
      Resolvent bound = prox.bind(workspace, (long) n * n);
      double[] v = shifted(n, 0);
      for (int call = 0; call < 20; call++) {
        v = sum(v, 1e-3, shifted(n, 0));
        v[call / 4 * (n + 1)] += call % 4 == 0 ? 20 : 0;
        double[] error = sum(resolve(bound, 1, v), -1, resolve(prox, 1, v));
        assertThat(norm(error)).isLessThan(1e-13 * norm(v));
      }
    }
  }

  /** The cone changes sides as the signs do, and must change back if little is left. */
  @Test
  void theConeIsTheSameFromEitherSide() {
    Prox cone = Prox.semidefiniteCone(12);
    Resolvent bound = cone.bind(workspace, 144);
    for (double shift : new double[] {2, 2, 9, -1, -1, 2, -9, 2}) {
      double[] v = shifted(12, shift);
      double[] x = resolve(bound, 1, v);
      double[] clipped = Arrays.stream(Jacobi.eigenvalues(v)).map(t -> Math.max(t, 0)).toArray();
      assertThat(Jacobi.eigenvalues(x)).containsExactly(clipped, within(1e-12 * norm(x)));
      assertThat(x).containsExactly(resolve(cone, 1, v), within(1e-13 * norm(v)));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e300})
  void extremeScalesWork(double scale) {
    double[] v = random.doubles(36, -1, 1).toArray();
    double[] far = scaled(scale, v);
    assertThat(scaled(1 / scale, resolve(Prox.semidefiniteCone(6), 1, far)))
        .containsExactly(resolve(Prox.semidefiniteCone(6), 1, v), within(1e-13));
    assertThat(scaled(1 / scale, resolve(Prox.nuclearNorm(4, 9, scale), 1.5, far)))
        .containsExactly(resolve(Prox.nuclearNorm(4, 9, 1), 1.5, v), within(1e-13));
    double[] shares = Jacobi.eigenvalues(resolve(Prox.spectraplex(6), 1, far));
    assertThat(shares[5]).isCloseTo(scale > 1 ? 1 : 1.0 / 6, within(1e-13));
    assertThat(Arrays.stream(shares).sum()).isCloseTo(1, within(1e-13));
    assertThat(norm(resolve(Prox.negativeLogDet(6), 1, far))).isFinite().isPositive();
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY})
  void whatIsNotFiniteGivesNaNAndDoesNoHarm(double entry) {
    double[] good = shifted(3, 0);
    double[] bad = good.clone();
    bad[3] = entry;
    for (Prox prox : withConjugates(3)) {
      Resolvent bound = prox.bind(workspace, 9);
      assertThat(Arrays.stream(resolve(bound, 1, bad))).allMatch(t -> t.isNaN());
      assertThat(resolve(bound, 1, good)).isEqualTo(resolve(prox, 1, good));
      assertThat(prox.value(Vec.of(arena, bad))).matches(value -> !Double.isFinite(value));
    }
    assertThat(TopEigenvalue.of(3, workspace).bound(Vec.of(arena, bad))).isInfinite();
    assertThat(NuclearNorm.of(3, 3, workspace).of(Vec.of(arena, bad))).isInfinite();
  }

  @Test
  void theyAreCostlyThroughTheCalculus() {
    Vec c = workspace.vector(4);
    for (Prox p : withConjugates(2)) {
      Prox all = p.scale(2).translate(c).tilt(c).plusQuadratic(1);
      Prox product = Prox.blocks(new long[] {1, 4}, Prox.free(), all).scale(3);
      assertThat(Structure.isCostly(product.bind(workspace, 5))).isTrue();
      assertThat(Structure.isCostly(product.conjugate().bind(workspace, 5))).isTrue();
    }
    Prox distance = Prox.distance(Prox.spectraplex(2));
    assertThat(Structure.isCostly(distance.bind(workspace, 4))).isTrue();
    assertThat(Structure.isCostly(distance.conjugate().bind(workspace, 4))).isTrue();
    assertThat(Structure.isCostly(Prox.l1Ball(1).scale(2).bind(workspace, 4))).isFalse();
  }

  @Test
  void theSpectraplexHasAnEntropicForm() {
    Entropic set = requireNonNull(Entropic.of(Prox.spectraplex(2).bind(workspace, 4), 4));
    Vec logits = Vec.of(arena, 0, 1, 1, 0);
    Vec out = workspace.vector(4);
    set.shift(1000, logits);
    assertThat(set.softmax(logits, out))
        .isCloseTo(1000 + Math.log(2 * Math.cosh(1)), within(1e-12));
    double beside = Math.tanh(1) / 2;
    assertThat(out.toArray())
        .containsExactly(new double[] {0.5, beside, beside, 0.5}, within(1e-12));
    assertThat(Entropic.of(Prox.spectraplex(2).scale(2).bind(workspace, 4), 4)).isNull();
  }

  @Test
  void theBoundsOfCriteriaAreTight() {
    TopEigenvalue top = TopEigenvalue.of(30, workspace);
    for (double shift : new double[] {0, -20, 5}) {
      double[] v = shifted(30, shift);
      assertThat(top.bound(Vec.of(arena, v)) - Jacobi.eigenvalues(v)[29])
          .isBetween(0.0, 2e-13 * norm(v));
      assertThat(NuclearNorm.of(50, 18, workspace).of(Vec.of(arena, v)))
          .isCloseTo(Arrays.stream(Jacobi.singularValues(v, 50)).sum(), within(1e-13 * norm(v)));
    }
  }

  @Test
  void aWrongShapeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Prox.spectraplex(0))
        .withMessage("order must be at least 1, but is 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Prox.nuclearNorm(2, 2, -1))
        .withMessageStartingWith("weight");
    for (Prox prox : withConjugates(3)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> prox.bind(workspace, 8))
          .withMessageEndingWith("has 9 variables, but is given 8");
      assertThatIllegalArgumentException().isThrownBy(() -> prox.value(workspace.vector(8)));
    }
  }

  /** Returns a random symmetric matrix plus a multiple of the identity. */
  private double[] shifted(int n, double shift) {
    double[] identity =
        IntStream.range(0, n * n).mapToDouble(at -> at % (n + 1) == 0 ? 1 : 0).toArray();
    return sum(
        Jacobi.symmetricPart(random.doubles((long) n * n, -1, 1).toArray()), shift, identity);
  }

  private static double[] sum(double[] x, double b, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] + b * y[i]).toArray();
  }

  private static double[] scaled(double a, double[] x) {
    return Arrays.stream(x).map(t -> a * t).toArray();
  }

  private double[] resolve(Resolvent resolvent, double step, double[] v) {
    Vec x = Vec.of(arena, v);
    resolvent.resolve(step, x, x);
    return x.toArray();
  }
}
