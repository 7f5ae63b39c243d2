package dev.resolvent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.resolvent.method.Driver;
import dev.resolvent.method.Iteration;
import dev.resolvent.method.Method;
import dev.resolvent.method.Methods;
import dev.resolvent.prox.Prox;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.solver.Trace.Point;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
  private static final Method PDE = Methods.named("pde");
  private static final Method FRB = Methods.named("frb");

  private static final Inclusion CUBIC =
      Inclusion.ofArrays(
          2,
          (x, f) -> {
            f[0] = x[0] * x[0] * x[0] + x[1] - 3;
            f[1] = x[1] - x[0];
          },
          Prox.box(0, 5));

  /** Two rotations whose speeds differ so much that a plain method needs millions of steps. */
  private static final Inclusion SLOW =
      Inclusion.ofArrays(
          4,
          (x, f) -> {
            f[0] = x[1] - 1;
            f[1] = -x[0];
            f[2] = 1e-3 * (x[3] - 1);
            f[3] = -1e-3 * x[2];
          },
          Prox.free());

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachTraceIsTheSolveThatItsMethodMakesAlone(boolean warmUp) {
    double[] start = {4, 0.5};
    Comparison comparison =
        Comparison.builder(CUBIC)
            .start(start)
            .tolerance(1e-9)
            .warmUp(warmUp)
            .run(List.of(PDE, FRB));
    assertThat(comparison.traces()).extracting(Trace::method).containsExactly(PDE, FRB);
    for (Trace trace : comparison.traces()) {
      List<List<Number>> steps = new ArrayList<>();
      Solution alone =
          Solver.builder(CUBIC)
              .method(trace.method())
              .tolerance(1e-9)
              .observer((p, _) -> steps.add(List.of(p.iterations(), p.evaluations(), p.residual())))
              .solve(start);
      assertThat(trace.solution().status()).isEqualTo(Status.SOLVED);
      assertThat(trace.solution().x()).containsExactly(alone.x());
      assertThat(trace.solution().certificate().orElseThrow())
          .containsExactly(alone.certificate().orElseThrow());
      List<List<Number>> recorded =
          trace.points().stream()
              .map(p -> List.<Number>of(p.iterations(), p.evaluations(), p.residual()))
              .toList();
      assertThat(steps).containsSubsequence(recorded);
      assertThat(recorded).startsWith(steps.getFirst()).endsWith(steps.getLast());
      assertThat(trace.points().stream().map(Point::seconds)).isSorted();
    }
  }

  @Test
  void aLongRunEndsAtTheDefaultBudgetAndIsThinned() {
    Trace trace = cold(SLOW).run(List.of(FRB)).traces().getFirst();
    assertThat(trace.solution().status()).isEqualTo(Status.ITERATION_LIMIT);
    List<Point> points = trace.points();
    assertThat(points).hasSizeBetween(300, 600);
    assertThat(points.getFirst().iterations()).isEqualTo(1);
    assertThat(points.getLast().evaluations()).isEqualTo(Comparison.DEFAULT_EVALUATIONS);
    assertThat(points.getLast().residual()).isEqualTo(trace.solution().residual());
  }

  @Test
  void noCountFillsTheTracer() {
    var tracer = new Tracer();
    var progress =
        new Progress() {
          long count = 1;

          @Override
          public long iterations() {
            return count;
          }

          @Override
          public long evaluations() {
            return count;
          }

          @Override
          public double residual() {
            return 1;
          }
        };
    tracer.begin();
    try (var arena = Arena.ofConfined()) {
      var any = new Slot(arena, 1);
      for (; progress.count < Long.MAX_VALUE / 2; progress.count += 1 + progress.count / 1000) {
        tracer.onStep(progress, any);
      }
    }
    assertThat(tracer.end(progress)).hasSizeBetween(2000, 3000);
  }

  @Test
  void anotherLimitLiftsTheDefaultOneButNotOneThatWasGiven() {
    assertThat(only(cold(SLOW).maxIterations(110_000)).iterations()).isEqualTo(110_000);
    assertThat(only(cold(SLOW).maxEvaluations(50).maxIterations(999)).evaluations()).isEqualTo(50);
    assertThat(only(cold(SLOW).timeLimit(Duration.ZERO)).status()).isEqualTo(Status.TIME_LIMIT);
  }

  @Test
  void setUpCountsInTheTimesAndAgainstTheTimeLimit() {
    Method slowToBuild =
        before(
            () -> {
              for (long end = System.nanoTime() + 50_000_000; System.nanoTime() - end < 0; ) {
                LockSupport.parkNanos(1_000_000);
              }
            });
    Trace trace =
        cold(CUBIC).timeLimit(Duration.ofMillis(49)).run(List.of(slowToBuild)).traces().getFirst();
    assertThat(trace.setupSeconds()).isGreaterThanOrEqualTo(0.05);
    assertThat(trace.points().getFirst().seconds()).isGreaterThanOrEqualTo(trace.setupSeconds());
    assertThat(trace.solution().status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(trace.solution().evaluations()).isEqualTo(2);
  }

  @Test
  void aRefusalHasItsReasonAndSparesTheOthers() {
    Method choosy =
        before(
            () -> {
              throw new IllegalArgumentException("F is no gradient");
            });
    Comparison comparison = cold(CUBIC).run(List.of(PDE, choosy, FRB));
    assertThat(comparison.refusals())
        .containsExactly(new Comparison.Refusal(choosy, "F is no gradient"));
    assertThat(comparison.traces()).extracting(Trace::method).containsExactly(PDE, FRB);
  }

  @Test
  void aFaultOfTheProblemIsNoRefusal() {
    Resolvent forThree = Resolvent.blocks(1, Prox.free(), 2, Prox.free());
    Inclusion misfit = Inclusion.of(2, CUBIC.operator(), forThree);
    Stream.of(
            cold(misfit),
            cold(CUBIC).start(new double[3]),
            cold(CUBIC).start(new double[] {1, Double.NaN}))
        .forEach(bad -> assertThatIllegalArgumentException().isThrownBy(() -> only(bad)));
    assertThatIllegalArgumentException().isThrownBy(() -> cold(CUBIC).run(List.of()));
  }

  @Test
  void cancellingKeepsWhatHasFinished() {
    var flag = new AtomicBoolean();
    List<Method> methods = List.of(PDE, before(() -> flag.set(true)), FRB);
    List<Method> announced = new ArrayList<>();
    Comparison comparison = cold(CUBIC).cancelOn(flag).beforeEach(announced::add).run(methods);
    assertThat(comparison.traces())
        .extracting(trace -> trace.solution().status())
        .containsExactly(Status.SOLVED, Status.CANCELLED);
    assertThat(announced).isEqualTo(methods.subList(0, 2));
  }

  private static Comparison.Builder cold(Inclusion problem) {
    return Comparison.builder(problem).warmUp(false);
  }

  private static Solution only(Comparison.Builder settings) {
    return settings.run(List.of(FRB)).traces().getFirst().solution();
  }

  /** Returns a method that first does something as it is set up. */
  private static Method before(Runnable action) {
    return new Method() {
      @Override
      public String name() {
        return "mine";
      }

      @Override
      public Iteration bind(Driver driver) {
        action.run();
        return FRB.bind(driver);
      }
    };
  }
}
