package dev.resolvent.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routines that decide whether a timed answer is right, and the posing of liblinear-java. */
class JudgesTest {
  private final Arena arena = Arena.ofAuto();

  /** The predictions are 3 and −1 for targets of 1, and the penalty is 0.5·2 + 0.25·4/2. */
  @ParameterizedTest
  @CsvSource({
    "squared, 2",
    "l4, 4",
    "absolute, 2",
    "hinge, 1",
    "logistic, 0.6809245195",
    "poisson, 9.2267081822"
  })
  void theObjectiveIsTheMeanLossPlusThePenalty(String loss, double meanLoss) {
    var fit =
        new Fit(
            DenseMatrix.of(arena, new double[][] {{-1}, {1}}),
            Vec.of(arena, 1, 1),
            new Fit.Model(loss, 0.5, 0.25, true));
    assertThat(fit.objective(new double[] {-2}, 1)).isCloseTo(meanLoss + 1.5, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"0.02, 0, true", "0.02, 0, false", "0, 0.02, true", "0, 0.02, false"})
  void liblinearReachesTheSameOptimum(double l1, double l2, boolean intercept) {
    var random = new SplittableRandom(4);
    DenseMatrix a =
        DenseMatrix.wrap(Vec.of(arena, random.doubles(400).toArray()).segment(), 80, 5, 5);
    Vec labels = Vec.allocate(arena, 80);
    for (int i = 0; i < 80; i++) {
      labels.set(i, a.get(i, 0) + random.nextDouble() < 1.3 ? -1 : 1);
    }
    var fit = new Fit(a, labels, new Fit.Model("logistic", l1, l2, intercept));
    Fitter.Answer ours = LearningReport.resolvent(fit).fit(1e-9);
    double optimum = fit.objective(ours.weights, ours.intercept);
    List<Fitter> peers = Liblinear.fitters(fit);
    assertThat(peers).isNotEmpty();
    for (Fitter peer : peers) {
      var ladder = new Ladder(fit, optimum);
      double tolerance = ladder.descend(peer, 1e9).orElseThrow().tolerance();
      assertThat(ladder.isAccurate(peer.fit(tolerance * Math.sqrt(10)))).isFalse();
      assertThat(new Ladder(fit, 0.9999 * optimum).descend(peer, 1e9)).isEmpty();
    }
  }

  @Test
  void theGapIsOfStrategiesMadeFeasible() {
    DenseMatrix a = DenseMatrix.of(arena, new double[][] {{2, -1, 5}, {-1, 1, 5}});
    assertThat(GameReport.gap(a, new double[] {2, 3}, new double[] {4, 6, -1}))
        .isCloseTo(0, within(1e-15));
    assertThat(GameReport.gap(a, new double[] {1, 0}, new double[] {1, 0, 0})).isEqualTo(3);
  }
}
