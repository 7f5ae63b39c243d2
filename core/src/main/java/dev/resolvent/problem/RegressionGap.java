package dev.resolvent.problem;

import dev.resolvent.method.Iterate;
import dev.resolvent.offheap.Vec;
import dev.resolvent.solver.Criterion;

/**
 * The relative duality gap of a {@link RegressionSaddle}. F holds every term, so it costs no
 * product.
 *
 * <p>Without a ridge penalty the dual function is −∞ nearly everywhere, so it is taken over the
 * models within a radius of the candidate. The gap bounds the error of the objective if a best
 * model is among them.
 */
final class RegressionGap implements Criterion {
  private final RegressionSaddle saddle;
  private final Scaling scaling;
  private final Vec l1;
  private final Vec l2;

  /** The penalties are those of the scaled variables, and are read in place. */
  RegressionGap(RegressionSaddle saddle, Scaling scaling, Vec l1, Vec l2) {
    this.saddle = saddle;
    this.scaling = scaling;
    this.l1 = l1;
    this.l2 = l2;
  }

  @Override
  public double score(Iterate candidate) {
    Vec point = candidate.point();
    Vec value = candidate.value();
    long split = saddle.primalSize();
    double objective = 0;
    double gap = 0;
    for (long i = 0; i < saddle.lower.size(); i++) {
      double error = -value.get(split + i);
      double loss = Math.max(saddle.lower.get(i) * error, saddle.upper.get(i) * error);
      objective += loss;
      gap += loss - point.get(split + i) * error;
    }
    double radius = scaling.predictionSize() / scaling.unit();
    for (long j = 0; j < split; j++) {
      radius = Math.max(radius, Math.abs(point.get(j)));
    }
    for (long j = 0; j < split; j++) {
      double u = point.get(j);
      objective += Math.abs(u) * (l1.get(j) + l2.get(j) * Math.abs(u) / 2);
      gap += gain(u, value.get(j), l1.get(j), l2.get(j), radius);
    }
    // No objective is below zero.
    return Math.min(gap, objective) / Math.max(objective, scaling.leastObjective());
  }

  /** Returns the most that g·u + l1·|u| + (l2/2)·u² falls when u moves by at most the radius. */
  private static double gain(double u, double g, double l1, double l2, double radius) {
    double excess = Math.abs(g) - l1;
    double best = excess > 0 ? -Math.copySign(excess / l2, g) : 0;
    double to = Math.clamp(best, u - radius, u + radius);
    double fall = (u - to) * (g + l2 * (u + to) / 2) + l1 * (Math.abs(u) - Math.abs(to));
    return Math.max(fall, 0);
  }
}
