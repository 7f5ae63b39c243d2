package dev.resolvent.examples;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProgramsTest {
  @ParameterizedTest
  @EnumSource
  void eachRunsAndReportsSolvedTicks(Example example) throws Exception {
    assertThat(FreshJvm.run(example.program.getName()))
        .filteredOn(line -> line.startsWith("tick"))
        .hasSize(10)
        .allMatch(line -> line.contains(" SOLVED: "));
  }
}
