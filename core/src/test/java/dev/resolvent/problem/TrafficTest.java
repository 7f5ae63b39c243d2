package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.method.Methods;
import dev.resolvent.problem.Traffic.Link;
import dev.resolvent.solver.Status;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The equilibria themselves. {@link TrafficRoundsTest} has the budget. */
class TrafficTest {
  private static TrafficResult solved(Town town, double tolerance) {
    TrafficResult result = town.builder().tolerance(tolerance).build().solve();
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(town.check(result)).isLessThan(tolerance + 1e-14);
    return result;
  }

  private static void assertFlows(Town town, double... expected) {
    assertThat(solved(town, 1e-13).flows()).containsExactly(expected, within(1e-9));
  }

  /** The costs are 1 + v/10 and 8 on one side, and the reverse on the other. */
  @Test
  void aFreeShortcutMakesEveryTripSlower() {
    var town = new Town(4).trips(0, 3, 60).link(0, 1, 1, 10, 1, 1).link(1, 3, 8, 1, 0, 0);
    town.link(0, 2, 8, 1, 0, 0).link(2, 3, 1, 10, 1, 1);
    assertThat(solved(town, 1e-13).totalCost()).isCloseTo(60 * 12, within(1e-9));
    town.link(1, 2, 0, 1, 0, 0);
    assertFlows(town, 60, 0, 0, 60, 60);
    assertThat(solved(town, 1e-13).costs()).containsExactly(new double[] {7, 8, 8, 7, 0});
  }

  /** The first road costs 1 + v^p, and the other 3 whatever its flow. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5, 1, 2, 4, 16.83, 400})
  void parallelRoadsCostTheSame(double power) {
    var town = new Town(2).trips(0, 1, 100).link(0, 1, 1, 1, 1, power).link(0, 1, 2, 1, 0.5, 0);
    double first = Math.pow(2, 1 / power);
    assertFlows(town, first, 100 - first);
  }

  /** The second road costs 1.5·(1 + √v), whose slope is infinite while it is empty. */
  @Test
  void flowEntersARoadWithAnInfiniteSlope() {
    assertFlows(new Town(2).trips(0, 1, 3).link(0, 1, 1, 1, 1, 1).link(0, 1, 1.5, 1, 1, 0.5), 2, 1);
  }

  @Test
  void routesDoNotPassThroughZones() {
    var town = new Town(4).trips(0, 2, 5).trips(1, 2, 1).trips(0, 1, 2).trips(1, 1, 9);
    town.link(0, 1, 1, 1, 0, 0).link(1, 2, 1, 1, 0, 0);
    town.link(0, 3, 7, 1, 0, 0).link(3, 2, 7, 1, 0, 0);
    assertFlows(town, 7, 6, 0, 0);
    town.firstThroughNode = 3;
    assertFlows(town, 2, 1, 5, 5);
  }

  @Test
  void nodesHaveAnyNumbersAndRepeatedDemandAddsUp() {
    int far = Integer.MAX_VALUE;
    List<Link> links = List.of(new Link(-5, far, 2, 0, 0, 4, -1), new Link(7, -5, 0, 0, 1, 4, 3));
    TrafficResult result =
        Traffic.builder(links)
            .demand(7, far, 1)
            .demand(-5, far, 4)
            .demand(7, far, 2)
            .build()
            .solve();
    assertThat(result.flows()).containsExactly(7, 3);
    assertThat(result.objective()).isEqualTo(7 + 3 * 3);
  }

  @Test
  void noDemandLeavesTheRoadsEmpty() {
    assertFlows(new Town(2).link(0, 1, 1, 1, 1, 4), 0);
    assertThat(Traffic.builder(List.of()).build().solve().status()).isEqualTo(Status.SOLVED);
  }

  @Test
  void oddNetworksAreSolved() {
    for (int seed = 0; seed < 400; seed++) {
      Town town = Town.odd(seed);
      TrafficResult result = town.builder().build().solve();
      assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.SOLVED);
      assertThat(result.rounds()).as("seed %d", seed).isLessThan(40);
      assertThat(town.check(result)).as("seed %d", seed).isLessThan(1.0001e-8);
    }
  }

  @Test
  void aCongestedGridTakesFewRoundsAndSteps() {
    TrafficResult result = solved(Town.grid(10, 1), 1e-12);
    assertThat(result.rounds()).isBetween(5L, 25L);
    assertThat(result.iterations()).isLessThan(500);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pde", "frb", "fbf", "golden-ratio", "peg2", "fista", "halpern"})
  void otherMethodsFindTheSameFlows(String name) {
    Town town = Town.grid(4, 2);
    TrafficResult own = solved(town, 1e-12);
    TrafficResult result = town.builder().method(Methods.named(name)).build().solve();
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(town.check(result)).isLessThan(1.0001e-8);
    assertThat(result.objective()).isCloseTo(own.objective(), within(1e-8 * own.totalCost()));
    assertThat(result.flows()).isNotEqualTo(town.builder().build().solve().flows());
  }

  @Test
  void aCostThatOverflowsAtTheEquilibriumIsNotSolved() {
    TrafficResult result =
        new Town(2).trips(0, 1, 100).link(0, 1, 1, 1, 1, 400).builder().build().solve();
    assertThat(result.status()).isEqualTo(Status.NON_FINITE);
    assertThat(result.flows()).containsExactly(100);
    assertThat(result.objective()).isInfinite();
    assertThat(result.costs()).containsExactly(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0, from origin 2 to destination 0 has no route",
    "0, 2, 'every way passes a node below the first through node, 2'",
    "0, 3, no link touches node 3",
    "3, 0, no link touches node 3"
  })
  void demandWithoutARouteIsRefused(int from, int to, String ending) {
    var town = new Town(4).link(0, 1, 1, 1, 1, 4).link(1, 2, 1, 1, 1, 4).trips(from, to, 1.5);
    town.firstThroughNode = 2;
    assertThatIllegalArgumentException()
        .isThrownBy(town.builder()::build)
        .withMessageStartingWith("the demand of 1.5 from origin " + from + " to destination " + to)
        .withMessageEndingWith(ending);
  }

  @ParameterizedTest
  @CsvSource({
    "-1, 1, 1, 4, 2, the free-flow time must",
    "1, 0, 1, 4, 0, the capacity must be positive",
    "1, -1, 0, 4, 0, the capacity",
    "1, 1, NaN, 4, 0, b must",
    "1, 1, 1, -4, 0, the power",
    "1e200, 1, 1, 4, 0, at most 1e100",
    "1, 1, 1, 4, -2, plus the charge"
  })
  void aCostThatCouldFallOrBeNegativeIsRefused(
      double time, double capacity, double b, double power, double charge, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Link(1, 2, time, capacity, b, power, charge))
        .withMessageContaining(cause);
  }
}
