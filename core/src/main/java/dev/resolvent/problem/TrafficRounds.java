package dev.resolvent.problem;

import dev.resolvent.method.Iterate;
import dev.resolvent.method.Methods;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.Assignment.Measure;
import dev.resolvent.solver.Observer;
import dev.resolvent.solver.Progress;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One solve of a {@link Traffic} problem: its rounds, and the limits and counts that span them. */
final class TrafficRounds implements Progress, Observer {
  /** A round aims at a share of its first gap, between these. All figures here are heuristics. */
  private static final double FINEST_AIM = 0.01;

  private static final double COARSEST_AIM = 0.25;

  /** The steps of a round. They double after each round that used them all, and else halve. */
  private static final long STEPS = 200;

  private static final long MOST_STEPS = 1 << 14;

  /** So many rounds in a row without a gain end the solve. */
  private static final int PATIENCE = 20;

  /** Below this gap, rounding is the likely cause of a round without a gain. */
  private static final double ROUNDING = 1e-14;

  private final long startedAt = System.nanoTime();
  private final RoadGraph graph;
  private final Traffic.Settings settings;
  private final AtomicBoolean cancelled;
  private final Assignment assignment;
  private final RouteChoices choices;
  private final double[] bestFlows;
  private double bestGap = Double.POSITIVE_INFINITY;
  private double gapToBeat = Double.POSITIVE_INFINITY;
  private double beckmannToBeat = Double.POSITIVE_INFINITY;
  private double lastGap = 1;
  private long steps = STEPS;
  private int idleRounds;
  private long iterations;
  private long evaluations;

  /** The solver of the running round. */
  private @Nullable Solver solver;

  TrafficRounds(
      RoadGraph graph,
      List<Trips.FromOrigin> trips,
      Traffic.Settings settings,
      AtomicBoolean cancelled) {
    this.graph = graph;
    this.settings = settings;
    this.cancelled = cancelled;
    assignment = new Assignment(graph, trips, settings.engine());
    choices = new RouteChoices(graph.links());
    bestFlows = assignment.flows.clone();
  }

  TrafficResult solve() {
    for (long round = 1; ; round++) {
      Measure measure = assignment.search();
      evaluations++;
      record(measure);
      Status status = verdict();
      if (status != null) {
        return new TrafficResult(status, graph, bestFlows, this, round);
      }
      choices.gather(assignment.trees);
      if (choices.choices > 0) {
        balance(measure);
      }
      assignment.reload();
    }
  }

  /** Keeps the best flows, and notes whether the last round gained anything. */
  private void record(Measure measure) {
    if (measure.finite() && measure.gap() < bestGap) {
      bestGap = measure.gap();
      System.arraycopy(assignment.flows, 0, bestFlows, 0, bestFlows.length);
    }
    idleRounds++;
    if (measure.gap() < gapToBeat) {
      gapToBeat = 0.99 * measure.gap();
      idleRounds = 0;
    }
    if (measure.beckmann() < beckmannToBeat) {
      beckmannToBeat = (1 - ROUNDING) * measure.beckmann();
      idleRounds = 0;
    }
  }

  private @Nullable Status verdict() {
    if (bestGap <= settings.tolerance()) {
      return Status.SOLVED;
    }
    if (cancelled.get()) {
      return Status.CANCELLED;
    }
    if (iterations >= settings.maxIterations()) {
      return Status.ITERATION_LIMIT;
    }
    if (nanosLeft() <= 0) {
      return Status.TIME_LIMIT;
    }
    if (idleRounds >= (bestGap < ROUNDING ? 3 : PATIENCE)) {
      return Double.isFinite(bestGap) ? Status.STALLED : Status.NON_FINITE;
    }
    return null;
  }

  /** Has a solver balance the present routes. */
  private void balance(Measure measure) {
    var problem =
        new RestrictedTraffic(choices, graph.costs, assignment.flows, measure.totalCost());
    boolean auto = settings.method().name().equals(Methods.auto().name());
    // Where the last round gained little, routes were missing, and balancing finely is a waste.
    double aim = Math.clamp(0.1 * measure.gap() / lastGap, FINEST_AIM, COARSEST_AIM);
    double goal = Math.max(aim * measure.gap(), Math.min(settings.tolerance(), measure.gap()) / 4);
    lastGap = measure.gap();
    double[] flows = new double[problem.dimension];
    try (Arena arena = Arena.ofConfined()) {
      Solver round =
          Solver.builder(problem.inclusion())
              .method(auto ? RouteSweeps.METHOD : settings.method())
              .tolerance(goal)
              .maxIterations(Math.min(steps, settings.maxIterations() - iterations))
              .timeLimit(Duration.ofNanos(Math.max(0, nanosLeft())))
              .observer(this)
              .build(arena);
      Vec x = Vec.allocate(arena, problem.dimension);
      problem.write(choices.flow, x);
      solver = round;
      boolean tooFew = round.solve(x) == Status.ITERATION_LIMIT;
      steps = Math.clamp(tooFew ? 2 * steps : steps / 2, STEPS, MOST_STEPS);
      iterations = iterations();
      evaluations = evaluations();
      solver = null;
      problem.read(x, flows);
    }
    choices.scatter(flows, assignment.trees);
  }

  private long nanosLeft() {
    return settings.nanos() - (System.nanoTime() - startedAt);
  }

  @Override
  public void onStep(Progress progress, Iterate latest) {
    List<Observer> observers = settings.observers();
    for (int k = 0; k < observers.size(); k++) {
      observers.get(k).onStep(this, latest);
    }
    if (solver != null && cancelled.get()) {
      solver.cancel();
    }
  }

  @Override
  public long iterations() {
    return iterations + (solver == null ? 0 : solver.iterations());
  }

  @Override
  public long evaluations() {
    return evaluations + (solver == null ? 0 : solver.evaluations());
  }

  @Override
  public double residual() {
    return bestGap;
  }
}
