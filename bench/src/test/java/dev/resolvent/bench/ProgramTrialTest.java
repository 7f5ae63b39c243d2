package dev.resolvent.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.bench.Claim.Verdict;
import dev.resolvent.bench.GeneratedPrograms.Planted;
import dev.resolvent.bench.Outcome.Grade;
import dev.resolvent.bench.ProgramJournal.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The grading of claims and the search over settings, on solvers that only pretend to take time.
 */
class ProgramTrialTest {
  private static final Planted PLANTED = GeneratedPrograms.planted(10, false, List.of(), 1);
  private static final ProgramCase MODEL = PLANTED.model();
  private static final double[] RIGHT = PLANTED.solution();
  private static final double[] ORIGIN = new double[RIGHT.length];

  @Test
  void aClaimMustPassTheJudgeAndAgreeWithTheReference() {
    assertThat(ours(MODEL, claim(Verdict.SOLVED, 1, RIGHT))).isEqualTo(Grade.RIGHT);
    double[] near = RIGHT.clone();
    near[near.length - 1] += 1;
    assertThat(ours(MODEL, claim(Verdict.SOLVED, 1, near))).isEqualTo(Grade.REJECTED);
    assertThat(ours(MODEL, claim(Verdict.INFEASIBLE, 1, RIGHT))).isEqualTo(Grade.WRONG);
    var other = new ProgramCase("other", MODEL.program(), MODEL.fair(), MODEL.optimum() + 1);
    assertThat(ours(other, claim(Verdict.SOLVED, 1, RIGHT))).isEqualTo(Grade.WRONG);
    var empty = new ProgramCase("empty", MODEL.program(), Set.of(Verdict.INFEASIBLE), Double.NaN);
    assertThat(ours(empty, claim(Verdict.SOLVED, 1, RIGHT))).isEqualTo(Grade.WRONG);
    assertThat(ours(empty, claim(Verdict.INFEASIBLE, 1, RIGHT))).isEqualTo(Grade.REJECTED);
  }

  @Test
  void onlyAPeerIsCreditedWithAPointThatIsLateOrUnclaimed() {
    for (Claim claim : List.of(claim(Verdict.LIMIT, 60, RIGHT), claim(Verdict.SOLVED, 61, RIGHT))) {
      assertThat(ours(MODEL, claim)).isEqualTo(Grade.OPEN);
      assertThat(MODEL.grade(claim, false, "", 60).grade()).isEqualTo(Grade.RIGHT);
    }
  }

  @Test
  void ourUnboundedNeedsAFeasiblePoint() {
    ProgramCase open = GeneratedPrograms.tiny("lp-infeasible").getLast();
    double[] ray = {1, 1, 0, 0};
    assertThat(ours(open, new Claim(Verdict.UNBOUNDED, 1, 1, ray, ray))).isEqualTo(Grade.RIGHT);
    assertThat(ours(open, new Claim(Verdict.UNBOUNDED, 1, 1, new double[4], ray)))
        .isEqualTo(Grade.REJECTED);
  }

  @Test
  void aPeerIsTightenedAndTimedOnItsFastestRunThatPasses() throws InterruptedException {
    ProgramTrial.Runner peer =
        (setting, tolerance, _) ->
            claim(
                Verdict.SOLVED,
                -Math.log10(tolerance) / (setting.equals("plain") ? 100 : 10),
                tolerance < 2e-8 ? RIGHT : ORIGIN);
    Outcome outcome = new ProgramTrial(MODEL, ProgramSide.PDLP, peer, 60).outcome();
    assertThat(outcome.grade()).isEqualTo(Grade.RIGHT);
    assertThat(outcome.setting()).isEqualTo("plain 1e-08");
    assertThat(outcome.seconds()).isCloseTo(0.08, within(1e-12));
  }

  @Test
  void oursGetsNoSecondChance() throws InterruptedException {
    ProgramTrial.Runner ours =
        (_, tolerance, _) -> claim(Verdict.SOLVED, 1, tolerance < 1e-6 ? RIGHT : ORIGIN);
    assertThat(new ProgramTrial(MODEL, ProgramSide.AUTO, ours, 60).outcome().isFalse()).isTrue();
  }

  @Test
  void aFailureCostsOneLimitAndASecondForEachOtherSetting() throws InterruptedException {
    List<Double> spent = new ArrayList<>();
    ProgramTrial.Runner peer =
        (_, _, limit) -> {
          spent.add(Math.min(25, limit));
          return claim(limit < 25 ? Verdict.LIMIT : Verdict.SOLVED, spent.getLast(), ORIGIN);
        };
    var trial = new ProgramTrial(MODEL, ProgramSide.PDLP, peer, 60);
    trial.repeatIfUnder(100);
    assertThat(spent).containsExactly(25.0, 25.0, 10.0, 1.0, 1.0);
    assertThat(trial.outcome().cell()).isEqualTo("limit");
  }

  @Test
  void repeatsGiveTheirMedian() throws InterruptedException {
    var times = List.of(0.4, 0.3, 0.1, 0.2).iterator();
    var trial =
        new ProgramTrial(
            MODEL, ProgramSide.AUTO, (_, _, _) -> claim(Verdict.SOLVED, times.next(), RIGHT), 60);
    while (times.hasNext()) {
      trial.repeatIfUnder(0.5);
    }
    assertThat(trial.outcome().seconds()).isEqualTo(0.2);
  }

  @Test
  void theShiftedMeanChargesTheLimitForAnythingButARightAnswer() {
    List<Outcome> outcomes =
        List.of(
            MODEL.grade(claim(Verdict.SOLVED, 3, RIGHT), true, "", 63),
            MODEL.grade(claim(Verdict.SOLVED, 3, ORIGIN), true, "", 63));
    assertThat(ProgramTables.shiftedMean(outcomes, 63, 1)).isCloseTo(15, within(1e-12));
  }

  @Test
  void theJournalGivesTheLatestOutcomeAtTheSameLimit(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("programs.csv");
    var journal = new ProgramJournal(file, "lp", 60);
    var latest = new Entry(MODEL.grade(claim(Verdict.SOLVED, 3, RIGHT), false, "ipm", 60), "v 1");
    journal.append("a", ProgramSide.HIGHS, new Entry(latest.outcome().withSeconds(9), "v 0"));
    journal.append("a", ProgramSide.HIGHS, latest);
    assertThat(new ProgramJournal(file, "lp", 60).find("a", ProgramSide.HIGHS)).contains(latest);
    assertThat(new ProgramJournal(file, "lp", 60).find("a", ProgramSide.PDLP)).isEmpty();
    assertThat(new ProgramJournal(file, "lp", 2).find("a", ProgramSide.HIGHS)).isEmpty();
  }

  private static Grade ours(ProgramCase model, Claim claim) {
    return model.grade(claim, true, "", 60).grade();
  }

  private static Claim claim(Verdict verdict, double seconds, double[] point) {
    return new Claim(verdict, seconds, 1, point, point);
  }
}
