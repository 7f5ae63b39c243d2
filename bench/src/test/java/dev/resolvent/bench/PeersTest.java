package dev.resolvent.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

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
    Sequence workload = scenario.workload(10, TICKS, 1);
    try (var process = new PacedProcess(contender, workload, new PythonPeers())) {
      process.start(contender.firstSettings(workload, ACCURACY / 100));
      List<Tick> first = process.turn(TICKS / 2, NO_LIMIT, 0);
      List<Tick> rest = process.turn(TICKS, NO_LIMIT, 0);
      assertThat(first).hasSize(TICKS / 2).allMatch(tick -> tick.error() <= ACCURACY);
      assertThat(rest).hasSize(TICKS / 2).allMatch(tick -> tick.error() <= ACCURACY);
    }
  }

  @ParameterizedTest
  @EnumSource(names = "OSQP", mode = EnumSource.Mode.EXCLUDE)
  void everyFormGivesTheExactPlansWhereBrimsBind(Contender contender) throws IOException {
    Plans all = Plans.record(5, 1500, 1);
    int from = IntStream.range(0, all.ticks()).filter(all::brimBinds).findFirst().orElseThrow();
    var plans =
        new Plans(
            all.form(),
            Arrays.copyOfRange(all.situations(), from - 5, from + 15),
            Arrays.copyOfRange(all.optima(), from - 5, from + 15));
    for (Sequence form : contender.forms(plans)) {
      try (var process = new PacedProcess(contender, form, new PythonPeers())) {
        process.start(contender.firstSettings(form, ACCURACY / 1000));
        assertThat(process.turn(20, NO_LIMIT, 0))
            .hasSize(20)
            .allMatch(tick -> tick.error() <= ACCURACY);
      }
    }
  }
}
