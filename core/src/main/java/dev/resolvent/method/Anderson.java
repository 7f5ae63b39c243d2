package dev.resolvent.method;

import dev.resolvent.offheap.Vec;

/**
 * Anderson acceleration, type II, of the plain step w ← x − γF(x): it steps from the mix of recent
 * iterates whose certificates cancel best. On an affine F that is GMRES, so it needs no symmetry. A
 * heuristic: a step that raises the residual too much is dropped, and the memory with it.
 */
final class Anderson extends TwoPointIteration {
  private static final int MOST_PAIRS = 24;

  /** A step may end this far above the least residual since the last plain step. */
  private static final double SLACK = 4;

  /** So far above the least residual of all, the plain steps are diverging. */
  private static final double LOST = 1e3;

  private final Metric metric;
  private final LeastSquares history;
  private final Vec plainPoint;
  private final Vec residual;
  private final Vec work;
  private final Vec change;
  private double gamma;
  private double reference;
  private double least;
  private boolean lost;

  Anderson(Driver driver, Metric metric) {
    super(driver, Double.NaN);
    this.metric = metric;
    plainPoint = driver.newVector();
    residual = driver.newVector();
    work = driver.newVector();
    change = driver.newVector();
    int pairs = SecantPairs.affordable(MOST_PAIRS, work.size());
    history = new LeastSquares(driver, pairs, metric::times, metric::norm);
  }

  @Override
  void begin() {
    history.clear();
    gamma = step;
    least = Double.POSITIVE_INFINITY;
    lost = false;
  }

  @Override
  boolean isLost() {
    return lost;
  }

  @Override
  public void step() {
    boolean plain = history.isEmpty();
    plainPoint.setCombination(1, current.point(), -gamma, metric.times(current.value()));
    work.copyFrom(plainPoint);
    history.subtractFit(residual, work);
    if (!metric.advanceTo(current, work, gamma, trial)) {
      return;
    }
    double load = plain && trial.isFinite() ? metric.load(current, gamma, trial, 1) : 0;
    double size = trial.isFinite() ? metric.certificate(trial, work) : Double.NaN;
    if (!(plain ? load <= 1 && size >= 0 : size <= SLACK * reference)) {
      gamma *= !plain ? 1 : load > 1 ? Math.max(0.5 / load, StepSizes.RETREAT) : StepSizes.RETREAT;
      history.clear();
      return;
    }
    reference = plain ? size : Math.min(reference, size);
    least = Math.min(least, size);
    lost = size > LOST * least || StepSizes.rotates(trial, gamma);
    if (plain && load < 0.1) {
      gamma = Math.min(4 * gamma, StepSizes.LARGEST);
    } else if (current.certificateNorm() < Double.POSITIVE_INFINITY) {
      remember();
    }
    residual.copyFrom(work);
    rotate();
    driver.offer(current);
  }

  /** Adds the trial's changes of the certificate, which is in {@code work}, and of x − γF(x). */
  private void remember() {
    metric.certificate(current, change);
    change.setCombination(1, work, -1, change);
    plainPoint.setCombination(1, trial.point(), -1, plainPoint);
    plainPoint.setCombination(1, plainPoint, -gamma, metric.times(trial.value()));
    history.add(change, plainPoint);
  }
}
