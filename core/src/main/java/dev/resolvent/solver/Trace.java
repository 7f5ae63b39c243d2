package dev.resolvent.solver;

import dev.resolvent.method.Method;
import java.util.List;

/**
 * How one method fared in a {@link Comparison}. Immutable.
 *
 * @param solution the status, the best point and the counts
 * @param setupSeconds the time to build the solver, which every other time includes
 * @param points the way there, from the first step that was scored to the end, by rising
 *     evaluations. Beyond 64 evaluations they are thinned to one in 1.6%: about 500 for 100,000,
 *     and never 3,000
 */
public record Trace(Method method, Solution solution, double setupSeconds, List<Point> points) {

  /**
   * A moment of a solve.
   *
   * @param residual the best so far; +∞ if no point could be scored
   */
  public record Point(long iterations, long evaluations, double seconds, double residual) {}

  /** Copies the points, of which there must be one at least. */
  public Trace {
    points = List.copyOf(points);
    if (points.isEmpty()) {
      throw new IllegalArgumentException("a trace needs at least its last point");
    }
  }

  /** Returns the time to build the solver and to solve. */
  public double seconds() {
    return points.getLast().seconds();
  }

  @Override
  public String toString() {
    return method.name() + ": " + solution;
  }
}
