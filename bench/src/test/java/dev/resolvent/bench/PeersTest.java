package dev.resolvent.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each contender on the JVM, in its own process, solves the problems that it is timed on. */
class PeersTest {
  private static final double ACCURACY = 1e-6;
  private static final int TICKS = 120;
  private static final long NO_LIMIT = Long.MAX_VALUE;

  @ParameterizedTest
  @CsvSource({
    "RESOLVENT, CONTROL",
    "OJALGO_ACTIVE_SET, CONTROL",
    "OJALGO_ACTIVE_SET, PORTFOLIO",
    "OJALGO_ADMM, CONTROL",
    "OJALGO_ADMM, PORTFOLIO",
    "HIPPARCHUS, CONTROL",
    "HIPPARCHUS, PORTFOLIO"
  })
  void everyTickMeetsTheAccuracy(Contender contender, Scenario scenario) throws IOException {
    Workload workload = scenario.workload(10, TICKS, 1);
    try (var process = new PacedProcess(contender, workload, new PythonPeers())) {
      process.start(contender.firstSettings(workload, ACCURACY / 100));
      List<Tick> first = process.turn(TICKS / 2, NO_LIMIT, 0);
      List<Tick> rest = process.turn(TICKS, NO_LIMIT, 0);
      assertThat(first).hasSize(TICKS / 2).allMatch(tick -> tick.error() <= ACCURACY);
      assertThat(rest).hasSize(TICKS / 2).allMatch(tick -> tick.error() <= ACCURACY);
    }
  }
}
