package dev.resolvent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Malitsky's and He's problems under {@code example}. */
class ExampleTest {
  @ParameterizedTest
  @CsvSource({"exp, 20", "GEO, 200", "center, 200", "lp, 100", "sun, 2000"})
  void eachIsSolvedAtAnotherSizeAndSeed(String name, int variables) {
    Outcome outcome = run(name + " --size 2 --seed 3 --json");
    assertThat(outcome.status()).isEqualTo("solved");
    assertThat(outcome.number("residual")).isLessThanOrEqualTo(1e-6);
    assertThat(outcome.array("x")).hasSize(variables);
  }

  @Test
  void theDefaultIsTheReferenceInstanceForAnyMethod() {
    assertThat(run("geo --method pde --json").number("objective"))
        .isCloseTo(0.35379038, within(1e-8));
  }

  @Test
  void aGameListsBothStrategies() {
    Outcome outcome = run("game-normal --max-iterations 2 --json");
    assertThat(outcome.status()).isEqualTo("iteration_limit");
    assertThat(outcome.array("x")).hasSize(3000);
  }

  @Test
  void aGameTooLargeForMemoryIsRefused() {
    assertThat(run("game --size 11").err()).contains("at most 10");
  }

  @ParameterizedTest
  @CsvSource({"vector-matrix, 100", "Quadratic-Game, 2000", "sparse-low-rank, 10000"})
  void aSaddleBenchmarkIsSolvedToSixDigitsByDefault(String name, int variables) {
    Outcome outcome = run(name + " --json");
    assertThat(outcome.status()).isEqualTo("solved");
    assertThat(outcome.array("x")).hasSize(variables);
    assertThat(outcome.number("gap"))
        .isPositive()
        .isLessThanOrEqualTo(1.001 * outcome.number("residual"))
        .isLessThanOrEqualTo(1e-6 * Math.abs(outcome.number("objective")));
  }

  @ParameterizedTest
  @CsvSource({
    "vector-matrix, pdhg t-bd acc-bd korpelevich acc-sp-hpe mirror-prox smoothing",
    "quadratic-game, pdhg t-bd acc-bd korpelevich mirror-prox",
    "sparse-low-rank, pdhg t-bd acc-bd korpelevich acc-sp-hpe smoothing"
  })
  void eachSaddleMethodThatAppliesNeedsNoParameters(String name, String methods) {
    for (String method : methods.split(" ", -1)) {
      Outcome outcome = run(name + " --max-iterations 3 --json --method " + method);
      assertThat(outcome.status()).as(method).isEqualTo("iteration_limit");
      assertThat(outcome.number("iterations")).as(method).isEqualTo(3);
      assertThat(outcome.number("gap"))
          .as(method)
          .isBetween(1e-9, 1.001 * outcome.number("residual"));
    }
  }

  @Test
  void aSaddleBenchmarkFollowsItsSizeAndSeed() {
    String brief = "vector-matrix --max-iterations 1 --json";
    assertThat(run(brief + " --size 2").array("x")).hasSize(200);
    assertThat(run(brief).array("x"))
        .isEqualTo(run(brief + " --seed 1").array("x"))
        .isNotEqualTo(run(brief + " --seed 2").array("x"));
    assertThat(run("sparse-low-rank --size 9").err()).contains("at most 8");
    assertThat(run("vector").err()).contains("vector-matrix, quadratic-game, sparse-low-rank");
  }

  private static Outcome run(String arguments) {
    return Outcome.of(List.of(("example " + arguments).split(" ", -1)));
  }
}
