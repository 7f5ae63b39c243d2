package dev.resolvent.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Every map, on pictures that are odd, thin, shorter than a filter and longer than a vector. */
@ParameterizedClass
@MethodSource("grids")
class LinearMapsTest {
  @Parameter Grid grid;

  private final Arena arena = Arena.ofAuto();
  private final SplittableRandom random = new SplittableRandom(1);

  static List<Grid> grids() {
    return Stream.of(new int[][] {{1, 1}, {1, 9}, {7, 1}, {2, 2}, {4, 3}, {5, 37}})
        .flatMap(s -> Stream.of(Boundary.values()).map(edges -> new Grid(s[0], s[1], edges)))
        .toList();
  }

  @Test
  void everyMapAgreesWithItsAdjointAndItsNormBound() {
    maps()
        .forEach(
            (name, unbound) -> {
              LinearMap map = unbound.bind(Workspace.of(arena));
              Vec x = noise(map.inputSize());
              Vec y = noise(map.outputSize());
              assertThat(image(map, x).dot(y))
                  .as(name)
                  .isCloseTo(x.dot(image(map.adjoint(), y)), within(1e-13 * x.norm() * y.norm()));
              assertThat(image(unbound, x).toArray()).as(name).isEqualTo(image(map, x).toArray());
              for (int power = 0; power < 8 && x.norm() > 0; power++) {
                x.setScaled(1 / x.norm(), x);
                y = image(map, x);
                assertThat(y.norm()).as(name).isLessThanOrEqualTo(map.normBound() * (1 + 1e-13));
                x = image(map.adjoint(), y);
              }
            });
  }

  @Test
  void differencesFollowTheirDefinition() {
    Vec u = noise(grid.size());
    Vec d = image(differences(), u);
    int rows = grid.rows();
    int columns = grid.columns();
    for (long at = 0; at < u.size(); at++) {
      long i = at / columns;
      long j = at % columns;
      long below = i + 1 < rows ? at + columns : grid.wraps() ? j : at;
      long beside = j + 1 < columns ? at + 1 : grid.wraps() ? at - j : at;
      assertThat(d.get(at)).isEqualTo(u.get(below) - u.get(at));
      assertThat(d.get(u.size() + at)).isEqualTo(u.get(beside) - u.get(at));
    }
  }

  @Test
  void blurIsTheWholeGaussianOfTheWrappedOrMirroredPicture() {
    Vec u = noise(grid.size());
    Vec blurred = image(blur(1.3), u);
    int columns = grid.columns();
    for (int at = 0; at < u.size(); at++) {
      double[] down = weights(at / columns, grid.rows());
      double[] across = weights(at % columns, columns);
      double sum = 0;
      for (int from = 0; from < u.size(); from++) {
        sum += down[from / columns] * across[from % columns] * u.get(from);
      }
      assertThat(blurred.get(at)).isCloseTo(sum, within(1e-10));
    }
  }

  @Test
  void theFrameIsTight() {
    Vec u = noise(grid.size());
    LinearMap w = wavelets(3);
    assertThat(image(w.after(w.adjoint()), u).toArray())
        .containsExactly(u.toArray(), within(1e-14));
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatIllegalArgumentException().isThrownBy(() -> blur(0)).withMessageContaining("sigma");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> wavelets(11))
        .withMessageContaining("levels");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LinearMaps.stack(differences(), differences().adjoint()))
        .withMessageContaining("stacked");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> differences().after(differences()))
        .withMessageContaining("cannot follow");
  }

  private Map<String, LinearMap> maps() {
    Vec seen = Vec.of(arena, random.ints(grid.size(), 0, 2).asDoubleStream().toArray());
    LinearMap degrade = LinearMaps.diagonal(seen).after(blur(2));
    double[][] rows = {noise(grid.size()).toArray(), noise(grid.size()).toArray()};
    Map<String, LinearMap> maps = new LinkedHashMap<>();
    maps.put("matrix", LinearMaps.of(DenseMatrix.of(arena, rows)));
    maps.put("identity", LinearMaps.identity(grid.size(), -3));
    maps.put("diagonal", LinearMaps.diagonal(noise(grid.size())));
    maps.put("differences", differences());
    maps.put("slight blur", blur(1e-200));
    maps.put("wide blur", blur(1e200));
    maps.put("masked blur", degrade);
    maps.put("one level", wavelets(1));
    maps.put("analysis", wavelets(3).adjoint());
    maps.put("all at once", LinearMaps.stack(differences(), degrade).after(wavelets(2)));
    return maps;
  }

  private LinearMap differences() {
    return LinearMaps.differences(grid.rows(), grid.columns(), grid.boundary());
  }

  private LinearMap blur(double sigma) {
    return LinearMaps.gaussianBlur(grid.rows(), grid.columns(), sigma, grid.boundary());
  }

  private LinearMap wavelets(int levels) {
    return LinearMaps.wavelets(grid.rows(), grid.columns(), levels, grid.boundary());
  }

  /** Returns the weight of each pixel of an axis in one pixel's blur of 1.3. */
  private double[] weights(int centre, int length) {
    int period = grid.wraps() ? length : 2 * length;
    double[] weights = new double[length];
    for (int k = 0; k < period; k++) {
      double d = Math.min(Math.abs(k - centre), period - Math.abs(k - centre));
      weights[k < length ? k : period - 1 - k] += Math.exp(-d * d / (2 * 1.3 * 1.3));
    }
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** An entry that the map leaves unwritten shows as NaN. */
  private Vec image(LinearMap map, Vec x) {
    Vec out = Vec.allocate(arena, map.outputSize());
    out.fill(Double.NaN);
    map.apply(x, out);
    return out;
  }

  private Vec noise(long size) {
    return Vec.of(arena, random.doubles(size, -1, 1).toArray());
  }
}
