package dev.resolvent.problem;

import static dev.resolvent.internal.Steps.PROJECTING_STEP;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.problem.Lagrangian.Placed;
import dev.resolvent.prox.Resolvent;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Estimates how steep the parts of a {@link Lagrangian} are, from its values at random points of
 * the domain. The gradient would not do, as that of a ball vanishes at its centre. So the points
 * lie ever farther out, until each row has changed by its own size.
 */
final class Slopes {
  private static final double WIDENING = 8;

  /** F + ∇g·λ, whose slope is taken at the least distance. */
  final Group force;

  /** Each inequality and equation, and each other cone as a whole. */
  final List<Group> rows = new ArrayList<>();

  private final long variables;
  private final Operator operator;
  private final Resolvent prox;

  /** The pairs of opposite points at each distance. With more rows, an unlucky one is likelier. */
  private final int pairs;

  private final Vec center;
  private final Vec direction;
  private final Vec work;
  private final Vec point;
  private final Vec x;
  private final Vec atCenter;
  private final Vec ahead;
  private final Vec behind;

  /** Takes an operator whose scales are 1, and the bound prox. */
  Slopes(Lagrangian plain, Resolvent prox, Workspace workspace) {
    variables = plain.variables;
    operator = plain.bind(workspace, plain.dimension());
    this.prox = prox;
    center = workspace.vector(variables);
    direction = workspace.vector(variables);
    work = workspace.vector(variables);
    point = workspace.vector(plain.dimension());
    x = point.slice(0, variables);
    atCenter = workspace.vector(point.size());
    ahead = workspace.vector(point.size());
    behind = workspace.vector(point.size());
    force = new Group(0, variables);
    var slacks = new Slacks(plain.cones(), workspace);
    for (int k = 0; k < plain.constraints.size(); k++) {
      Placed placed = plain.constraints.get(k);
      int count = slacks.isEntrywise(k) ? 1 : placed.rows();
      for (long i = 0; i < placed.rows(); i += count) {
        rows.add(new Group(variables + placed.firstRow() + i, count));
      }
    }
    pairs = Math.clamp(Math.getExponent((double) rows.size()) + 2L, 3, 10);
  }

  /** Returns the larger of ‖F(x)‖ and ‖∇g(x)·λ‖, at the point last measured. */
  double strength() {
    point.fill(0);
    x.copyFrom(center);
    operator.apply(point, ahead);
    work.copyFrom(ahead, 0, 0, variables);
    double own = work.norm();
    work.setCombination(1, atCenter.slice(0, variables), -1, work);
    return Math.max(own, work.norm());
  }

  /** Measures about a point (x, λ), at distances from x within a range. */
  void measure(Vec at, double nearest, double farthest) {
    point.copyFrom(at);
    center.copyFrom(x);
    operator.apply(point, atCenter);
    force.begin();
    rows.forEach(Group::begin);
    double last = 0;
    for (double radius = nearest; radius <= farthest && isOpen(); radius *= WIDENING) {
      // The same directions each time, so that an affine row keeps its slope.
      var random = new SplittableRandom(1);
      double distance = 0;
      for (int pair = 0; pair < pairs; pair++) {
        for (long j = 0; j < variables; j++) {
          direction.set(j, random.nextDouble(-1, 1));
        }
        double length = radius / direction.norm();
        distance += (evaluate(length, ahead) + evaluate(-length, behind)) / (2 * pairs);
        force.sample();
        rows.forEach(Group::sample);
      }
      if (!(distance > 1.5 * last)) {
        return; // The domain ends here.
      }
      force.conclude(distance);
      force.settled = true;
      for (Group row : rows) {
        row.conclude(distance);
      }
      last = distance;
    }
  }

  private boolean isOpen() {
    return rows.stream().anyMatch(row -> !row.settled);
  }

  /** Writes the change of the operator over a move within the domain, and returns its length. */
  private double evaluate(double length, Vec change) {
    work.setCombination(1, center, length, direction);
    prox.resolve(PROJECTING_STEP, work, x);
    operator.apply(point, change);
    change.setCombination(1, change, -1, atCenter);
    work.setCombination(1, x, -1, center);
    return work.norm();
  }

  /** Entries of the operator that have one slope. */
  final class Group {
    final long from;
    final long count;

    /** Their norm at the point. */
    double size;

    /** A typical singular value of their Jacobian, or 0 if no change was seen. */
    double slope;

    private boolean settled;
    private double odd;
    private double even;
    private int samples;
    private double lastDistance;

    private Group(long from, long count) {
      this.from = from;
      this.count = count;
    }

    private void begin() {
      size = atCenter.slice(from, count).norm();
      slope = 0;
      settled = !Double.isFinite(size);
      forgetSamples();
    }

    private void forgetSamples() {
      odd = 0;
      even = 0;
      samples = 0;
    }

    private void sample() {
      double linear = 0;
      double curved = 0;
      for (long i = from; !settled && i < from + count; i++) {
        double difference = 0.5 * (ahead.get(i) - behind.get(i));
        double mean = 0.5 * (ahead.get(i) + behind.get(i));
        linear += difference * difference;
        curved += mean * mean;
      }
      if (Double.isFinite(linear + curved)) {
        odd += linear;
        even += curved;
        samples++;
      }
    }

    /** A random direction meets 1/√n of a gradient, but the whole of a curvature. */
    private void conclude(double distance) {
      double gain = (double) variables / (double) Math.min(count, variables);
      double change = Math.sqrt((gain * odd + even) / samples);
      forgetSamples();
      if (settled || !(change > 0)) {
        return;
      }
      double before = slope * lastDistance;
      settled = change >= size;
      slope = change / distance;
      if (settled && before > 0) {
        double share = Math.log(size / before) / Math.log(change / before);
        slope = size / (lastDistance * Math.pow(distance / lastDistance, share));
      }
      lastDistance = distance;
    }
  }
}
