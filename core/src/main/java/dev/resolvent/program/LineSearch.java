package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * Minimises the augmented Lagrangian along a direction, by finding the root of its slope. That
 * slope rises, and without curved cones is linear between the kinks at which a bound becomes active
 * or ceases to be. The root is then exact, and takes linear time by selection among the kinks.
 */
final class LineSearch {
  private static final int MOST_TRIALS = 30;

  /** With cones, a search ends where the slope is this share of the first. */
  private static final double FLAT = 0.05;

  /** Whether the last step passed no kink and met no cone, and so minimised a quadratic. */
  boolean wasSmooth;

  /** How many times the last search projected on the cones. */
  int trials;

  private final Scaled data;
  private final ConeLayout cones;
  private final Vec places;
  private final Vec jumps;
  private final Vec trial;
  private int kinks;

  /** The slope is offset + rise·t, and jump·(t − place) more for each kink that t has passed. */
  private double offset;

  private double rise;

  LineSearch(Scaled data, Workspace workspace) {
    this.data = data;
    cones = data.program.cones;
    places = workspace.vector(2L * data.size);
    jumps = workspace.vector(2L * data.size);
    trial = workspace.vector(cones.count == 0 ? 0 : data.size);
  }

  /**
   * Returns the step.
   *
   * @param slope at 0, which is negative
   * @param curvature that of the smooth terms
   * @param image how far each variable and row moves in a whole step
   */
  double along(double slope, double curvature, Vec image, Multipliers at) {
    offset = slope;
    rise = curvature;
    kinks = 0;
    for (int i = 0; i < data.size; i++) {
      double moves = image.get(i);
      if (moves != 0 && !cones.isCurved(i)) {
        addKinks(at.low.get(i), at.high.get(i), moves, at.penalties.get(i));
      }
    }
    wasSmooth = cones.count == 0;
    trials = 0;
    return wasSmooth ? select(curvature) : bracket(image, at);
  }

  private void addKinks(double low, double high, double moves, double penalty) {
    double rate = penalty * Math.abs(moves);
    double jump = rate * Math.abs(moves);
    double leaves = moves > 0 ? low : -high;
    double enters = moves > 0 ? high : -low;
    if (low == high || enters <= 0) {
      rise += jump;
      return;
    }
    if (leaves > 0) {
      rise += jump;
      places.set(kinks, leaves / rate);
      jumps.set(kinks++, -jump);
    }
    if (enters < Double.POSITIVE_INFINITY) {
      places.set(kinks, enters / rate);
      jumps.set(kinks++, jump);
    }
  }

  private double select(double leastRise) {
    double below = 0;
    double above = Double.POSITIVE_INFINITY;
    double t = -1.000001 * offset / rise;
    while (kinks > 0) {
      if (slopeAt(t) < 0) {
        below = t;
      } else {
        above = t;
      }
      keepBetween(below, above);
      t = places.get(kinks / 2);
    }
    return Math.min(Math.max(-offset / Math.max(rise, leastRise), below), above);
  }

  private double slopeAt(double t) {
    double slope = offset + rise * t;
    for (int k = 0; k < kinks; k++) {
      double beyond = t - places.get(k);
      slope += beyond > 0 ? jumps.get(k) * beyond : 0;
    }
    return slope;
  }

  /** Takes the kinks that the root has surely passed into the line, and drops those beyond it. */
  private void keepBetween(double below, double above) {
    int kept = 0;
    for (int k = 0; k < kinks; k++) {
      double place = places.get(k);
      if (place <= below) {
        rise += jumps.get(k);
        offset -= jumps.get(k) * place;
        wasSmooth = false;
      } else if (place < above) {
        places.set(kept, place);
        jumps.set(kept++, jumps.get(k));
      }
    }
    kinks = kept;
  }

  /** False position, with a share of bisection on a scale of logarithms when it creeps. */
  private double bracket(Vec image, Multipliers at) {
    double enough = -FLAT * offset;
    double below = 0;
    double above = Double.POSITIVE_INFINITY;
    double slopeBelow = offset;
    double slopeAbove = 0;
    double t = 1;
    while (++trials < MOST_TRIALS) {
      double slope = slopeAt(t) + coneSlope(t, image, at);
      if (Math.abs(slope) <= enough) {
        return t;
      } else if (slope < 0) {
        below = t;
        slopeBelow = slope;
      } else {
        above = t;
        slopeAbove = slope;
      }
      if (above == Double.POSITIVE_INFINITY) {
        t *= 3;
      } else if (below > 0.95 * above) {
        break;
      } else {
        t = below + (above - below) * slopeBelow / (slopeBelow - slopeAbove);
        t =
            trials % 2 == 1 && t > below && t < above
                ? t
                : below > 0 ? Math.sqrt(below * above) : above / 8;
      }
    }
    return below;
  }

  private double coneSlope(double t, Vec image, Multipliers at) {
    double slope = 0;
    for (int cone = 0; cone < cones.count; cone++) {
      int from = cones.from(cone);
      double pace = t * at.penalties.get(from);
      for (int i = from; i < cones.to(cone); i++) {
        trial.set(i, at.low.get(i) - pace * image.get(i));
      }
      data.cones.get(cone).project(trial.segment(), trial.segment(), from);
      for (int i = from; i < cones.to(cone); i++) {
        slope += image.get(i) * (at.next.all().get(i) - trial.get(i));
      }
    }
    return slope;
  }
}
