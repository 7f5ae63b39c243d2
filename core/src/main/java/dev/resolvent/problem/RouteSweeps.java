package dev.resolvent.problem;

import dev.resolvent.method.Driver;
import dev.resolvent.method.Held;
import dev.resolvent.method.Iterate;
import dev.resolvent.method.Iteration;
import dev.resolvent.method.Method;
import dev.resolvent.offheap.Vec;

/**
 * The default method for a {@link RestrictedTraffic}. A step sweeps the choices, and in each moves
 * flow from the dearer options to the cheapest. Link costs follow every move.
 */
final class RouteSweeps implements Iteration, Held {
  static final Method METHOD =
      new Method() {
        @Override
        public String name() {
          return "auto";
        }

        @Override
        public Iteration bind(Driver driver) {
          return new RouteSweeps(driver, (RestrictedTraffic) driver.operator());
        }
      };

  private final Driver driver;
  private final RestrictedTraffic problem;
  private final RouteChoices choices;
  private final RouteShift shift;
  private final double[] flow;
  private final double[] price;
  private double roundingError;

  private RouteSweeps(Driver driver, RestrictedTraffic problem) {
    this.driver = driver;
    this.problem = problem;
    choices = problem.choices;
    shift = new RouteShift(problem);
    flow = new double[problem.dimension];
    price = new double[problem.dimension];
    driver.expectHeldPoints();
  }

  @Override
  public void start(Iterate start, boolean warm) {
    problem.read(start.point(), flow);
    shift.reload(flow);
  }

  @Override
  public void step() {
    double excess = 0;
    for (int c = 0; c < choices.choices; c++) {
      excess += balance(choices.firstOption[c], choices.firstOption[c + 1]);
    }
    if (driver.countEvaluation()) {
      driver.offerHeld(this, excess);
    }
  }

  /** Balances the options of one choice, and returns what they paid above the cheapest. */
  private double balance(int first, int end) {
    int cheapest = first;
    for (int i = first; i < end; i++) {
      price[i] = problem.sum(i, shift.cost);
      cheapest = price[i] < price[cheapest] ? i : cheapest;
    }
    double excess = 0;
    for (int i = first; i < end; i++) {
      double owed = flow[i] * (price[i] - price[cheapest]);
      if (owed > 0) {
        excess += owed;
        double moved = shift.move(i, cheapest, flow[i], end - first > 2);
        flow[i] -= moved;
        flow[cheapest] += moved;
      }
    }
    return excess;
  }

  /** The certificate is each used option's cost above the least of its choice. */
  @Override
  public double write(Vec point, Vec value, Vec certificate) {
    shift.reload(flow);
    problem.write(flow, point);
    problem.writeGradient(shift.cost, value);
    roundingError = Math.ulp(1.0) * value.norm();
    value.copyTo(price);
    for (int c = 0; c < choices.choices; c++) {
      double least = problem.least(c, price);
      for (int i = choices.firstOption[c]; i < choices.firstOption[c + 1]; i++) {
        price[i] = flow[i] > 0 ? price[i] - least : 0;
      }
    }
    certificate.copyFrom(price);
    return 0;
  }

  /** Each choice has a curvature near 1, and all of them may share a link. */
  @Override
  public double stepSize() {
    return 0.25 / problem.dimension;
  }

  @Override
  public double roundingError() {
    return roundingError;
  }
}
