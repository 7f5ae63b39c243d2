package dev.resolvent.problem;

/** Moves flow between two options of a choice, and the links' loads with it. */
final class RouteShift {
  /** A move ends once the difference in cost has fallen to this share. */
  private static final double ENOUGH = 0.5;

  private static final int MOST_TRIALS = 60;

  private final RouteChoices choices;
  private final LinkLoads loads;
  private final boolean[] marked;

  /** The links of the first option alone, and from {@link #split} on those of the second. */
  private final int[] moving;

  private int split;
  private int count;

  /** 1 if the first option was the dearer, or else −1. */
  private int sign;

  /** What that option costs above the other, and how fast a move cuts it. */
  private double difference;

  private double curvature;

  RouteShift(RouteChoices choices, LinkLoads loads) {
    this.choices = choices;
    this.loads = loads;
    marked = new boolean[loads.flow.length];
    moving = new int[loads.flow.length];
  }

  /**
   * Moves flow from the dearer of two options to the other, until they cost about the same.
   *
   * @param overlap whether the options may share links
   */
  void balance(int one, int other, double[] flow, boolean overlap) {
    count = 0;
    collect(one, other, overlap);
    split = count;
    collect(other, one, overlap);
    sign = 1;
    double noise = 2 * Math.ulp(measure());
    sign = difference < 0 ? -1 : 1;
    difference *= sign;
    double moved = sign * move(flow[sign > 0 ? one : other], Math.max(ENOUGH * difference, noise));
    flow[one] -= moved;
    flow[other] += moved;
  }

  /** The first trial is Newton's, and nearly always the last. Others stay within a bracket. */
  private double move(double most, double goal) {
    double moved = 0;
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < MOST_TRIALS && low < most; trial++) {
      if (difference > goal) {
        low = moved;
      } else if (difference < -goal) {
        high = moved;
      } else {
        break;
      }
      double next = Math.min(moved + difference / curvature, most);
      next = next > low && next < high ? next : (low + Math.min(high, most)) / 2;
      shiftBy(sign * (next - moved));
      moved = next;
    }
    return moved;
  }

  /** Lists the links of an option that another lacks. */
  private void collect(int option, int other, boolean overlap) {
    if (overlap) {
      mark(other, true);
    }
    for (int at = choices.firstLink[option]; at < choices.firstLink[option + 1]; at++) {
      int a = choices.links[at];
      if (!marked[a]) {
        moving[count++] = a;
      }
    }
    if (overlap) {
      mark(other, false);
    }
  }

  private void mark(int option, boolean value) {
    for (int at = choices.firstLink[option]; at < choices.firstLink[option + 1]; at++) {
      marked[choices.links[at]] = value;
    }
  }

  private void shiftBy(double amount) {
    for (int k = 0; k < count; k++) {
      loads.add(moving[k], k < split ? -amount : amount);
    }
    measure();
  }

  /**
   * Sets the difference and the curvature, and returns the cost of the first option's own links.
   */
  private double measure() {
    double first = 0;
    double second = 0;
    double slopes = 0;
    for (int k = 0; k < split; k++) {
      first += loads.cost[moving[k]];
      slopes += loads.slope[moving[k]];
    }
    for (int k = split; k < count; k++) {
      second += loads.cost[moving[k]];
      slopes += loads.slope[moving[k]];
    }
    difference = sign * (first - second);
    curvature = slopes;
    return first;
  }
}
