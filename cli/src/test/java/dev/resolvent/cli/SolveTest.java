package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.io.Model;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code solve} on MPS and QPS files that can be checked by hand. */
class SolveTest extends SolveFixture {
  /** Max 3a + 2b − 7 with a + b ≤ 4, a + 3b ≤ 9 and a ≤ 3 is 4, at (3, 1). */
  private static final String PLAN =
      "NAME plan|OBJSENSE MAX|ROWS| N gain| L wood| L hours|COLUMNS| a gain 3 wood 1| a hours 1| b gain 2 wood 1| b hours 3|RHS| r wood 4 hours 9| r gain 7|BOUNDS| UP s a 3|ENDATA";

  private static final String TWO = "ROWS| N z|COLUMNS| a z -3| b z -3|";

  @ParameterizedTest
  @CsvSource({"OBJSENSE MAX|, 15, 5", "OBJSENSE|  MAXIMIZE|, 15, 5", "'', 0, 0"})
  void theSenseIsHeeded(String sense, double objective, double a) throws IOException {
    String rest = "ROWS| N gain| L cap|COLUMNS| a gain 3 cap 2|RHS| r cap 10|ENDATA";
    assertArray(solved("NAME t|" + sense + rest, objective), "x", a);
  }

  @Test
  void dualsAreTheRatesAtWhichTheMaximumMoves() throws IOException {
    Outcome outcome = solved(PLAN, 4);
    assertThat(texts(outcome, "names")).containsExactly("a", "b");
    assertThat(texts(outcome, "row_names")).containsExactly("wood", "hours");
    assertArray(outcome, "x", 3, 1);
    assertArray(outcome, "reduced_costs", 1, 0);
    assertArray(outcome, "row_values", 4, 6);
    assertArray(outcome, "duals", 2, 0);
    assertThat(outcome.number("dual_objective")).isCloseTo(4, within(1e-7));
    assertThat(outcome.number("gap")).isBetween(0.0, 1e-7);
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void textAndTablesNameEverything() throws IOException {
    Outcome outcome = run(PLAN, "solve model.txt --tolerance 1e-11 --output out.csv");
    assertThat(outcome.out())
        .contains("linear program, maximised: 2 variables, 2 rows", "\ngap ", "\nviolation ")
        .containsPattern("\na +3 +1\n")
        .containsPattern("\nwood +2 +4\n");
    List<String> table = Files.readAllLines(folder.resolve("out.csv"));
    assertThat(table).hasSize(5).startsWith("kind,name,value,dual");
    String[] wood = table.get(3).split(",", -1);
    assertThat(wood).startsWith("row", "wood");
    assertThat(Double.parseDouble(wood[3])).isCloseTo(2, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"QUADOBJ| a b 1", "QMATRIX| a b 1| b a 1"})
  void theQuadraticTermHasTheFactorOneHalf(String section) throws IOException {
    assertArray(solved(TWO + section + "| a a 2| b b 2|ENDATA", -3), "x", 1, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "ROWS| N z|COLUMNS| a z 2|BOUNDS| LO s a 3|ENDATA, 6",
    "ROWS| N z| L r|COLUMNS| a z 2|ENDATA, 0",
    "ROWS| N z| G r|COLUMNS| a r 2|RHS| r 4 z 1|ENDATA, -1",
    "ROWS| E r|COLUMNS| a r 2|RHS| r 4|ENDATA, 0",
    "ROWS| N z|COLUMNS| a z 0|ENDATA, 0"
  })
  void rowsCoefficientsOrCostsMayBeAbsent(String model, double objective) throws IOException {
    assertThat(solved(model, objective).number("worst_violation")).isLessThan(1e-8);
  }

  @Test
  void anInfeasibleModelGetsItsRay() throws IOException {
    String model =
        "OBJSENSE MAX|ROWS| N z| L low| G high|COLUMNS| a z 1 low 1| a high 2|RHS| low 1 high 6|BOUNDS| FR a|ENDATA";
    Outcome outcome = solve(model, "--output out.csv");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.status()).isEqualTo("infeasible");
    assertThat(outcome.json().has("objective")).isFalse();
    assertArray(outcome, "dual_ray", -1, 0.5);
    double a = outcome.array("x")[0];
    assertThat(outcome.number("worst_violation"))
        .isCloseTo(Math.max(a - 1, 6 - 2 * a), within(1e-9));
    assertThat(outcome.json().get("worst_constraint").asText())
        .isEqualTo(a - 1 > 6 - 2 * a ? "low" : "high");
    assertThat(folder.resolve("out.csv"))
        .content()
        .startsWith("kind,name,value,dual,ray\n")
        .contains(",-1.0\n");
    assertThat(run(model, "solve model.txt").out()).containsPattern("\nlow +-1 ");
  }

  @Test
  void anUnboundedModelGetsAFeasiblePointAndARay() throws IOException {
    Outcome outcome = solve("ROWS| N z| E r|COLUMNS| a z -1 r 1| b r -2|RHS| r 1|ENDATA", "");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.status()).isEqualTo("unbounded");
    assertArray(outcome, "primal_ray", 1, 0.5);
    assertThat(outcome.array("x")[0] - 2 * outcome.array("x")[1]).isCloseTo(1, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "ROWS| N z|COLUMNS| a z -1|ENDATA, unbounded",
    "ROWS| N z| G r|COLUMNS| a z 1|RHS| r 1|ENDATA, infeasible"
  })
  void aVerdictNeedsNoCoefficient(String model, String status) throws IOException {
    assertThat(solve(model, "").status()).isEqualTo(status);
  }

  @Test
  void crossedBoundsAreInfeasibleAndNamed() throws IOException {
    String model = TWO + "BOUNDS| LO s b 0| UP s b -2|ENDATA";
    Outcome outcome = solve(model, "");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.status()).isEqualTo("infeasible");
    assertThat(texts(outcome, "crossed_bounds")).containsExactly("b");
    assertArray(outcome, "x", 0, -1);
    assertThat(outcome.number("worst_violation")).isEqualTo(1);
    assertThat(run(model, "solve model.txt").out())
        .contains("the lower bound of 'b', 0.0, exceeds");
    assertThat(run(model, "compare solve model.txt").err()).contains("infeasible", "'b'");
  }

  @Test
  void integersAreRelaxedOnlyOnRequestAndWarningsGoToStandardError() throws IOException {
    String model = TWO + "BOUNDS| UI s a 2.5| UP s b -1|ENDATA";
    assertRefused(solve(model, ""), "'a' is an integer variable", "--relax");
    Outcome outcome = solve(model, "--relax");
    assertArray(outcome, "x", 2.5, -1);
    assertThat(outcome.err())
        .hasLineCount(2)
        .contains("line 8: 'b' has a negative upper", "relaxed: 1");
  }

  @Test
  void badInputGetsOneLine() throws IOException {
    assertRefused(solve(TWO + "QUADOBJ| a a 1| a b 2| b b 1|ENDATA", ""), "model.txt: ", "convex");
    assertRefused(
        solve("OBJSENSE MAX|" + TWO + "QUADOBJ| a a 1|ENDATA", ""), "model.txt: ", "concave");
    assertRefused(solve(TWO + "SOS|ENDATA", ""), "model.txt: line 6: ", "'SOS'");
    assertRefused(solve(PLAN, "--mps fixed"), "line 4: in fixed form");
    assertRefused(solve(PLAN, "--output model.txt"), "model.txt");
  }

  @Test
  void aLimitStillReportsTheGapAndTheViolation() throws IOException {
    Outcome outcome = solve(PLAN, "--method r2hpdhg --max-iterations 2");
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.status()).isEqualTo("iteration_limit");
    double[] x = outcome.array("x");
    assertThat(outcome.number("worst_violation"))
        .isCloseTo(Math.max(0, Math.max(x[0] + x[1] - 4, x[0] + 3 * x[1] - 9)), within(1e-12));
    assertThat(outcome.number("gap")).isPositive();
    assertThat(solve(PLAN, "--time-limit 0").status()).isEqualTo("time_limit");
  }

  @Test
  void theDefaultTimeGrowsWithTheModel() throws IOException {
    solve(PLAN, "");
    Model model = Model.read(folder.resolve("model.txt"), Arena.ofAuto());
    assertThat(SolveCommand.defaultSeconds(model)).isCloseTo(60.008, within(1e-9));
  }

  @Test
  void rowByRowIsNotLoosenedByAnotherRowsLargeSide() throws IOException {
    String model =
        "ROWS| N z| G small| L large|COLUMNS| a small 1 large 1|RHS| small 1 large 1e12|ENDATA";
    Outcome loose = solve(model, "--method fbf --tolerance 0.2");
    assertThat(loose.status()).isEqualTo("solved");
    Outcome strict = solve(model, "--method fbf --tolerance 0.2 --row-by-row");
    assertThat(strict.status()).isEqualTo("solved");
    assertThat(strict.number("worst_violation")).isLessThan(loose.number("worst_violation"));
  }

  @Test
  void compareTakesAModel() throws IOException {
    Outcome outcome = run(PLAN, "compare solve model.txt --methods auto,r2hpdhg --no-warm-up");
    assertThat(outcome.code()).as(outcome.err()).isZero();
    assertThat(outcome.out()).contains("linear program").containsPattern("r2hpdhg +solved");
  }

  private static void assertRefused(Outcome outcome, String... message) {
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).hasLineCount(1).contains(message);
  }
}
