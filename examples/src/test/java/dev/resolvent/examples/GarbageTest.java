package dev.resolvent.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** After a warm-up, neither an update nor a solve makes garbage. */
class GarbageTest {
  /**
   * The JVM makes a class's string constants when it first sends one of its methods to C2, and a
   * warm-up cannot reach the example's own code. One object a tick would be many times this.
   */
  private static final long ONE_OFF_BYTES = 8192;

  @ParameterizedTest
  @EnumSource
  void noSolveAllocatesFromTheFirstOn(Example example) throws Exception {
    assertThat(bytesInSolves(example, 20_000)).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void aMillionTicksFitASmallHeapThatIsNeverCollected(Example example) throws Exception {
    String[] flags = {"-XX:+UnlockExperimentalVMOptions", "-XX:+UseEpsilonGC", "-Xmx64m"};
    // In so long a run, even a path that is seldom taken may come to C2.
    assertThat(bytesInSolves(example, 1_000_000, flags)).isLessThan(ONE_OFF_BYTES);
  }

  private static long bytesInSolves(Example example, int ticks, String... flags) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(flags));
    arguments.addAll(List.of(CountedTicks.class.getName(), example.name(), "" + ticks));
    List<Long> counts =
        FreshJvm.run(arguments.toArray(String[]::new)).stream()
            .filter(line -> line.matches("\\d+"))
            .map(Long::valueOf)
            .toList();
    assertThat(counts.get(0)).as("ticks solved").isEqualTo(ticks);
    assertThat(counts.get(2)).as("bytes between solves").isLessThan(ONE_OFF_BYTES);
    return counts.get(1);
  }
}
