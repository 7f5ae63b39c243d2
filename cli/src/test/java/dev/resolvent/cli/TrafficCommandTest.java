package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The roads from 1 to 2 cost 10 + v directly, and 15 + v/2 by way of 3. */
class TrafficCommandTest {
  private static final Path DATA = Path.of("../../shared/data/traffic");
  private static final String TOWN = "traffic net.txt trips.txt ";

  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(
        folder.resolve("net.txt"),
        "1 2 10 1 10 1 1 0 6 ;\n1 3 20 2 10 1 1 0 0 ;\n3 2 0 2 5 0 0 0 0 ;\n");
    Files.writeString(folder.resolve("trips.txt"), "Origin 1\n2 : 20;\n");
    Files.writeString(folder.resolve("back.txt"), "<TOTAL OD FLOW> 1\nOrigin 2\n1 : 20;\n");
  }

  private Outcome run(String command) {
    return Outcome.in(folder, command);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 10, 325",
    "--method pde --tolerance 1e-12, 10, 325",
    "--toll-weight 0.5, 8, 352",
    "--distance-weight 1, 12, 372"
  })
  void theReportHasTheEquilibrium(String options, double direct, double objective) {
    Outcome outcome = run(TOWN + options + " --json");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.status()).isEqualTo("solved");
    assertThat(outcome.number("objective")).isCloseTo(objective, within(1e-6));
    assertThat(outcome.number("residual")).isLessThan(1e-8);
    double[] flows = {direct, 20 - direct, 20 - direct};
    assertThat(outcome.array("x")).containsExactly(flows, within(1e-6));
    assertThat(outcome.number("total_cost"))
        .isCloseTo(20 * outcome.array("costs")[0], within(1e-6));
  }

  @Test
  void theOutputIsAFlowFileUnlessItsNameSaysOtherwise() throws IOException {
    assertThat(run(TOWN + "--output flow.txt").out())
        .contains("20 trips on 3 links, with 1 pair of zones", "total cost 400", "1 to 3   10");
    assertThat(Files.readAllLines(folder.resolve("flow.txt")))
        .containsExactly(
            "From\tTo\tVolume\tCost", "1\t2\t10.0\t20.0", "1\t3\t10.0\t15.0", "3\t2\t10.0\t5.0");
    run(TOWN + "--output flow.csv");
    assertThat(folder.resolve("flow.csv")).content().startsWith("from,to,volume,cost\n1,2,10.0,20");
    String printed = run(TOWN + "--json --output flow.json").out();
    assertThat(folder.resolve("flow.json")).hasContent(printed);
  }

  @ParameterizedTest
  @CsvSource({
    "--time-limit 0, time_limit",
    "--max-iterations 1 --method pde, iteration_limit",
    "--tolerance 1e-30, stalled"
  })
  void aSolveThatStopsShortStillWritesItsFlows(String options, String status) {
    Outcome outcome = run(TOWN + options + " --json --output flow.txt");
    assertThat(outcome.code()).isOne();
    assertThat(outcome.status()).isEqualTo(status);
    assertThat(outcome.array("x")[0] + outcome.array("x")[1]).isCloseTo(20, within(1e-12));
    assertThat(folder.resolve("flow.txt")).isNotEmptyFile();
  }

  @ParameterizedTest
  @CsvSource({
    "traffic net.txt back.txt, from origin 2 to destination 1 has no route",
    "traffic trips.txt net.txt, give the network first",
    "traffic net.txt, TRIPS",
    "traffic net.txt none.txt, no such file",
    "traffic net.txt trips.txt --toll-weight -1, zero or more",
    "traffic net.txt trips.txt --output trips.txt, trips.txt",
    "traffic net.txt trips.txt --method chambolle-pock, chambolle-pock",
    "compare traffic net.txt trips.txt, run traffic with each --method"
  })
  void aFaultIsOneMessage(String command, String cause) {
    Outcome outcome = run(command);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err().lines()).singleElement().asString().contains(cause);
  }

  /** The data are read in place, where present. */
  @ParameterizedTest
  @ValueSource(strings = {"Braess", "SiouxFalls", "Anaheim", "Barcelona", "ChicagoSketch"})
  void publicNetworksReachTheirPublishedValues(String name) throws IOException {
    assumeTrue(Files.isDirectory(DATA), "skipped: ../shared/data is absent");
    String[] row =
        Files.readAllLines(DATA.resolve("reference.tsv")).stream()
            .filter(line -> line.startsWith(name))
            .findFirst()
            .orElseThrow()
            .split("\t", -1);
    List<String> words =
        new ArrayList<>(List.of("traffic", DATA + "/" + row[0], DATA + "/" + row[1], "--json"));
    if (row[9].endsWith("0.02*toll + 0.04*length")) {
      words.addAll(List.of("--toll-weight", "0.02", "--distance-weight", "0.04"));
    }
    Outcome outcome = Outcome.of(words);
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.status()).isEqualTo("solved");
    assertThat(outcome.array("x")).hasSize(Integer.parseInt(row[5]));
    assertThat(outcome.number("objective") / Double.parseDouble(row[10]))
        .isCloseTo(1, within(2e-8));
    assertThat(outcome.number("rounds")).isLessThan(20);
  }
}
