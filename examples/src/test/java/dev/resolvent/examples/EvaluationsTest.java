package dev.resolvent.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.util.LongSummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Notices a slower method without a clock: the same ticks always take the same evaluations. */
class EvaluationsTest {
  private static final int TICKS = 2000;

  @ParameterizedTest
  @CsvFileSource(resources = "/evaluation-ceilings.csv")
  void stayUnderTheirCeilings(Example example, long inAll, long inOneTick) {
    try (Arena arena = Arena.ofConfined()) {
      Example.Loop loop = example.start(arena);
      var counts = new LongSummaryStatistics();
      for (int tick = 0; tick < TICKS; tick++) {
        assertThat(loop.solver().solve(loop.x())).isEqualTo(Status.SOLVED);
        counts.accept(loop.solver().evaluations());
        loop.next().run();
      }
      System.out.printf("%s, %d, %d%n", example, counts.getSum(), counts.getMax());
      assertThat(counts.getSum()).as("evaluations in all").isLessThanOrEqualTo(inAll);
      assertThat(counts.getMax()).as("evaluations in one tick").isLessThanOrEqualTo(inOneTick);
    }
  }
}
