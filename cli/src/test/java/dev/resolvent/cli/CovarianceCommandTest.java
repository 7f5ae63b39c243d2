package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceCommandTest {
  private static final String TINY = ",a,b,c\na,1,0.6,0.1\nb,0.6,0.8,0.05\nc,0.1,0.05,0.5\n";

  /** Their covariance, with divisor 4, is [[1.5, −1.5], [−1.5, 2.25]]. */
  private static final String SAMPLES = "a,b\n1,4\n3,0\n4,1\n4,1\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "b@,a,b,c|a,1,0.6,0.1|b,0.6,0.8,0.05|c,0.1,0.05,0.5",
        "b@\"\",\"a\",\"b\",\"c\"|\"a\",1,0.6,0.1|\"b\",0.6,0.8,0.05|\"c\",0.1,0.05,0.5",
        "b@\"a\" \"b\" \"c\"|\"a\" 1 0.6 0.1|\"b\" 0.6 0.8 0.05|\"c\" 0.1 0.05 0.5",
        "b@gene,a,b,c|a,1,0.6,0.1|b,0.6,0.8,0.05|c,0.1,0.05,0.5",
        "b@\uFEFFCovariances~|~|a;b;c~|1;0,6;0,1~|0,6;0,8;0,05~|0,1;0,05;0,5~|;;",
        "1@,0,1,2|0,1,0.6,0.1|1,0.6,0.8,0.05|2,0.1,0.05,0.5",
        "column 2@1 0.6 0.1|0.6 0.8 0.05|0.1 0.05 0.5",
        "column 2@%%MatrixMarket matrix array real symmetric|3 3|1|0.6|0.1|0.8|0.05|0.5"
      })
  void aCovarianceIsReadAsPeopleSaveIt(String second, String lines) throws IOException {
    String text = lines.replace('|', '\n').replace('~', '\r');
    Outcome pca = run(text, "sparse-pca --covariance --rho 0.2 --json");
    assertThat(pca.number("objective")).isCloseTo(-1.1123105626, within(1e-8));
    assertThat(pca.array("x")[2]).isZero();
    assertThat(pca.json().get("names").get(1).asText()).isEqualTo(second);
    Outcome graph = run(text, "precision --covariance --lambda 0.2 --json");
    assertThat(graph.number("objective")).isCloseTo(1.8605657168, within(1e-8));
    assertThat(graph.json().get("edges")).hasSize(1);
    assertThat(graph.json().at("/edges/0/to").asText()).isEqualTo(second);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "pdhg", "pde"})
  void everyFormGivesTheMatrixWithItsZeros(String method) throws IOException {
    Outcome outcome =
        run(TINY, "precision --covariance --lambda 0.2 --tolerance 1e-9 --json --method " + method);
    assertThat(outcome.status()).isEqualTo("solved");
    assertThat(outcome.number("gap")).isLessThanOrEqualTo(3e-9);
    assertThat(outcome.array("x"))
        .containsExactly(new double[] {1.25, -0.625, 0, -0.625, 1.5625, 0, 0, 0, 2}, within(2e-4));
    assertThat(outcome.array("x")[2]).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "''@a,b|1,4|3,0|4,1|4,1",
        "''@,a,b|r,1,4|s,3,0|t,4,1|u,4,1",
        "--ignore id@a,id,b|1,r,4|3,s,0|4,t,1|4,u,1",
        "--weights w@a,b,w|1,4,1|3,0,1|9,9,0|4,1,2",
        "--missing drop@a,b|1,4|3,0|NA,7|4,1|4,1",
        "''@%%MatrixMarket matrix array real general|4 2|1|3|4|4|4|0|1|1",
        "''@1 1:1 2:4|1 1:3|-1 1:4 2:1|1 1:4 2:1"
      })
  void samplesGiveTheCovarianceWithTheirNumberForDivisor(String options, String lines)
      throws IOException {
    assertThat(run(lines.replace('|', '\n'), "precision --lambda 0 --json " + options).array("x"))
        .containsExactly(new double[] {2, 4 / 3.0, 4 / 3.0, 4 / 3.0}, within(1e-12));
  }

  @Test
  void aConvertedFileGivesTheSameAnswer() throws IOException {
    String converted = folder.resolve("data.bin").toString();
    assertThat(run(SAMPLES, "convert --output", converted).code()).isZero();
    assertThat(Outcome.of(List.of("precision", converted, "--json")).array("x"))
        .containsExactly(run(SAMPLES, "precision --json").array("x"));
  }

  @Test
  void reportsNameTheColumnsAndThePenalty() throws IOException {
    assertThat(run(SAMPLES, "sparse-pca --standardize").out())
        .contains(
            "rho 0.20412415 (the default)",
            "90.8% of the total",
            "a   0.70710678",
            "b  -0.70710678");
    Path table = folder.resolve("edges.csv");
    Outcome graph = run(TINY, "precision --covariance --lambda 0.2 --output", table.toString());
    assertThat(graph.out())
        .contains("edges: 1 of 3 pairs")
        .containsPattern("a -- b +-0.625 +0.4472");
    assertThat(Files.readString(table))
        .matches("from,to,precision,partial_correlation\na,b,-0.62\\d*,0.447\\d*\n");
    assertThat(run(TINY, "precision").err()).contains("add --covariance");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "sparse-pca --covariance@a,b|1,0.5|0.4,1@not symmetric: (a, b) is 0.5, but (b, a) is 0.4",
        "precision --covariance@1,2|2,1@not positive semidefinite",
        "precision --covariance@1,0|0,1|1,1@must be square",
        "precision --covariance --ignore 1@1,0|0,1@for samples",
        "precision@a,b|1,0.1|2,0.1|4,0.1@b is constant",
        "precision --lambda 0@a,b|1,2|2,4|4,8@singular",
        "precision --lambda -1@a,b|1,2|2,1@zero or more",
        "sparse-pca@a,b|1,2@two samples",
        "sparse-pca@a,kind,b|1,x,2|2,y,1@line 2: column 2 (kind): 'x' is a word",
        "sparse-pca@a,kind,b|1,x,2|2,y,1@--ignore 2",
        "sparse-pca@a,b|1,2|2,|3,1@--missing",
        "sparse-pca --ignore a@a|1|2@no column is left",
        "sparse-pca@1 1:1 900000:2|1 2:1@GB of memory"
      })
  void badInputGetsOneMessage(String command, String lines, String cause) throws IOException {
    Outcome outcome = run(lines.replace('|', '\n'), command);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(cause).hasLineCount(1);
  }

  private Outcome run(String text, String command, String... more) throws IOException {
    List<String> words = new ArrayList<>(List.of(command.strip().split(" ", -1)));
    words.add(1, Files.writeString(folder.resolve("data.txt"), text).toString());
    words.addAll(List.of(more));
    return Outcome.of(words);
  }
}
