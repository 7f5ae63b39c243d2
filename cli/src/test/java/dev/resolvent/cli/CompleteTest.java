package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompleteTest {
  private static final String TINY = "complete tiny.csv --mu 0.5 --lower 1 --upper 5 ";

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    String tiny =
        "user,item,rating\nann,007,5\nann,\"Up, 2\",4\nbo,007,4\nbo,Jaws,1\ncy,\"Up, 2\",1\ncy,Jaws,5\n";
    Files.writeString(folder.resolve("tiny.csv"), tiny);
    Files.writeString(folder.resolve("twice.csv"), tiny + "bo,007,3\n");
    Files.writeString(folder.resolve("pairs.csv"), "cy;007\ndee;007\nbo;Up, 2\n");
    Files.writeString(folder.resolve("short.csv"), "cy,007\nbo,Jaws\nbo\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "pdhg", "acc-bd", "pde"})
  void jsonHoldsTheMatrixByRowsWithItsNames(String method) {
    Outcome outcome = run(TINY + "--tolerance 1e-9 --json --method " + method);
    assertThat(outcome.code()).isZero();
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.number("objective")).isCloseTo(6.304329663, within(1e-8));
    assertThat(outcome.number("gap")).isBetween(0.0, 1e-8);
    assertThat(outcome.array("x"))
        .containsExactly(
            new double[] {4.786, 3.622, 1.322, 3.622, 2.740, 1, 1.322, 1, 4.5}, within(1e-3));
    assertThat(outcome.json().get("users"))
        .map(JsonNode::asText)
        .containsExactly("ann", "bo", "cy");
    assertThat(outcome.json().get("items"))
        .map(JsonNode::asText)
        .containsExactly("007", "Up, 2", "Jaws");
  }

  @Test
  void theDefaultsAreReported() {
    Outcome outcome = run("complete tiny.csv --center mean --json");
    assertThat(outcome.status()).isEqualTo("solved");
    assertThat(outcome.number("lower")).isEqualTo(1);
    assertThat(outcome.number("upper")).isEqualTo(5);
    assertThat(outcome.number("center")).isCloseTo(20.0 / 6, within(1e-15));
    Outcome again = run("complete tiny.csv --center mean --json --mu " + outcome.number("mu"));
    assertThat(again.array("x")).isEqualTo(outcome.array("x"));
    assertThat(run(TINY + "--top 1").out())
        .contains("mu         0.5\n", "1 to 5\n", "  bo   Up, 2  2.74\n");
    assertThat(run("complete tiny.csv --lower -inf --upper inf").out())
        .contains("solved", "-inf to inf");
  }

  @Test
  void theTableHasEveryPair() throws IOException {
    double[] x = run(TINY + "--json --output out.csv").array("x");
    assertThat(written())
        .hasSize(10)
        .startsWith("user,item,prediction", "ann,007," + x[0], "ann,\"Up, 2\"," + x[1])
        .endsWith("cy,Jaws," + x[8]);
  }

  @Test
  void givenPairsKeepTheirOrderAndAStrangerGetsTheMean() throws IOException {
    Outcome outcome = run(TINY + "--json --pairs pairs.csv --output out.csv");
    double[] x = outcome.array("x");
    assertThat(written())
        .containsExactly(
            "user,item,prediction",
            "cy,007," + x[6],
            "dee,007," + 20.0 / 6,
            "bo,\"Up, 2\"," + x[4]);
    assertThat(outcome.json().at("/predictions/0/prediction").doubleValue()).isEqualTo(x[6]);
    assertThat(outcome.err()).contains("1 of the 3 pairs get the mean", "'dee'");
  }

  @Test
  void theTopItemsAreUnratedAndComeBestFirst() throws IOException {
    Files.writeString(folder.resolve("r.csv"), "a,w,5\na,x,2\na,y,4\na,z,3\nb,w,5\n");
    run("complete r.csv --mu 0.01 --lower 0 --top 2 --output out.csv");
    assertThat(written()).map(line -> line.substring(0, 3)).containsExactly("use", "b,y", "b,z");
  }

  @Test
  void heldOutRatingsAreScoredAndNotFitted() throws IOException {
    Files.write(
        folder.resolve("r.csv"),
        IntStream.range(0, 100)
            .mapToObj(k -> k / 10 + "," + k % 10 + "," + (1 + k / 10) * (1 + k % 10))
            .toList());
    String command = "complete r.csv --mu 0.1 --holdout 0.1 --json --seed ";
    JsonNode scores = run(command + 1).json().get("holdout");
    assertThat(scores.get("ratings").intValue()).isEqualTo(10);
    assertThat(scores.get("rmse").doubleValue())
        .isLessThan(scores.get("mean_rmse").doubleValue() / 3);
    assertThat(run(command + 1).json().get("holdout")).isEqualTo(scores);
    assertThat(run(command + 2).json().get("holdout")).isNotEqualTo(scores);

    // Whichever is held out has no neighbour, and so is predicted as 0.
    Files.writeString(folder.resolve("r.csv"), "a,x,3\nb,y,-3\n");
    Outcome alone = run("complete r.csv --mu 1 --lower -9 --upper 9 --holdout 0.5 --json");
    assertThat(alone.number("objective")).isCloseTo(2.5, within(1e-5));
    assertThat(alone.json().at("/holdout/rmse").doubleValue()).isCloseTo(3, within(1e-2));
    assertThat(alone.json().at("/holdout/mae").doubleValue()).isCloseTo(3, within(1e-2));
    assertThat(alone.json().at("/holdout/mean_mae").doubleValue()).isEqualTo(6);
  }

  @Test
  void aRatingOutsideTheBoundsIsNotedAndSolved() {
    Outcome outcome = run("complete tiny.csv --upper 4 --json");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.err()).contains("2 of the 6 ratings lie outside the bounds");
    assertThat(outcome.json().get("x")).allMatch(value -> value.doubleValue() <= 4);
  }

  @Test
  void aMatrixTooLargeForMemoryIsRefusedWithTheRemedy() throws IOException {
    Files.write(
        folder.resolve("r.csv"),
        IntStream.range(0, 150_000).mapToObj(k -> k + "," + k + ",3").toList());
    refused("complete r.csv", "150000 users by 150000 items would need");
    refused("complete r.csv", "--min-ratings");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          twice.csv | line 8: repeated rating: user 'bo' has already rated item '007' on line 4
          none.csv | no such file
          tiny.csv --mu 0 | '0' is not a positive number
          tiny.csv --lower low | 'low' is not a number, inf or -inf
          tiny.csv --lower 5 --upper 1 | no number lies from --lower 5 to --upper 1
          tiny.csv --lower inf | no number lies from --lower inf
          tiny.csv --center median | --center median is neither 'mean' nor a number
          tiny.csv --holdout 20 | --holdout 20 is not a share below 1
          tiny.csv --holdout 0.99 | leaves none of the 6 ratings to fit
          tiny.csv --min-ratings 3 | --min-ratings 3 leaves none of the 6 ratings
          tiny.csv --top 1 --pairs pairs.csv | give --pairs or --top, not both
          tiny.csv --pairs short.csv | line 3: the row has 1 cell, but user and item take 2
          tiny.csv --pairs pairs.csv --output pairs.csv | pairs.csv
          """)
  void badUsageOrInputGetsOneLineAndCode2(String arguments, String message) {
    refused("complete " + arguments, message);
  }

  private void refused(String command, String message) {
    Outcome outcome = run(command);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).hasLineCount(1).startsWith("resolvent: ").contains(message);
  }

  private List<String> written() throws IOException {
    return Files.readAllLines(folder.resolve("out.csv"));
  }

  private Outcome run(String command) {
    return Outcome.in(folder, command);
  }
}
