package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The two runners that share a factorisation, in their order. A cold solve follows the central
 * path, and leaves to active-set rounds whatever that does not finish. A warm one begins with those
 * rounds, and turns to the path only if they take about as long as it would.
 */
final class Newton implements Runner {
  /** The factorisations that warm rounds get: fewer if they did not do for the last solve. */
  private static final double WARM_WORK = 20;

  private static final double WARM_WORK_AFTER_FAILURE = 6;

  private final MultiplierNewton rounds;
  private final @Nullable CentralPath path;
  private final double fullWork;
  private final Vec origin;
  private Runner current;
  private Outcome last = Outcome.PLAIN;

  /** The work that the rounds may still do before the path is tried. */
  private double allowance;

  private boolean failed;

  Newton(Scaled data, NewtonMatrix matrix, Workspace workspace) {
    fullWork = matrix.wholeStep();
    rounds = new MultiplierNewton(data, matrix, workspace);
    path = data.program.cones.count == 0 ? new CentralPath(data, matrix, workspace) : null;
    origin = workspace.vector(data.size);
    current = rounds;
  }

  @Override
  public void start(Vec z, boolean near) {
    origin.copyFrom(z);
    last = Outcome.PLAIN;
    if (path == null || near) {
      rounds.start(z, near);
      current = rounds;
      double granted = failed ? WARM_WORK_AFTER_FAILURE : WARM_WORK;
      allowance = granted * fullWork;
    } else {
      follow(path);
    }
    failed = false;
  }

  @Override
  public void forget() {
    failed = false;
    rounds.forget();
  }

  private void follow(CentralPath path) {
    path.start(origin, false);
    current = path;
    allowance = Double.POSITIVE_INFINITY;
  }

  @Override
  public Outcome step() {
    boolean ended = last == Outcome.STILL || last == Outcome.BROKEN;
    if (current instanceof CentralPath spent && ended) {
      rounds.forget();
      if (spent.isNear()) {
        rounds.steps.choose(spent.weight(), true);
      }
      rounds.start(spent.isNear() ? spent.point() : origin, spent.isNear());
      current = rounds;
    } else if (path != null && allowance < 0) {
      failed = true;
      follow(path);
    }
    last = current.step();
    allowance -= work();
    if (current instanceof CentralPath && last == Outcome.BROKEN) {
      return step();
    }
    return current instanceof CentralPath && last == Outcome.STILL ? Outcome.MILESTONE : last;
  }

  @Override
  public Vec point() {
    return current.point();
  }

  @Override
  public void course(int which, Vec out) {
    current.course(which, out);
  }

  @Override
  public double estimate() {
    return current.estimate();
  }

  @Override
  public double work() {
    return current.work();
  }
}
