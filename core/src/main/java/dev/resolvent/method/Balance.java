package dev.resolvent.method;

import dev.resolvent.method.SaddleOracle.Bounds;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * The block scaling θ of an {@link Hpe}, by a heuristic. The theory's best θ is the ratio of the
 * distances that y and x have to go. The ratio covered of late, which PDLP follows, is quick but
 * feeds on itself, as a block with a short step goes nowhere. The ratio covered since the start is
 * steady but slow. So θ follows a geometric mean of the two, over ever longer epochs. A new θ
 * restarts both blocks from their last points: the centres carry a lead that suited the old one.
 */
final class Balance {
  /** The exponent of the ratio since the start. */
  private static final double MEMORY = 0.1;

  /** The share of the way to its target, in logarithms, that θ goes in an epoch. */
  private static final double GAIN = 0.85;

  /** The least change of θ that restarts the blocks. */
  private static final double RESTART = 1.3;

  private static final double WIDEST_CHANGE = 16;
  private static final double WIDEST = 1e12;

  /** The factor in favour of a block that moves while the other stands still, and how often. */
  private static final double NUDGE = 8;

  private static final int MOST_NUDGES = 8;

  /** A residual must fall below this share of the least so far to count as a gain. */
  private static final double GAINED = 0.999;

  /** A solve this many times as long as at its last gain, and past its opening, is a drift. */
  private static final int DRIFT = 8;

  private static final int OPENING = 8;

  /** A drift is over when the residual falls to this share of its least. */
  private static final double ESCAPED = 0.1;

  /** Between epochs θ changes only if the constants move its limits by this factor. */
  private static final double STALE = 8;

  double theta;

  /** Whether the residual has long made no gain, as where there is no solution. */
  boolean drifting;

  private final double given;
  private final HpeStep rule;
  private final Path x;
  private final Path y;
  private double first;
  private double wanted;
  private double leastResidual;

  /** The block that had most of the least residual, and its own least since. */
  private HpeBlock lagging;

  private double leastLag;
  private long lastGain;
  private int nudges;
  private long steps;
  private long due;

  /** Takes a fixed θ, or NaN to adapt. */
  Balance(double given, HpeStep rule, Workspace space) {
    this.given = given;
    this.rule = rule;
    lagging = rule.x;
    x = new Path(rule.x, space);
    y = new Path(rule.y, space);
  }

  /** Begins a solve from the bounds on the constants, which are not finite where unknown. */
  void begin(double xx, double xy, double yy) {
    first = Bounds.evenScaling(xx, xy, yy);
    first = first > 0 && Double.isFinite(first) ? Math.clamp(first, 1 / WIDEST, WIDEST) : 1;
    wanted = first;
    theta = Double.isNaN(given) ? affordable() : given;
    x.begin();
    y.begin();
    leastResidual = Double.POSITIVE_INFINITY;
    lastGain = 0;
    drifting = false;
    nudges = 0;
    steps = 0;
    due = 1;
  }

  /** Follows an accepted step, whose r had this norm. */
  void update(double residual) {
    steps++;
    if (residual < (drifting ? ESCAPED : GAINED) * leastResidual) {
      leastResidual = residual;
      lagging = rule.x.residual > rule.y.residual ? rule.x : rule.y;
      leastLag = lagging.residual;
      lastGain = steps;
    } else if (!drifting && lagging.residual < GAINED * leastLag) {
      // A new θ may swell the other block's residual, whose units are not comparable.
      leastLag = lagging.residual;
      lastGain = steps;
    }
    drifting = steps > DRIFT * Math.max(lastGain, OPENING);
    if (steps >= due && Double.isNaN(given)) {
      due = steps + Math.max(2, steps / 4);
      wanted = Math.clamp(wanted * change(), first / WIDEST, first * WIDEST);
      double before = theta;
      theta = affordable();
      if (!drifting && PrimalWeight.factor(theta, before) >= RESTART) {
        rule.x.center.copyFrom(rule.x.keptPoint);
        rule.y.center.copyFrom(rule.y.keptPoint);
      }
    }
  }

  /** Returns the θ for the next trial, which the constants may have made unaffordable. */
  double forTrial() {
    double next = Double.isNaN(given) ? affordable() : given;
    if (next > STALE * theta || next < theta / STALE) {
      theta = next;
    }
    return theta;
  }

  private double change() {
    double dx = x.endEpoch();
    double dy = y.endEpoch();
    if (drifting) {
      // A drift's distances tell nothing, and an odd θ hides whether it leads anywhere.
      return first / wanted;
    }
    if (dx == 0 || dy == 0) {
      return dx == dy || ++nudges > MOST_NUDGES ? 1 : dx == 0 ? NUDGE : 1 / NUDGE;
    }
    double target = Math.pow(dy / dx, 1 - MEMORY) * Math.pow(y.covered() / x.covered(), MEMORY);
    return !(target > 0 && Double.isFinite(target))
        ? 1
        : Math.clamp(Math.pow(target / wanted, GAIN), 1 / WIDEST_CHANGE, WIDEST_CHANGE);
  }

  /** Keeps Lxx/θ and θ·Lyy within what the method can afford, or else equally far beyond it. */
  private double affordable() {
    double xy = rule.oracle.coupling.value;
    double least = rule.x.block.curvature.evident() / xy / rule.stiffness(rule.y);
    double most = xy / rule.y.block.curvature.evident() * rule.stiffness(rule.x);
    double best =
        least > most ? Math.sqrt(least) * Math.sqrt(most) : Math.max(least, Math.min(wanted, most));
    return best > 0 ? Math.clamp(best, 1e-150, 1e150) : wanted;
  }

  /** Where a block was at the start of the solve, and of the epoch. */
  private static final class Path {
    private final HpeBlock block;
    private final Vec start;
    private final Vec mark;

    Path(HpeBlock block, Workspace space) {
      this.block = block;
      start = space.vector(block.center.size());
      mark = space.vector(block.center.size());
    }

    void begin() {
      start.copyFrom(block.center);
      mark.copyFrom(start);
    }

    /** Returns the distance covered in the epoch, or 0 if that is only rounding. */
    double endEpoch() {
      double distance = block.distance(block.keptPoint, mark);
      mark.copyFrom(block.keptPoint);
      return Lipschitz.isMeasurable(distance, mark) ? distance : 0;
    }

    double covered() {
      return block.distance(block.keptPoint, start);
    }
  }
}
