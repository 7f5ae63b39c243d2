package dev.resolvent.problem;

/** Moves flow between two options of a choice, and keeps the links' flows, costs and slopes. */
final class RouteShift {
  /** A move ends once the difference in cost has fallen to this share. */
  private static final double ENOUGH = 0.5;

  private static final int MOST_TRIALS = 60;

  final double[] cost;

  private final RestrictedTraffic problem;
  private final LinkCosts costs;
  private final double[] flow;
  private final double[] slope;
  private final boolean[] marked;

  /** The links that lose flow, and after them those that gain. */
  private final int[] moving;

  private int losing;
  private int count;

  /** The cost of the links that lose less that of those that gain, and how fast a move cuts it. */
  private double difference;

  private double curvature;

  RouteShift(RestrictedTraffic problem) {
    this.problem = problem;
    costs = problem.costs;
    int links = costs.links();
    cost = new double[links];
    flow = new double[links];
    slope = new double[links];
    marked = new boolean[links];
    moving = new int[links];
  }

  /** Sets the links from the options' flows, which also clears the rounding of earlier moves. */
  void reload(double[] optionFlows) {
    problem.load(optionFlows, flow);
    for (int a : problem.open) {
      setFlow(a, flow[a]);
    }
  }

  /**
   * Moves flow until the two options cost about the same, and returns how much. The first trial is
   * Newton's, and nearly always the last; others stay within a bracket.
   *
   * @param overlap whether the options may share links
   */
  double move(int from, int to, double most, boolean overlap) {
    count = 0;
    collect(from, to, overlap);
    losing = count;
    collect(to, from, overlap);
    double size = measure();
    double goal = Math.max(ENOUGH * difference, 2 * Math.ulp(size));
    double moved = 0;
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < MOST_TRIALS && low < most; trial++) {
      if (difference > goal) {
        low = moved;
      } else if (difference < -goal && trial > 0) {
        high = moved;
      } else {
        break;
      }
      double next = Math.min(moved + difference / curvature, most);
      next = next > low && next < high ? next : (low + Math.min(high, most)) / 2;
      shiftBy(next - moved);
      moved = next;
    }
    return moved;
  }

  /** Lists the links of an option that another lacks. */
  private void collect(int option, int other, boolean overlap) {
    RouteChoices choices = problem.choices;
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
    RouteChoices choices = problem.choices;
    for (int at = choices.firstLink[option]; at < choices.firstLink[option + 1]; at++) {
      marked[choices.links[at]] = value;
    }
  }

  private void shiftBy(double amount) {
    for (int k = 0; k < count; k++) {
      double changed = flow[moving[k]] + (k < losing ? -amount : amount);
      setFlow(moving[k], changed > 0 ? changed : 0);
    }
    measure();
  }

  private void setFlow(int link, double value) {
    double congestion = costs.congestion(link, value);
    flow[link] = value;
    cost[link] = costs.base(link) + congestion;
    slope[link] = costs.slope(link, value, congestion);
  }

  /** Sets the difference and the curvature, and returns the cost of the links that lose. */
  private double measure() {
    double lose = 0;
    double gain = 0;
    double slopes = 0;
    for (int k = 0; k < losing; k++) {
      lose += cost[moving[k]];
      slopes += slope[moving[k]];
    }
    for (int k = losing; k < count; k++) {
      gain += cost[moving[k]];
      slopes += slope[moving[k]];
    }
    difference = lose - gain;
    curvature = slopes;
    return lose;
  }
}
