package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command-line contract, on files small enough to check by hand. */
class CommandTest {
  private static final List<String> COMMON =
      List.of(
          "status", "residual", "iterations", "evaluations", "seconds", "method", "kernels", "x");

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Map<String, String> files =
        Map.of(
            "line.csv", "x,y\n0,1\n1,2\n2,5\n3,6\n",
            "weighted.csv", "y,n,x\n1,2,0\n2,1,1\n5,3,2\n9,0,7\n6,1,\n",
            "repeated.csv", "0,1\n0,1\n1,2\n2,5\n2,5\n2,5\n",
            "labels.csv", "x,sick\n0,no\n0,no\n0,yes\n1,no\n1,yes\n1,yes\n",
            "game.txt", "3 -1\n-2 1\n",
            "M.txt", "2 1\n-1 1\n",
            "q.txt", "-4\n-1\n",
            "upper.txt", "inf\n1\n",
            "zero.txt", "0 0\n0 0\n",
            "concave.txt", "-1 0\n0 -1\n");
    for (var file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "pde", "frb", "fbf", "golden-ratio"})
  void fitFindsTheLeastSquaresLine(String method) {
    Outcome fit = run("fit line.csv --loss squared --json --threads 2 --method " + method);
    assertSolved(fit, "objective", "intercept", "names", "l1", "l2", "model");
    assertThat(fit.json().get("method").asText()).isEqualTo(method);
    assertThat(fit.array("x")).containsExactly(new double[] {1.8}, within(1e-7));
    assertThat(fit.number("intercept")).isCloseTo(0.8, within(1e-7));
    assertThat(fit.number("objective")).isCloseTo(0.1, within(1e-12));
  }

  @Test
  void everyLossReachesItsKnownAnswer() {
    // No error exceeds 1, so Huber's loss is the squared one.
    assertThat(run("fit line.csv --loss huber --json").number("objective"))
        .isCloseTo(0.1, within(1e-12));
    // Under a penalty that leaves only the intercept, symmetry puts it at 3.5.
    assertThat(run("fit line.csv --loss huber --l1 9 --json").number("objective"))
        .isCloseTo(1.5, within(1e-9));
    assertThat(run("fit line.csv --loss power:3 --l1 99 --json").number("objective"))
        .isCloseTo(19.0 / 6, within(1e-9));
    assertThat(run("fit line.csv --loss poisson --l1 99 --json").number("intercept"))
        .isCloseTo(Math.log(3.5), within(1e-7));
    // The best line passes through the first point and the last, and misses the others by 2/3.
    assertThat(run("fit line.csv --loss absolute --json").number("objective"))
        .isCloseTo(1.0 / 3, within(1e-6));
    assertThat(run("fit line.csv --loss quantile:0.6 --l1 9 --json").number("intercept"))
        .isCloseTo(5, within(1e-4));
    // One row in three is on the wrong side, by a margin of 2.
    assertThat(run("fit labels.csv --loss hinge --json").number("objective"))
        .isCloseTo(2.0 / 3, within(1e-6));
    Outcome odds = run("fit labels.csv --loss logistic --json");
    assertThat(odds.number("intercept")).isCloseTo(-Math.log(2), within(1e-6));
    assertThat(odds.array("x")[0]).isCloseTo(Math.log(4), within(1e-6));
  }

  @Test
  void aPathFallsFromTheLeastPenaltyThatZeroesTheWeights() throws IOException {
    // The covariance is 2.25 and the variance 1.25, so the weight is (2.25 − l1)/1.25.
    Outcome fit =
        run("fit line.csv --loss squared --path-count 3 --l1 0.25 --json --output path.csv");
    assertSolved(
        fit, "objective", "intercept", "names", "l1", "l2", "model", "path", "chosen", "folds");
    double[] penalties = {2.25, 0.75, 0.25};
    for (int k = 0; k < 3; k++) {
      JsonNode step = fit.json().get("path").get(k);
      assertThat(step.get("l1").asDouble()).isCloseTo(penalties[k], within(1e-5));
      assertThat(step.get("x").get(0).asDouble())
          .isCloseTo((2.25 - penalties[k]) / 1.25, within(1e-5));
    }
    assertThat(fit.array("x")).containsExactly(new double[] {1.6}, within(1e-7));
    assertThat(Files.readAllLines(folder.resolve("path.csv")))
        .hasSize(4)
        .startsWith("l1,l2,status,objective,nonzero,intercept,x");
  }

  @Test
  void crossValidationReportsTheFitWithTheLeastHeldOutLoss() {
    String command = "fit line.csv --loss squared --cv 4 --path-over l2 --path-values 0,1,1e9";
    Outcome fit = run(command + " --json");
    // Under the vast penalty each row is predicted by the mean of the other three.
    assertThat(fit.json().get("path").get(0).get("cv_loss").asDouble())
        .isCloseTo(4.25 / 2 * 16 / 9, within(1e-6));
    assertThat(fit.number("chosen")).isEqualTo(2);
    assertThat(fit.array("x")).containsExactly(new double[] {1.8}, within(1e-7));
    assertThat(run(command).out()).contains("l2 = 0, chosen by 4-fold", "held-out loss", "\n* 0 ");
  }

  @Test
  void weightsEqualRepeatedRows() {
    String options = " --loss squared --l1 0.2 --standardize --json";
    Outcome weighted = run("fit weighted.csv --target y --weights n --missing drop" + options);
    Outcome repeated = run("fit repeated.csv" + options);
    assertThat(weighted.number("objective")).isCloseTo(repeated.number("objective"), within(1e-12));
    assertThat(weighted.array("x")).containsExactly(repeated.array("x"), within(1e-7));
    assertThat(weighted.err()).contains("note", "left out");
  }

  @Test
  void textNamesTheWeightsAndTheLabels() {
    assertThat(run("fit labels.csv --loss logistic").out())
        .contains("status     solved", "means yes", "  x   1.386294");
  }

  @Test
  void gameGivesBothStrategies() {
    Outcome game = run("game game.txt --json");
    assertSolved(game, "objective", "y");
    assertThat(game.number("objective")).isCloseTo(1.0 / 7, within(1e-9));
    assertThat(game.array("x")[0]).isCloseTo(3.0 / 7, within(1e-7));
    assertThat(game.array("y")[0]).isCloseTo(2.0 / 7, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1, 2",
    "--upper upper.txt, 1.5, 1",
    "--lower -inf --upper -1, -1, -1",
    "--lower 3, 3, 4"
  })
  void viRespectsItsBounds(String bounds, double first, double second) {
    Outcome vi = run("vi --matrix M.txt --vector q.txt --json " + bounds);
    assertSolved(vi);
    assertThat(vi.array("x")).containsExactly(new double[] {first, second}, within(1e-8));
  }

  @Test
  void theExampleIsRepeatableAndFollowsItsSeed() {
    Outcome example = run("example quartic --json");
    assertSolved(example, "objective");
    assertThat(example.number("residual")).isBetween(1e-5, 1e-4);
    assertThat(example.array("x"))
        .hasSize(110)
        .containsExactly(run("example quartic --seed 1 --size 1 --json").array("x"));
    assertThat(run("example quartic --seed 2 --size 2 --max-iterations 5 --json").array("x"))
        .hasSize(220);
  }

  @ParameterizedTest
  @CsvSource({
    "example quartic --max-iterations 3, iteration_limit",
    "example quartic --time-limit 0, time_limit",
    "fit line.csv --loss squared --tolerance 1e-30, stalled",
    "fit line.csv --loss absolute --cv 2 --time-limit 0, time_limit",
    "fit line.csv --loss absolute --path --max-iterations 9, iteration_limit",
    "vi --matrix zero.txt --vector q.txt, diverged",
    "vi --matrix concave.txt --vector q.txt, not_monotone",
    "fit line.csv --loss power:2000, non_finite"
  })
  void anyOtherEndHasItsOwnStatusAndAFinitePoint(String command, String status) {
    Outcome outcome = run(command + " --json");
    assertThat(outcome.status()).isEqualTo(status);
    assertThat(outcome.code()).isEqualTo(1);
    assertThat(outcome.json().get("x")).isNotEmpty().allMatch(JsonNode::isNumber);
    assertThat(outcome.out()).doesNotContain("NaN", "Infinity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"\" | Missing required subcommand",
        "fits | did you mean fit",
        "fit line.csv | --loss",
        "fit line.csv --loss cubic | choose squared",
        "fit line.csv --loss power:1 | above 1",
        "fit line.csv --loss quantile:90 | below 1",
        "fit line.csv --loss squared --cv 1 | at least 2 folds",
        "fit line.csv --loss squared --cv 5 | only 4",
        "fit line.csv --loss squared --path-ratio 2 | below 1",
        "fit line.csv --loss squared --path-values 1,2 --l1 3 | where the path ends",
        "fit line.csv --loss squared --l1 -1 | --l1",
        "fit line.csv --loss squared --tolerance NaN | --tolerance",
        "fit line.csv --loss squared --threads 0 | --threads",
        "fit line.csv --loss squared --missing zero | drop or mean",
        "fit line.csv --loss squared --method simplex | auto, pde",
        "fit line.csv --loss logistic | line.csv: line 4: column 2 (y): '5' is a third label",
        "fit weighted.csv --loss squared | weighted.csv: line 6: column 3 (x): the cell is empty; use --missing",
        "fit absent.csv --loss squared | absent.csv: no such file",
        "vi --matrix line.csv --vector q.txt | line.csv: line 5: the matrix must be square",
        "vi --matrix M.txt --vector upper.txt | upper.txt: line 1",
        "vi --matrix M.txt --vector q.txt --lower 2 --upper upper.txt | upper.txt: line 2: column 1: the bounds of entry 2 cross",
        "vi --matrix M.txt --vector q.txt --lower q.txt --upper -2 | q.txt: line 2",
        "vi --matrix M.txt --vector q.txt --upper -1 | cross",
        "vi --matrix M.txt --vector q.txt --lower inf | cannot be inf",
        "vi --matrix M.txt --vector q.txt --lower nan | neither a number nor a file",
        "example cubic | choose quartic",
        "example quartic --size 100000 | at most",
        "game game.txt --output nowhere/out.csv | directory does not exist",
        "game game.txt --output game.txt | also an input"
      })
  void badUsageOrInputGetsOneLineAndCode2(String command, String message) {
    Outcome outcome = run(command);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).hasLineCount(1).startsWith("resolvent: ").contains(message);
  }

  @ParameterizedTest
  @CsvSource({
    "'', game",
    "fit, --standardize",
    "predict, --missing",
    "game, --time-limit",
    "vi, --lower",
    "example, quartic",
    "info, --json"
  })
  void everyCommandHasHelp(String command, String word) {
    Outcome help = run(command + " --help");
    assertThat(help.code()).isZero();
    assertThat(help.out()).contains("Usage", word, "Exit codes");
  }

  @Test
  void infoSaysWhichKernelsRunAndWhy() {
    JsonNode info = run("info --json").json();
    assertThat(info.get("kernels").asText()).matches("scalar|simd-\\d+");
    assertThat(run("info").out()).contains(info.get("kernels_reason").asText(), "blas");
  }

  @Test
  void outputIsJsonOrATableAndSurvivesAFailedRun() throws IOException {
    Outcome fit = run("fit line.csv --loss squared --json --output model.txt");
    assertThat(folder.resolve("model.txt")).hasContent(fit.out());
    run("fit line.csv --loss squared --output model.csv");
    assertThat(folder.resolve("model.csv"))
        .hasContent(
            "name,value\nx," + fit.array("x")[0] + "\nintercept," + fit.number("intercept"));

    assertThat(run("fit weighted.csv --loss squared --output model.txt").code()).isEqualTo(2);
    assertThat(run("vi --matrix concave.txt --vector q.txt --output model.txt").err())
        .contains("not written");
    assertThat(folder.resolve("model.txt")).hasContent(fit.out());
  }

  private static void assertSolved(Outcome outcome, String... ownFields) {
    assertThat(outcome.status()).isEqualTo("solved");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.json().fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(COMMON.stream(), Stream.of(ownFields)).toList());
  }

  private Outcome run(String command) {
    return Outcome.in(folder, command);
  }
}
