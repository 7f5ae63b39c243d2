package dev.resolvent.method;

import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Bilinear;
import dev.resolvent.operator.Gradient;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The default method: {@link QuasiNewton}, {@link AnchoredSteps} and {@code pde} take turns, each
 * on its own iterates. A <i>gain</i> is a halving of the least certificate. A turn lasts until the
 * gains stop for a while, and the runner with the most of them is given the longest.
 *
 * <p>A runner is moved to the last gain's point only when the others have gained since it ran, and
 * {@code pde} has a fixed share of the steps when nobody gains. So either the certificate halves
 * without end, or {@code pde} runs on undisturbed, and its guarantee holds.
 */
final class Relay implements Iteration {
  private static final int LEADERS_WAIT = 30;
  private static final int OTHERS_WAIT = 8;
  private static final int OTHERS_SHARE = 32;

  /** A runner that has missed so many gains is moved up. */
  private static final int FAR_BEHIND = 3;

  /** The scales of the coordinates are looked at after so many steps, and each 8 times as many. */
  private static final int FIRST_LOOK = 48;

  /** What a runner has missed before its first turn of a solve. */
  private static final int EVERYTHING = 1 << 20;

  private final Driver driver;
  private final Metric metric;
  private final Equilibration equilibration;
  private final TwoPointIteration[] runners;
  private final Iterate[] entries;
  private final int[] missed;
  private final double[] merits;
  private final Vec lastGain;
  private double least;
  private int leader;
  private int turn;
  private long steps;
  private long turnEnds;
  private long latestEnd;
  private long nextLook;

  Relay(Driver driver) {
    this.driver = driver;
    metric = new Metric(driver);
    equilibration = new Equilibration(driver, metric);
    List<TwoPointIteration> team = new ArrayList<>();
    if (!(driver.operator() instanceof Bilinear)) {
      team.add(new QuasiNewton(driver, metric));
    }
    if (!(driver.operator() instanceof Gradient)) {
      team.add(new AnchoredSteps(driver, metric));
    }
    team.add((TwoPointIteration) PrimalDualExtrapolation.scaleFree().bind(driver));
    runners = team.toArray(new TwoPointIteration[0]);
    entries = new Iterate[runners.length];
    for (int k = 0; k < entries.length; k++) {
      entries[k] = driver.newIterate();
    }
    missed = new int[runners.length];
    merits = new double[runners.length];
    lastGain = driver.newVector();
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
      for (TwoPointIteration runner : runners) {
        runner.step = StepSizes.ENDED;
      }
      metric.reset();
    }
    // Only a rotation is likely to favour the same runner again.
    leader = warm && runners[leader] instanceof AnchoredSteps ? leader : 0;
    Arrays.fill(merits, 0);
    Arrays.fill(missed, EVERYTHING);
    turn = leader;
    missed[turn] = 0;
    lastGain.copyFrom(start.point());
    least = Double.POSITIVE_INFINITY;
    steps = 0;
    nextLook = metric.canChange() ? FIRST_LOOK : Long.MAX_VALUE;
    beginTurn();
    runners[turn].start(start, warm);
  }

  @Override
  public void step() {
    if ((steps >= turnEnds || runners[turn].isLost()) && !handOver()) {
      return;
    }
    TwoPointIteration runner = runners[turn];
    runner.step();
    steps++;
    double residual = runner.current.certificateNorm() + runner.current.roundingError();
    if (residual < least / 2) {
      gain(residual);
    }
    if (steps >= nextLook && !runner.isLost()) {
      nextLook *= 8;
      if (equilibration.adjust(runner.current, runner.trial)) {
        runner.begin();
      }
    }
  }

  private void gain(double residual) {
    merits[turn] += least < Double.POSITIVE_INFINITY ? 1 : 0;
    least = residual;
    lastGain.copyFrom(current().point());
    for (int k = 0; k < missed.length; k++) {
      missed[k] = k == turn ? 0 : missed[k] + 1;
    }
    if (merits[turn] > merits[leader] + 1) {
      leader = turn;
    }
    extendTurn();
  }

  /** Slow but steady gains must not keep the first runner, the quickest if it suits, waiting. */
  private void beginTurn() {
    latestEnd = turn == 0 ? Long.MAX_VALUE : 4 * (steps + LEADERS_WAIT);
    extendTurn();
  }

  private void extendTurn() {
    long wait = turn == leader ? LEADERS_WAIT + steps : OTHERS_WAIT + steps / OTHERS_SHARE;
    turnEnds = Math.min(steps + wait, latestEnd);
  }

  /** Gives the next runner its turn. Returns false if it could not start. */
  private boolean handOver() {
    if (runners[turn].isLost()) {
      missed[turn] = EVERYTHING;
      merits[turn] = 0;
      leader = turn == leader ? (turn + 1) % runners.length : leader;
    }
    merits[turn] /= 2;
    int next = (turn + 1) % runners.length;
    if (missed[next] >= FAR_BEHIND) {
      if (!driver.enter(lastGain, entries[next]) || !entries[next].isFinite()) {
        return false;
      }
      runners[next].start(entries[next], true);
      missed[next] = 0;
    }
    turn = next;
    beginTurn();
    return true;
  }
}
