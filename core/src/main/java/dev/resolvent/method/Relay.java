package dev.resolvent.method;

import dev.resolvent.internal.WithMultipliers;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Bilinear;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.Saddle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The default method: {@link QuasiNewton}, {@link Anderson}, {@link AnchoredSteps} and {@code pde}
 * take turns, each on its own iterates. A <i>gain</i> is a halving of the least certificate. A turn
 * ends when the gains stop for a while, and the runner with the best pace is waited for longest.
 *
 * <p>{@code pde} has a fixed share of the steps while nobody gains, and is moved only after the
 * others have gained. So either the certificate halves without end, or {@code pde} runs on
 * undisturbed, and its guarantee holds.
 */
final class Relay implements Iteration {
  // A turn ends after so many steps without a gain, and a share of all the steps before them.
  private static final int LEADERS_WAIT = 30;
  private static final int OTHERS_WAIT = 8;
  private static final int HEURISTICS_SHARE = 8;
  private static final int PDE_SHARE = 32;

  /** A later runner that needs more steps than this for a gain lets the others try in between. */
  private static final int QUICK_PACE = 3;

  /** So many gains in a turn may come from smoothing the last runner's point, and do not count. */
  private static final int LUCKY_GAINS = 2;

  /** A runner that has missed so many gains is moved to the last one. */
  private static final int FAR_BEHIND = 3;

  /** The coordinates' scales are looked at after so many steps, and after each 8 times as many. */
  private static final int FIRST_LOOK = 48;

  /** Above this dimension, a heuristic that is unlikely to suit is not worth its memory. */
  private static final long LARGE = 1 << 20;

  private final Driver driver;
  private final Metric metric;
  private final Equilibration equilibration;
  private final TwoPointIteration[] runners;
  private final Iterate[] entries;
  private final int[] missed;

  /** Each runner's gains in this solve. */
  private final int[] totals;

  /** Gains a step, in each runner's last turn. */
  private final double[] paces;

  private final Vec lastGain;
  private double least;
  private int leader;

  /** Who leads while nobody has a pace: the first runner, or if that is lost the last heuristic. */
  private int favourite;

  private int turn;
  private int gains;
  private long steps;
  private long turnBegan;
  private long lastGainAt;
  private long nextLook;

  /** Takes one heuristic or more, in the order of their turns. */
  Relay(Driver driver, Metric metric, List<TwoPointIteration> heuristics) {
    this.driver = driver;
    this.metric = metric;
    equilibration = new Equilibration(driver, metric);
    List<TwoPointIteration> team = new ArrayList<>(heuristics);
    team.add((TwoPointIteration) PrimalDualExtrapolation.scaleFree().bind(driver));
    runners = team.toArray(new TwoPointIteration[0]);
    entries = new Iterate[runners.length];
    for (int k = 0; k < entries.length; k++) {
      entries[k] = driver.newIterate();
    }
    missed = new int[runners.length];
    totals = new int[runners.length];
    paces = new double[runners.length];
    lastGain = driver.newVector();
  }

  /** Returns a relay without the heuristics that F's declared structure rules out. */
  static Relay of(Driver driver) {
    var metric = new Metric(driver);
    boolean large = metric.dimension() > LARGE;
    boolean skew =
        driver.operator() instanceof Bilinear || (large && driver.operator() instanceof Saddle);
    boolean symmetric = driver.operator() instanceof Gradient;
    List<TwoPointIteration> team = new ArrayList<>();
    if (!skew && !(driver.operator() instanceof WithMultipliers)) {
      team.add(new QuasiNewton(driver, metric));
    }
    if (!skew && !symmetric && !large) {
      team.add(new Anderson(driver, metric));
    }
    if (!symmetric) {
      team.add(new AnchoredSteps(driver, metric));
    }
    return new Relay(driver, metric, team);
  }

  /** Returns the point that the present runner is at. */
  Iterate current() {
    return runners[turn].current;
  }

  /** Returns a step size that suits a plain step, or {@link StepSizes#ENDED} if none is known. */
  double plainStep() {
    return runners[turn].step;
  }

  @Override
  public void start(Iterate start, boolean warm) {
    if (!warm) {
      metric.reset();
    }
    // The heuristic that gained most in the last solve goes on. A solve of no steps changes
    // nothing.
    leader = warm && steps == 0 ? leader : 0;
    for (int k = 1; warm && k < runners.length - 1; k++) {
      leader = totals[k] > totals[leader] ? k : leader;
    }
    boolean goesOn = warm && (totals[leader] > 0 || steps == 0);
    Arrays.fill(totals, 0);
    favourite = leader;
    Arrays.fill(paces, 0);
    Arrays.fill(missed, FAR_BEHIND);
    missed[leader] = 0;
    lastGain.copyFrom(start.point());
    least = Double.POSITIVE_INFINITY;
    steps = 0;
    nextLook = metric.canChange() ? FIRST_LOOK : Long.MAX_VALUE;
    beginTurn(leader);
    runners[turn].start(start, goesOn);
  }

  @Override
  public void step() {
    boolean moved;
    do {
      moved = (!isTurnOver() || handOver()) && tryStep(runners[turn]);
    } while (!moved && driver.hasTime());
  }

  /** Returns false if the runner dropped its trials, which a heuristic may. */
  private boolean tryStep(TwoPointIteration runner) {
    Vec before = runner.current.point();
    runner.step();
    steps++;
    double residual = runner.current.certificateNorm() + runner.current.roundingError();
    if (residual < least / 2) {
      gain(residual);
    }
    if (steps >= nextLook && !runner.isLost()) {
      nextLook *= 8;
      if (equilibration.adjust(runner.current, runner.trial)) {
        runner.resumed = false;
        runner.begin();
      }
    }
    return runner.current.point() != before;
  }

  private void gain(double residual) {
    gains++;
    totals[turn]++;
    lastGainAt = steps;
    least = residual;
    lastGain.copyFrom(current().point());
    for (int k = 0; k < missed.length; k++) {
      missed[k] = k == turn ? 0 : missed[k] + 1;
    }
  }

  private boolean isTurnOver() {
    long share = turn == runners.length - 1 ? PDE_SHARE : HEURISTICS_SHARE;
    long wait = turn == leader ? LEADERS_WAIT + lastGainAt : OTHERS_WAIT + lastGainAt / share;
    long length = steps - turnBegan;
    boolean slow =
        turn > 0 && length > Math.max((long) QUICK_PACE * gains, LEADERS_WAIT + 2 * turnBegan);
    return steps - lastGainAt >= wait || slow || runners[turn].isLost();
  }

  private void beginTurn(int runner) {
    turn = runner;
    turnBegan = steps;
    lastGainAt = steps;
    gains = 0;
  }

  /** Gives the next runner its turn. Returns false if it could not start. */
  private boolean handOver() {
    chooseLeader();
    int next = (turn + 1) % runners.length;
    TwoPointIteration runner = runners[next];
    if (missed[next] >= FAR_BEHIND || runner.isLost()) {
      missed[next] = FAR_BEHIND;
      if (!driver.enter(lastGain, entries[next]) || !entries[next].isFinite()) {
        return false;
      }
      runner.startWith(entries[next], plainStep());
      missed[next] = 0;
    }
    beginTurn(next);
    return true;
  }

  private void chooseLeader() {
    boolean lost = runners[turn].isLost();
    paces[turn] = lost ? 0 : Math.max(gains - LUCKY_GAINS, 0) / (steps - turnBegan + 1.0);
    if (turn == 0) {
      favourite = lost ? runners.length - 2 : 0;
    }
    leader = favourite;
    for (int k = 0; k < paces.length; k++) {
      leader = paces[k] > paces[leader] ? k : leader;
    }
  }
}
