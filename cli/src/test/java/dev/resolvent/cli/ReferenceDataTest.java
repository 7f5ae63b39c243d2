package dev.resolvent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Public data sets against answers from other solvers. They are read in place, where present. */
class ReferenceDataTest {
  private static final Path DATA = Path.of("../../shared/data");
  private static final List<String> KINKED = List.of("hinge", "absolute");

  @TempDir Path folder;

  @BeforeEach
  void requireData() {
    assumeTrue(Files.isDirectory(DATA), "skipped: ../shared/data is absent");
  }

  @TestFactory
  Stream<DynamicTest> everyRowReachesItsObjectiveWithDefaultSettings() throws IOException {
    List<List<String>> rows =
        Files.readAllLines(DATA.resolve("learning/reference.tsv")).stream()
            .skip(1)
            .map(line -> List.of(line.split("\t", -1)))
            .toList();
    assertThat(rows).hasSizeGreaterThanOrEqualTo(29);
    return rows.stream()
        .map(
            row -> DynamicTest.dynamicTest(row.get(0) + " " + row.subList(4, 8), () -> check(row)));
  }

  private void check(List<String> row) throws IOException {
    String preparation = row.get(3);
    Path file = DATA.resolve("learning").resolve(row.get(0));
    if (preparation.contains("y from diabetes_target")) {
      List<String> features = unzip(file);
      List<String> targets = unzip(file.resolveSibling("diabetes_target.csv.gz"));
      file =
          Files.write(
              folder.resolve("joined"),
              IntStream.range(0, targets.size())
                  .mapToObj(i -> features.get(i) + " " + targets.get(i))
                  .toList());
    }
    List<String> args =
        new ArrayList<>(
            List.of(
                "fit",
                file.toString(),
                "--json",
                "--loss",
                row.get(4).replace("l4", "power:4"),
                "--l1",
                row.get(5),
                "--l2",
                row.get(6)));
    if (row.get(7).equals("no")) {
      args.add("--no-intercept");
    }
    if (preparation.contains("standardise")) {
      args.add("--standardize");
    }
    if (preparation.contains("y = column 1")) {
      args.add("--target=1");
    }
    Outcome fit = Outcome.of(args);
    assertThat(fit.status()).isEqualTo("solved");
    // Six digits are promised. The rule for smooth losses gives eight.
    double percent = KINKED.contains(row.get(4)) ? 1e-4 : 1e-6;
    assertThat(fit.number("objective"))
        .isCloseTo(Double.parseDouble(row.get(9)), withinPercentage(percent));
  }

  /** Each of these files has a quirk that would change the optimum if it were misread. */
  @ParameterizedTest
  @CsvSource({
    "lp, blend.mps",
    "lp, e226.mps",
    "lp, boeing2.mps",
    "qp, DPKLO1.QPS",
    "qp, HS21.QPS",
    "qp, HS118.QPS",
    "conic, truss4.dat-s",
    "conic, sambal.cbf",
    "conic, demb761.cbf"
  })
  void aModelReachesItsOptimum(String set, String name) throws IOException {
    List<String> table = Files.readAllLines(DATA.resolve(set).resolve("reference.tsv"));
    int column = List.of(table.getFirst().split("\t", -1)).indexOf("optimal_value");
    String row = table.stream().filter(line -> line.startsWith(name)).findFirst().orElseThrow();
    Outcome outcome = Outcome.of(List.of("solve", DATA.resolve(set).resolve(name) + "", "--json"));
    assertThat(outcome.status()).isEqualTo("solved");
    assertThat(outcome.number("objective"))
        .isCloseTo(Double.parseDouble(row.split("\t", -1)[column]), withinPercentage(1e-4));
  }

  @Test
  void theSoccerGameHasItsKnownEquilibrium() {
    Outcome game =
        Outcome.of(List.of("game", DATA.resolve("games/soccer.txt").toString(), "--json"));
    double[] mix = {0, 0.521783776688, 0, 0, 0, 0, 0, 0, 0.330844072411, 0.147372150901};
    assertThat(game.status()).isEqualTo("solved");
    assertThat(game.number("objective")).isCloseTo(0.5, within(1e-9));
    assertThat(game.array("x")).containsExactly(mix, within(1e-6));
    assertThat(game.array("y")).containsExactly(mix, within(1e-6));
  }

  private static List<String> unzip(Path file) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    }
  }
}
