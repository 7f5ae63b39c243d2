package dev.resolvent.solver;

import dev.resolvent.internal.Updates;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.SplittableRandom;

/**
 * A solver during a {@link Rehearsal}, with short limits and nobody watching. Its solves begin and
 * end in every way, through the public calls, so that no real one meets a branch that C2 left out.
 */
final class Understudy {
  /** So many plays take every way once. */
  static final int PLAYS = 17;

  private static final long NONE = Limits.NONE;
  private static final long MILLISECOND = 1_000_000;

  final Vec x;
  private final Vec origin;
  private final Vec scratch;
  private final Solver solver;
  private final Run run;
  private final Limits own;
  private final Observer[] observers;
  private final Limits[] brief;
  private final Limits whole;
  private final SplittableRandom random = new SplittableRandom(1);

  Understudy(Solver solver, Arena arena) {
    this.solver = solver;
    run = solver.idleRun();
    long dimension = run.sample().size();
    x = Vec.allocate(arena, dimension);
    origin = Vec.allocate(arena, dimension);
    scratch = Vec.allocate(arena, dimension);
    solver.problem().start(origin);
    x.copyFrom(origin);
    // The driver needs these kernels on rare paths.
    scratch.setScaled(x.norm(), x);
    scratch.setCombination(1, x, 1, x);
    own = run.budget.limits;
    observers = run.referee.observers;
    double tolerance = own.tolerance();
    brief =
        new Limits[] {
          new Limits(tolerance, NONE, 4, NONE),
          new Limits(Double.MAX_VALUE, NONE, 4, own.nanos()),
          new Limits(tolerance, NONE, NONE, 0),
          new Limits(tolerance, 2, 64, own.nanos()),
          new Limits(tolerance, NONE, 16, MILLISECOND)
        };
    whole = new Limits(tolerance, NONE, NONE, 20 * MILLISECOND);
    run.budget.limits = brief[0];
    run.referee.observers = observers.length == 0 ? observers : new Observer[] {(_, _) -> {}};
    run.meter.retire();
    solver.recorder().muted = true;
  }

  /**
   * Plays a solve, and tells whether the user cancelled. The periods share no factor, so every kind
   * of end meets every kind of start.
   */
  boolean play(int number) {
    if (run.budget.cancelled) {
      return true;
    }
    // Three in a row: to the answer, from it, and from near it.
    run.budget.limits = number % 307 >= 304 ? whole : brief[number % brief.length];
    if (number % 7 == 1) {
      x.copyFrom(origin);
    }
    if (number % 7 == 1 || number % 307 == 306) {
      // Now and then far enough to reach other faces of the domain.
      double reach = number % 19 == 0 ? 1 : 1e-3;
      for (long i = 0; i < x.size(); i++) {
        x.set(i, x.get(i) + reach * (Math.abs(x.get(i)) + 1) * random.nextDouble(-1, 1));
      }
    }
    if (number % 997 == 10) {
      solver.reset();
    }
    if (number % 13 == 12) {
      solver.start(x);
      while (solver.iterations() < 3 && solver.step()) {}
      solver.finish(x);
    } else if (number % PLAYS == PLAYS - 1) {
      solver.cancel();
      solver.solve(x);
    } else if (solver.solve(x) == Status.CANCELLED) {
      return true;
    }
    solver.certificate(scratch);
    Updates.finite("x", scratch, x);
    Updates.both("x", scratch, x, scratch, x);
    return false;
  }

  /** Gives the solver its own settings back, as new. */
  void leave() {
    run.budget.limits = own;
    run.referee.observers = observers;
    solver.recorder().muted = false;
    solver.reset();
  }
}
