package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceTest {
  @AutoClose private final Arena arena = Arena.ofConfined();

  @Test
  void samplesAreCentredAndWeightsActAsRepeats() {
    double far = 1e9;
    double[][] samples = {{far + 1, 0.1, 4}, {far + 3, 0.1, 0}, {0, 7, 7}, {far + 4, 0.1, 1}};
    var source =
        Covariance.ofSamples(DenseMatrix.of(arena, samples)).rowWeights(Vec.of(arena, 1, 1, 0, 2));
    double[][] s = Covariances.entries(source.build(arena));
    assertThat(s[0]).containsExactly(new double[] {1.5, 0, -1.5}, within(1e-6));
    assertThat(s[1]).containsExactly(0, 0, 0);
    assertThat(s[2]).containsExactly(new double[] {-1.5, 0, 2.25}, within(1e-6));
    Covariance c = source.standardize(true).build(arena);
    assertThat(new double[] {c.get(0, 0), c.get(1, 1), c.get(2, 2)}).containsExactly(1, 0, 1);
    assertThat(c.get(2, 0)).isCloseTo(-Math.sqrt(2 / 3.0), within(1e-6));
  }

  @Test
  void aMatrixIsStandardizedLikeItsSamples() {
    DenseMatrix samples = DenseMatrix.of(arena, Covariances.samples(9, 5, 6, 1));
    double[][] s = Covariances.entries(Covariance.ofSamples(samples).build(arena));
    var direct = Covariance.ofSamples(samples).standardize(true).build(arena);
    var indirect = Covariance.ofMatrix(DenseMatrix.of(arena, s)).standardize(true).build(arena);
    assertThat(indirect.entries().toArray())
        .containsExactly(direct.entries().toArray(), within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%.2f", "%.4f", "%.2e", "%.5e", "%.17e"})
  void aSingularCovariancePassesHoweverItWasPrinted(String format) {
    double[][] s = Covariances.entries(Covariances.random(8, 40, 0, 1, arena));
    double[][] printed =
        Covariances.map(s, entry -> Double.parseDouble(String.format(Locale.ROOT, format, entry)));
    assertThat(Covariances.eigen(printed, arena).values().get(0)).isNegative();
    assertThat(Covariances.entries(Covariances.of(printed, arena))).isDeepEqualTo(printed);
  }

  @Test
  void anErrorThatTheDigitsDoNotExplainIsRefused() {
    double[][] s = Covariances.entries(Covariances.random(8, 40, 0, 1, arena));
    for (int i = 0; i < s.length; i++) {
      s[i][i] *= 1 - 1e-4;
    }
    assertRefused(s, "negative variance");
  }

  @Test
  void mirroredEntriesMayDifferInTheirLastDigit() {
    Covariance s = Covariances.of(new double[][] {{1, 0.1234}, {0.1235, 1}}, arena);
    assertThat(s.get(0, 1)).isEqualTo(s.get(1, 0)).isCloseTo(0.12345, within(1e-15));
    assertRefused(new double[][] {{1, 0.1234}, {0.1238, 1}}, "(column 1, column 2) is 0.1234");
    assertRefused(new double[][] {{1, 0.6}, {0.61, 1}}, "not symmetric");
  }

  @Test
  void whatIsNoCovarianceIsRefusedWithItsCause() {
    assertRefused(new double[][] {{1, 0}}, "square");
    assertRefused(new double[][] {{1, 0}, {0, -1e-9}}, "the variance of column 2");
    assertRefused(new double[][] {{1, 2}, {2, 1}}, "not positive semidefinite");
    assertRefused(new double[][] {{0, 1e-9}, {1e-9, 1}}, "not positive semidefinite");
    assertRefused(new double[][] {{1, 0.6, 0.6}, {0.6, 1, -0.6}, {0.6, -0.6, 1}}, "column 3");
    assertRefused(new double[][] {{Double.NaN}}, "finite");
    assertRefused(new double[][] {{1e200}}, "standardize");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Covariances.random(1, 3, 0, 1, arena))
        .withMessageContaining("two samples");
  }

  private void assertRefused(double[][] s, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Covariances.of(s, arena))
        .withMessageContaining(cause);
  }
}
