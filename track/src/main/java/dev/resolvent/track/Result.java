package dev.resolvent.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.StatUtils;

/**
 * One side's measurements of a case.
 *
 * @param forks each fork's scores, iteration by iteration, in the unit
 * @param pairing shared by two results whose forks took turns; otherwise empty
 */
record Result(Case id, Unit unit, List<double[]> forks, Environment environment, String pairing) {
  /**
   * Returns each fork's mean, in nanoseconds per operation. Turns are so short that one stall would
   * swamp their arithmetic mean, so theirs is geometric.
   */
  double[] times() {
    return forks.stream()
        .mapToDouble(
            scores -> pairing.isEmpty() ? StatUtils.mean(scores) : StatUtils.geometricMean(scores))
        .map(unit::toNanos)
        .toArray();
  }

  /** Returns the geometric mean of {@link #times}. */
  double time() {
    return StatUtils.geometricMean(times());
  }

  boolean isUsable() {
    return !forks.isEmpty() && Arrays.stream(times()).allMatch(t -> t > 0 && Double.isFinite(t));
  }

  boolean tookTurnsWith(Result other) {
    return !pairing.isEmpty()
        && pairing.equals(other.pairing)
        && forks.size() == other.forks.size();
  }

  /** Adds the forks of another run of the case. */
  Result plus(Result more) {
    List<double[]> all = new ArrayList<>(forks);
    for (double[] scores : more.forks) {
      all.add(Arrays.stream(scores).map(s -> unit.fromNanos(more.unit.toNanos(s))).toArray());
    }
    return new Result(id, unit, all, environment, pairing.equals(more.pairing) ? pairing : "");
  }
}
