package dev.resolvent.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.bench.GeneratedPrograms.Planted;
import dev.resolvent.bench.PlainCone.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramJudgeTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** min x + 2y + 5 with x + y ≥ 4, 0 ≤ x ≤ 3 and y ≥ 0. It is 10, at (3, 1) with multiplier 2. */
  private static final ProgramJudge LP =
      judge(of(1, 2), Triplets.NONE, of(0, 0), of(3, INF), row(1, 1), of(4), of(INF));

  @Test
  void measuresWhatAHandCalculationGives() {
    assertThat(LP.measure(of(3, 1, 2))).isEqualTo(new ProgramJudge.Errors(10, 0, 0, 0));

    // The row is short by 1. The reduced costs are (−2, −1), and y has no bound to bear the second.
    var errors = LP.measure(of(3, 0, 3));
    assertThat(errors.objective()).isEqualTo(8);
    assertThat(errors.primal()).isCloseTo(1 / 5.0, within(1e-15));
    assertThat(errors.dual()).isCloseTo(1 / (1 + Math.sqrt(5)), within(1e-15));
    assertThat(errors.gap()).isCloseTo((11 - 8) / 20.0, within(1e-15));
  }

  @Test
  void aFeasiblePointThatIsNotOptimalFailsByItsGapAlone() {
    assertThat(LP.measure(of(0, 4, 2))).isEqualTo(new ProgramJudge.Errors(13, 0, 0, 3 / 24.0));
  }

  @Test
  void aPointIsNotExcusedBecauseItsProjectionIsOptimal() {
    assertThat(LP.measure(of(4, 1, 2)).primal()).isGreaterThan(0.1);
    var slack = judge(of(1, 1), Triplets.NONE, of(0, 0), of(3, 3), row(1, 1), of(-1), of(INF));
    assertThat(slack.measure(of(0, 0, 0)).worst()).isZero();
    assertThat(slack.measure(of(0, 0, -1)).dual()).isGreaterThan(0.1);
  }

  @Test
  void whatIsNotAPointProvesNothing() {
    for (double[] z : List.of(of(), of(3, 1), of(3, 1, Double.NaN), of(INF, 1, 2))) {
      assertThat(LP.measure(z).worst()).isNaN();
      assertThat(LP.provesInfeasible(z)).isFalse();
      assertThat(LP.provesUnbounded(z)).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void acceptsAPlantedSolutionAndRejectsAChangeInAnyEntry(int seed) {
    Planted planted =
        GeneratedPrograms.planted(
            10, seed > 1, seed > 2 ? GeneratedPrograms.EVERY_CONE : List.of(), seed);
    var judge = new ProgramJudge(planted.model().program());
    var errors = judge.measure(planted.solution());
    // The search on a curved cone places a distant point to about the root of the rounding.
    assertThat(errors.worst()).isLessThan(1e-8);
    assertThat(errors.objective()).isCloseTo(planted.model().optimum(), within(1e-10));
    for (int k = 0; k < planted.solution().length; k++) {
      double[] z = planted.solution().clone();
      z[k] += k % 2 == 0 ? 1e-3 : -1e-3;
      assertThat(judge.measure(z).worst()).as("entry %d", k).isGreaterThan(1e-6);
    }
  }

  @Test
  void aDualRayMustHaveTheRightSignAndUseOnlyBoundsThatExist() {
    assertThat(sumAtLeast(7, 3).provesInfeasible(of(0, 0, 1e-30))).isTrue();
    assertThat(sumAtLeast(7, 3).provesInfeasible(of(0, 0, -1))).isFalse();
    assertThat(sumAtLeast(7, 3).provesInfeasible(of(0, 0, 0))).isFalse();
    assertThat(sumAtLeast(6, 3).provesInfeasible(of(0, 0, 1))).isFalse();
    assertThat(sumAtLeast(7, INF).provesInfeasible(of(0, 0, 1))).isFalse();
  }

  @Test
  void aGainThatRoundingCouldGiveIsNoProof() {
    assertThat(sumAtLeast(Math.nextUp(6.0), 3).provesInfeasible(of(0, 0, 1))).isFalse();
  }

  @Test
  void aPrimalRayMustDescendAndKeepEveryConstraint() {
    var open = judge(of(-1, 0), Triplets.NONE, of(0, 0), of(INF, INF), row(1, -1), of(-INF), of(1));
    assertThat(open.provesUnbounded(of(1, 1, 0))).isTrue();
    assertThat(open.provesUnbounded(of(1, 1 - 1e-9, 0))).isTrue();
    assertThat(open.provesUnbounded(of(1, 1 - 1e-7, 0))).isFalse();
    assertThat(open.provesUnbounded(of(0, 1, 0))).isFalse();

    var boxed = judge(of(-1, 0), Triplets.NONE, of(0, 0), of(INF, 9), row(1, -1), of(-INF), of(1));
    assertThat(boxed.provesUnbounded(of(1, 1, 0))).isFalse();
    var curved = judge(of(-1, 0), row(1), of(0, 0), of(INF, INF), row(1, -1), of(-INF), of(1));
    assertThat(curved.provesUnbounded(of(1, 1, 0))).isFalse();
  }

  @Test
  void raysOfConesMustLieInThem() {
    // (t, x) = (−1 + 0·v, v) is in no second-order cone, but (1, v) is for |v| ≤ 1.
    assertThat(inCone(0, -1).provesInfeasible(of(0, 1, 0))).isTrue();
    assertThat(inCone(0, 1).provesInfeasible(of(0, -1, 0))).isFalse();
    // v falls for ever with |v| ≤ 1 − v, but not with |v| ≤ 1 − v/2.
    assertThat(inCone(-1, 1).provesUnbounded(of(-1, 0, 0))).isTrue();
    assertThat(inCone(-0.5, 1).provesUnbounded(of(-1, 0, 0))).isFalse();
  }

  /** Returns the judge of min v with |v| ≤ slope·v + height. */
  private static ProgramJudge inCone(double slope, double height) {
    var cones = List.of(new PlainCone(Kind.SECOND_ORDER, 2));
    Triplets g = row(slope, 1).transposed();
    return new ProgramJudge(
        new PlainProgram(
            of(1), Triplets.NONE, 0, of(-INF), of(INF), g, of(), of(), of(height, 0), cones));
  }

  private static ProgramJudge sumAtLeast(double least, double upper) {
    return judge(of(1, 1), Triplets.NONE, of(0, 0), of(3, upper), row(1, 1), of(least), of(INF));
  }

  private static ProgramJudge judge(
      double[] c, Triplets q, double[] l, double[] u, Triplets a, double[] low, double[] high) {
    return new ProgramJudge(new PlainProgram(c, q, 5, l, u, a, low, high, of(), List.of()));
  }

  private static Triplets row(double... values) {
    var row = new Triplets.Builder();
    for (int j = 0; j < values.length; j++) {
      row.add(0, j, values[j]);
    }
    return row.build();
  }

  private static double[] of(double... values) {
    return values;
  }
}
