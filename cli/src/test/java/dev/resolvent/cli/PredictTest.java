package dev.resolvent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Saved models and {@code predict}. The two models of version 1 must never change, as every release
 * reads them. One scores age/2 − [east] + 2·[west] − 1, the other x₀ + 10x₁ + 100x₂ + ½.
 */
class PredictTest {
  @TempDir Path folder;

  @BeforeEach
  void copyModels() throws IOException {
    write("table.json", resource("model-version-1.json"));
    write("libsvm.json", resource("model-version-1-libsvm.json"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "age,ward~2,east~4,west |",
        "note;WARD;Age~a;East;2,0~b;WEST;4,0 |",
        "New patients~~outcome,ward,id,age~?,east,7,2~?,west,8,4 |",
        "2,east~4,west | --header no",
        "7,2,east,1~8,4,west,1 | --header no"
      })
  void columnsAreFoundHoweverTheyAreLaidOut(String text, String options) throws IOException {
    write("new.csv", text);
    String flags = Objects.toString(options, "");
    run("convert new.csv --output new.bin " + flags);
    for (String file : new String[] {"new.csv", "new.bin"}) {
      Outcome outcome = run("predict table.json " + file + " --json " + flags);
      assertThat(outcome.array("probabilities")).containsExactly(odds(-1, 3), within(1e-15));
      assertThat(outcome.json().get("predictions"))
          .map(JsonNode::asText)
          .containsExactly("healthy", "sick");
      assertThat(outcome.json().has("mean_loss")).isFalse();
    }
  }

  @Test
  void rowsWithATargetAreScoredByTheirWeights() throws IOException {
    write("new.csv", "age,ward,n,outcome~2,east,3,Sick~4,west,1,sick~4,west,1,?~4,west,1,");
    Outcome outcome = run("predict table.json new.csv --json");
    assertThat(outcome.number("rows")).isEqualTo(4);
    assertThat(outcome.number("scored")).isEqualTo(2);
    assertThat(outcome.number("accuracy")).isEqualTo(0.25);
    assertThat(outcome.number("mean_loss"))
        .isCloseTo(-(3 * Math.log(odds(-1)[0]) + Math.log(odds(3)[0])) / 4, within(1e-15));
    assertThat(outcome.err()).contains("line 4: column 4 (outcome): '?' is not one of the model's");
  }

  @Test
  void gapsTakeTheSavedMeansOrKeepTheirPlace() throws IOException {
    write("new.csv", "age,ward~NA,west~100,~2,north~2,east");
    String command = "predict table.json new.csv --unseen-as-missing --missing ";
    assertThat(run(command + "mean --json").array("probabilities"))
        .containsExactly(odds(3, 48.75, -0.25, -1), within(1e-15));
    assertThat(run(command + "drop").out())
        .startsWith("prediction,probability_sick\nNA,NA\nNA,NA\nNA,NA\nhealthy,0.26894142");
  }

  @Test
  void aLibsvmModelKeepsItsBaseOnNarrowerWiderAndUnlabelledFiles() throws IOException {
    write("narrow.txt", "20 1:2~0 1:-1");
    write("wide.txt", "0:1 2:1 7:5~1:1 2:2");
    run("convert narrow.txt --output narrow.bin");
    for (String file : new String[] {"narrow.txt", "narrow.bin"}) {
      assertThat(run("predict libsvm.json " + file).out()).isEqualTo("prediction\n20.5\n-9.5\n");
    }
    Outcome wide = run("predict libsvm.json wide.txt --json");
    assertThat(wide.array("predictions")).containsExactly(101.5, 210.5);
    assertThat(wide.err()).contains("beyond the model's last index, 2: 1");

    run("fit narrow.txt --loss squared --output one.json");
    write("zero.txt", "1 1:1~1 0:4 2:5");
    run("convert zero.txt --output zero.bin");
    assertRefused(run("predict one.json zero.txt"), "line 2: index 0");
    assertRefused(run("predict one.json zero.bin"), "index 0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"squared", "poisson", "logistic", "hinge", "quantile:0.3"})
  void aFitsOwnRowsGiveItsObjective(String loss) throws IOException {
    write(
        "old.csv",
        "y,\"size, cm\",kind,n,id~0,1,a,2,r~3,2,b,1,s~0,NA,b,1,t~3,1,a,1,u~3,4,,3,v~0,5,a,1,w~3,1,b,1,x~0,1,b,2,y");
    String options = " --target y --weights n --ignore id --missing mean";
    Outcome fit = run("fit old.csv --standardize --json --output m.json --loss " + loss + options);
    assertThat(fit.json().get("names"))
        .map(JsonNode::asText)
        .containsExactly("size, cm", "kind=a", "kind=b");
    run("convert old.csv --output old.bin" + options);
    for (String file : new String[] {"old.csv", "old.bin"}) {
      assertThat(run("predict m.json --json " + file).number("mean_loss"))
          .isCloseTo(fit.number("objective"), within(1e-12));
    }
  }

  @Test
  void poissonPredictsMeansIntoAFile() throws IOException {
    write("old.csv", "0,1~0,3~1,5~1,7");
    write("new.csv", "1~0");
    run("fit old.csv --loss poisson --output m.json");
    assertThat(run("predict m.json new.csv --output out.csv").out())
        .isEqualTo("rows predicted: 2\n");
    double[] means =
        Files.readAllLines(folder.resolve("out.csv")).stream()
            .skip(1)
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(means).containsExactly(new double[] {6, 2}, within(1e-6));
    assertRefused(run("predict m.json new.csv --output m.json"), "also an input");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "table | years,ward~2,east | line 1: the model needs 'age', but the columns are 'years', 'ward'",
        "table | 2,east~4,west | use --header no",
        "table | age,ward,age~2,east,3 | line 1: several columns are named 'age'",
        "table | age,ward~2,east~3,north | line 3: column 2 (ward): 'north' is not among the words that the model knows: 'east', 'west'",
        "table | age,ward~2,east~,west | line 3: column 1 (age): the cell is empty; use --missing",
        "table | age,ward~2,east~old,west | line 3: column 1 (age): 'old' is not a number",
        "table | 1 1:2 2:3 | this is LIBSVM data",
        "libsvm | 1,2,3~4,5,6 | this is not LIBSVM data"
      })
  void badDataAreLocated(String model, String text, String message) throws IOException {
    write("new.csv", text);
    assertRefused(run("predict " + model + ".json new.csv"), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "\"version\":1 | \"version\":2 | has version 2, and this release reads up to 1",
        "\"model\": | \"other\": | not a saved model",
        "{\"status\" | status, | not a saved model",
        "]}} | ] | it is cut off",
        "]}} | ]}}{} | more follows",
        "[0.5,-1.0, | [0.5,null, | x[1] must be a finite number",
        "[0.5,-1.0, | [0.5, | x has 2 entries, but model.means has 3",
        "\"intercept\":-1.0, | `` | intercept is missing",
        "\"l1\" | \"intercept\" | Duplicate field",
        "logistic | cubic | not a supported loss",
        "logistic | squared | labels does not suit",
        "\"east\",\"west\" | \"east\" | the columns give 2 features",
        "\"east\",\"west\" | \"east\",\"East\" | has a word twice",
        "\"target\" | \"aim\" | model.columns[4].role must be one of"
      })
  void aDamagedOrNewerModelIsRefused(String from, String to, String message) throws IOException {
    write("bad.json", resource("model-version-1.json").replace(from, to));
    write("new.csv", "age,ward~2,east");
    assertRefused(run("predict bad.json new.csv"), "bad.json: ", message);
  }

  @ParameterizedTest
  @CsvSource({"model-version-1.json, 'age,ward~2,east'", "model-version-1-libsvm.json, 1 0:1 2:1"})
  void aMutatedModelPredictsOrIsRefusedInOneLine(String name, String rows) throws IOException {
    write("new.txt", rows);
    List<String> tokens =
        Pattern.compile("\"[^\"]*\"|[-+.\\w]+|.")
            .matcher(resource(name))
            .results()
            .map(MatchResult::group)
            .toList();
    List<String> others = List.of("", "null", "[]", "{}", "\"\"", "-1", "1e308", "1e999", "\u0001");
    var random = new SplittableRandom(1);
    int rounds = Integer.getInteger("mutations", 200);
    int predicted = 0;
    for (int round = 0; round < rounds; round++) {
      List<String> damaged = new ArrayList<>(tokens);
      List<String> pool = random.nextBoolean() ? tokens : others;
      damaged.set(random.nextInt(tokens.size()), pool.get(random.nextInt(pool.size())));
      write("bad.json", String.join("", damaged));
      Outcome outcome = run("predict bad.json new.txt");
      if (outcome.code() == 0) {
        assertThat(outcome.out()).doesNotContain("NaN", "Infinity");
        predicted++;
      } else {
        assertRefused(outcome, "resolvent: " + folder);
      }
    }
    assertThat(predicted).isBetween(1, rounds - 1);
  }

  private static void assertRefused(Outcome outcome, String... message) {
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).hasLineCount(1).contains(message);
  }

  private static double[] odds(double... scores) {
    return Arrays.stream(scores).map(t -> 1 / (1 + Math.exp(-t))).toArray();
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(PredictTest.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** A tilde stands for the end of a line. */
  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text.replace('~', '\n') + "\n");
  }

  private Outcome run(String command) {
    return Outcome.in(folder, command);
  }
}
