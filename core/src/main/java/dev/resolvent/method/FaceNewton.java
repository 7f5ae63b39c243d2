package dev.resolvent.method;

import dev.resolvent.internal.Faces;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Affine;

/**
 * A {@link Relay} with side trips of the primal-dual active-set method, for a dense affine F on a box
 * or a simplex. A step of a trip solves the problem on the current face exactly, and then takes a
 * forward-backward step from there, which gives a certificate and the next face. The {@link
 * Tableau} lasts from solve to solve, so a re-solve on the same face takes two evaluations.
 *
 * <p>A trip may cycle, or use a tableau of an older matrix. It only offers candidates and never
 * moves the relay's iterates, so its guarantee stands. Trips are paid for from an
 * account, in evaluations: the relay's steps go in, and so does what a successful trip has saved.
 */
final class FaceNewton implements Iteration {
  /** The tableau of this order takes 8 MB. */
  private static final int LARGEST_ORDER = 1024;

  // What things cost, in evaluations.
  private static final int LOAD = 16;
  private static final int PIVOT = 3;
  private static final int STEP = 2;

  /** A trip ends after so many steps in a row that do not halve its least residual. */
  private static final int PATIENCE = 12;

  private static final int FIRST_TRIP = 8;

  private final Driver driver;
  private final Relay relay;
  private final Faces faces;
  private final Tableau tableau;
  private final int order;
  private final Move move = new Move();
  private final Iterate first;
  private final Iterate second;
  private final Vec given;
  private final Vec found;
  private final Vec perMultiplier;
  private boolean knowsMultiplier;
  private boolean tableauIsOfThisSolve;
  private long credit;

  /** The most steps that the relay has taken in a solve: the least that a trip saves. */
  private long mostSteps;

  private long steps;
  private long nextTrip;

  private FaceNewton(Driver driver, Relay relay, DenseMatrix m, Faces faces) {
    this.driver = driver;
    this.relay = relay;
    this.faces = faces;
    tableau = new Tableau(driver, m);
    order = Math.toIntExact(m.rows());
    first = driver.newIterate();
    second = driver.newIterate();
    given = driver.newVector();
    found = driver.newVector();
    perMultiplier = driver.newVector();
  }

  /** Returns the relay, with side trips if the problem allows them. */
  static Iteration aroundRelay(Driver driver) {
    var relay = Relay.of(driver);
    Faces faces = driver.resolvent() instanceof Faces.Source source ? source.faces() : null;
    return faces != null
            && driver.operator() instanceof Affine affine
            && affine.matrix() instanceof DenseMatrix m
            && m.rows() <= LARGEST_ORDER
        ? new FaceNewton(driver, relay, m, faces)
        : relay;
  }

  @Override
  public void start(Iterate start, boolean warm) {
    tableauIsOfThisSolve = false;
    steps = 0;
    nextTrip = FIRST_TRIP;
    if (!warm) {
      tableau.clear();
      credit = 0;
      mostSteps = 0;
    } else if (relay.plainStep() != StepSizes.ENDED) {
      trip(start);
    }
    relay.start(start, warm);
  }

  @Override
  public void step() {
    relay.step();
    mostSteps = Math.max(mostSteps, ++steps);
    earn(1);
    if (steps >= nextTrip && driver.hasTime()) {
      nextTrip = trip(relay.current()) ? 2 * steps : steps + steps / 8 + 1;
    }
  }

  /** Returns false if the account does not cover a first step. */
  private boolean trip(Iterate origin) {
    Iterate from = origin;
    double least = Double.POSITIVE_INFINITY;
    for (int taken = 0, idle = 0; idle < PATIENCE; taken++, idle++) {
      int pivots = pivotsTo(from.point());
      long cost = STEP + (long) PIVOT * pivots + (tableau.isLoaded() ? 0 : LOAD);
      if (cost > credit) {
        return taken > 0;
      }
      if (pivots == 0 && idle > 1) {
        break;
      }
      credit -= STEP;
      Iterate trial = taken % 2 == 0 ? first : second;
      if (!moveTableau(from.point(), pivots) || !tryNewtonPoint(from, trial)) {
        return true;
      }
      if (!trial.isFinite()) {
        break;
      }
      if (!driver.offerAside(trial)) {
        earn(mostSteps);
        return true;
      }
      if (trial.certificateNorm() < least / 2) {
        least = trial.certificateNorm();
        idle = 0;
      }
      from = trial;
    }
    if (!tableauIsOfThisSolve) {
      tableau.clear();
    }
    return true;
  }

  private void earn(long evaluations) {
    credit = Math.min(credit + evaluations, 4L * (LOAD + PIVOT * order + STEP * PATIENCE));
  }

  private int pivotsTo(Vec x) {
    int pivots = 0;
    for (int i = 0; i < order; i++) {
      pivots += faces.isFree(x, i) != tableau.isFree(i) && tableau.canPivot(i) ? 1 : 0;
    }
    return pivots;
  }

  /** Fixes coordinates before it frees any, as a smaller free part is the better conditioned. */
  private boolean moveTableau(Vec x, int pivots) {
    boolean loads = !tableau.isLoaded();
    tableauIsOfThisSolve |= loads;
    boolean changes = pivots > 0 || !tableau.isCaughtUp();
    knowsMultiplier &= !changes;
    if (!tableau.catchUp()) {
      return false;
    }
    credit -= loads ? LOAD : 0;
    for (int pass = 0; pass < 2 && changes; pass++) {
      boolean freeing = pass == 1;
      for (int i = 0; i < order; i++) {
        boolean moves = tableau.isFree(i) != freeing && faces.isFree(x, i) == freeing;
        if (moves && tableau.canPivot(i)) {
          credit -= PIVOT;
          if (!tableau.pivot(i)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /**
   * Finds the p on the face at which F's free part is zero, or on a simplex constant, and steps to
   * J(p − γF(p)). Returns false if the solve has ended, or is about to.
   */
  private boolean tryNewtonPoint(Iterate from, Iterate trial) {
    Vec x = from.point();
    Vec f = from.value();
    if (faces.keepsSum() && !knowsMultiplier) {
      for (int i = 0; i < order; i++) {
        given.set(i, tableau.isFree(i) ? 1 : 0);
      }
      tableau.multiply(given, perMultiplier);
      knowsMultiplier = true;
    }
    for (int i = 0; i < order; i++) {
      given.set(i, tableau.isFree(i) ? -f.get(i) : 0);
    }
    if (!driver.hasTime()) {
      return false;
    }
    tableau.multiply(given, found);
    double multiplier = faces.keepsSum() ? keepSum() : 0;
    // A pull of 1/γ steps to J(anchor − γF(x)), so the anchor is p − γ(F(p) − F(x)).
    double gamma = relay.plainStep();
    for (int i = 0; i < order; i++) {
      double v = found.get(i);
      double shift = tableau.isFree(i) ? v - gamma * (multiplier - f.get(i)) : -gamma * v;
      found.set(i, x.get(i) + shift);
    }
    move.pull(found, 1 / gamma);
    return driver.hasTime() && driver.advance(from, gamma, move, trial);
  }

  /** Adds so much of the multiplier's response that the free part's moves cancel. */
  private double keepSum() {
    double drift = 0;
    double response = 0;
    for (int i = 0; i < order; i++) {
      if (tableau.isFree(i)) {
        drift += found.get(i);
        response += perMultiplier.get(i);
      }
    }
    double multiplier = response > 0 ? -drift / response : 0;
    found.setCombination(1, found, multiplier, perMultiplier);
    return multiplier;
  }
}
