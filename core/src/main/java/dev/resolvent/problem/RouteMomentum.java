package dev.resolvent.problem;

/**
 * Carries the options' flows on in the direction of their last change, with Nesterov's weights.
 * Sweeps alone creep where choices share congested links. A heuristic: where the direction leads
 * uphill, there is no leap, and the weight falls back.
 */
final class RouteMomentum {
  private final RestrictedTraffic problem;
  private final RouteChoices choices;
  private final LinkLoads loads;
  private final double[] previous;
  private final double[] change;
  private final double[] linkChange;

  /** Sets the weight. It starts below zero, as the first sweep of a round is unlike the rest. */
  private int run;

  RouteMomentum(RestrictedTraffic problem, LinkLoads loads) {
    this.problem = problem;
    this.loads = loads;
    choices = problem.choices;
    previous = new double[problem.dimension];
    change = new double[problem.dimension];
    linkChange = new double[problem.costs.links()];
  }

  void start(double[] flow) {
    System.arraycopy(flow, 0, previous, 0, flow.length);
    run = -2;
  }

  /** Moves the flows and the links' loads. */
  void leap(double[] flow) {
    if (++run > 0) {
      for (int c = 0; c < choices.choices; c++) {
        aim(choices.firstOption[c], choices.firstOption[c + 1], run / (run + 3.0), flow);
      }
    }
    System.arraycopy(flow, 0, previous, 0, flow.length);
    if (run <= 0) {
      return;
    }
    for (int a : problem.open) {
      linkChange[a] = 0;
    }
    problem.addLoad(change, linkChange);
    double descent = 0;
    double curvature = 0;
    for (int a : problem.open) {
      descent -= loads.cost[a] * linkChange[a];
      curvature += loads.slope[a] * linkChange[a] * linkChange[a];
    }
    // No further than where the quadratic model is back at its present value.
    double share = Math.min(1, 2 * descent / curvature);
    if (!(share > 0)) {
      run /= 2;
      return;
    }
    for (int i = 0; i < flow.length; i++) {
      flow[i] += share * change[i];
    }
    for (int a : problem.open) {
      loads.set(a, loads.flow[a] + share * linkChange[a]);
    }
  }

  /** Sets the change of one choice. It adds up to zero, and leaves empty options empty. */
  private void aim(int first, int end, double weight, double[] flow) {
    double up = 0;
    double down = 0;
    for (int i = first; i < end; i++) {
      double wish = weight * (flow[i] - previous[i]);
      change[i] = wish > -flow[i] ? wish : -flow[i];
      up += change[i] > 0 ? change[i] : 0;
      down -= change[i] < 0 ? change[i] : 0;
    }
    for (int i = first; i < end; i++) {
      if (change[i] > 0) {
        change[i] *= down / up;
      } else if (up == 0) {
        change[i] = 0;
      }
    }
  }
}
