package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.resolvent.method.Methods;
import dev.resolvent.offheap.Blas;
import dev.resolvent.offheap.Engine;
import dev.resolvent.offheap.Vec;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One budget over all rounds, and what a round asks of the solver. */
class TrafficRoundsTest {
  private final Town town = Town.grid(7, 3);
  private final Arena arena = Arena.ofAuto();

  @ParameterizedTest
  @ValueSource(strings = {"auto", "pde"})
  void theIterationLimitSpansTheRounds(String method) {
    TrafficResult result =
        town.builder().method(Methods.named(method)).maxIterations(25).build().solve();
    assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(result.iterations()).isEqualTo(25);
    assertThat(result.rounds()).isGreaterThan(2);
    assertThat(town.check(result)).isGreaterThan(1e-8);
  }

  @Test
  void noTimeStillGivesScoredFlows() {
    TrafficResult result = town.builder().timeLimit(Duration.ZERO).build().solve();
    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.iterations()).isZero();
    assertThat(town.check(result)).isGreaterThan(1e-3);
  }

  @Test
  void anObserverSeesTheWholeSolveAndMayCancelIt() {
    List<Long> steps = new ArrayList<>();
    List<Double> gaps = new ArrayList<>();
    var traffic = new AtomicReference<Traffic>();
    Traffic.Builder builder = town.builder();
    builder.observer(
        (progress, _) -> {
          steps.add(progress.iterations());
          gaps.add(progress.residual());
          if (steps.size() == 12) {
            traffic.get().cancel();
          }
        });
    traffic.set(builder.build());
    TrafficResult result = traffic.get().solve();
    assertThat(result.status()).isEqualTo(Status.CANCELLED);
    assertThat(steps).hasSize(12).isSorted().doesNotHaveDuplicates().endsWith(result.iterations());
    assertThat(gaps.reversed()).isSorted();
    assertThat(town.check(result)).isLessThan(gaps.getFirst());
    assertThat(traffic.get().solve().status()).isEqualTo(Status.SOLVED);
  }

  @Test
  void aToleranceBelowRoundingStalls() {
    TrafficResult result = town.builder().tolerance(1e-20).build().solve();
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(town.check(result)).isLessThan(1e-14);
  }

  @Test
  void threadsAndRepeatsGiveTheSameBits() {
    double[] alone = town.builder().build().solve().flows();
    try (Engine engine = Engine.start(3, Blas.java())) {
      Traffic traffic = town.builder().engine(engine).build();
      assertThat(traffic.solve().flows()).isEqualTo(alone);
      assertThat(traffic.solve().flows()).isEqualTo(alone);
    }
  }

  @Test
  void theRoundsOperatorIsTheGradientOfItsValue() {
    RestrictedTraffic round = firstRound();
    Vec x = Vec.allocate(arena, round.dimension);
    Vec gradient = Vec.allocate(arena, round.dimension);
    round.write(round.choices.flow, x);
    round.apply(x, gradient);
    for (int i = 0; i < round.dimension; i++) {
      double was = x.get(i);
      x.set(i, was + 1e-4);
      double above = round.value(x);
      x.set(i, was - 1e-4);
      assertThat((above - round.value(x)) / 2e-4).isCloseTo(gradient.get(i), within(1e-4));
      x.set(i, was);
    }
  }

  @Test
  void sweepsAllocateNothing() {
    RestrictedTraffic round = firstRound();
    Solver solver = Solver.builder(round.inclusion()).method(RouteSweeps.METHOD).build(arena);
    Vec x = Vec.allocate(arena, round.dimension);
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = -1;
    for (int trial = 0; trial < 10_000 && allocated != 0; trial++) {
      round.write(round.choices.flow, x);
      long before = threads.getCurrentThreadAllocatedBytes();
      solver.solve(x);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(solver.iterations()).isGreaterThan(10);
    assertThat(allocated).isZero();
  }

  private RestrictedTraffic firstRound() {
    var graph = new RoadGraph(town.links, 0);
    var trips = new Trips();
    for (int from = 0; from < graph.nodes; from++) {
      for (int to = 0; to < graph.nodes; to++) {
        trips.add(from, to, town.demand[from][to]);
      }
    }
    var assignment = new Assignment(graph, trips.byOrigin(graph), Engine.serial(Blas.java()));
    double totalCost = assignment.search().totalCost();
    var choices = new RouteChoices(graph.links());
    choices.gather(assignment.trees);
    return new RestrictedTraffic(choices, graph.costs, assignment.flows, totalCost);
  }
}
