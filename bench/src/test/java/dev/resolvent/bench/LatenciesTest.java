package dev.resolvent.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LatenciesTest {
  private static final long PERIOD = 100;

  @Test
  void aSlowTickDelaysThoseThatFallDueMeanwhile() {
    Latencies latencies = of(10, 250, 10, 10, 10);
    assertThat(latencies.keepsPace()).isTrue();
    assertThat(latencies.service().getCountAtValue(10)).isEqualTo(4);
    assertThat(latencies.queued().recordedValues())
        .map(value -> value.getValueIteratedTo())
        .containsExactly(10L, 70L, 160L, 250L);
  }

  @Test
  void aSolverSlowerThanThePaceIsSaidToFallBehind() {
    assertThat(of(150, 90, 150).cells()).contains("behind");
  }

  @Test
  void speedsAreComparedOnTheTicksThatBothRan() {
    assertThat(of(10, 10, 10, 1, 1, 1, 1).speedBeside(of(30, 30, 30))).isEqualTo(3);
  }

  private static Latencies of(long... nanos) {
    return new Latencies(LongStream.of(nanos).mapToObj(n -> new Tick(n, 0, 0)).toList(), PERIOD);
  }
}
