package dev.resolvent.track;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * Head's time over base's, with a confidence interval. Above 1 is slower. The ends are NaN where a
 * side has one fork only. A fork is one sample, and all arithmetic is on logarithms.
 */
record Ratio(double estimate, double low, double high) {
  /**
   * Compares two usable results.
   *
   * @param risk the chance that the interval misses the true ratio
   */
  static Ratio of(Result base, Result head, double risk) {
    return base.tookTurnsWith(head)
        ? paired(ofPairs(base, head), risk)
        : unpaired(base.times(), head.times(), risk);
  }

  /**
   * Returns a ratio for each pair of forks that took turns: the median over the turns, of which a
   * slow spell of the machine spoils only the first and the last.
   */
  static double[] ofPairs(Result base, Result head) {
    double[] ratios = new double[base.forks().size()];
    for (int fork = 0; fork < ratios.length; fork++) {
      double[] before = base.forks().get(fork);
      double[] after = head.forks().get(fork);
      double[] turns = new double[Math.min(before.length, after.length)];
      Arrays.setAll(
          turns, i -> Math.log(head.unit().toNanos(after[i]) / base.unit().toNanos(before[i])));
      ratios[fork] = Math.exp(StatUtils.percentile(turns, 50));
    }
    return ratios;
  }

  /** Student's interval. */
  static Ratio paired(double[] ratios, double risk) {
    double[] logs = logs(ratios);
    return around(
        StatUtils.mean(logs), StatUtils.variance(logs) / logs.length, logs.length - 1, risk);
  }

  /** Welch's interval. */
  static Ratio unpaired(double[] base, double[] head, double risk) {
    double a = StatUtils.variance(logs(base)) / base.length;
    double b = StatUtils.variance(logs(head)) / head.length;
    double fewer = Math.min(base.length, head.length) - 1;
    double freedom =
        fewer == 0 || a + b == 0
            ? fewer
            : (a + b) * (a + b) / (a * a / (base.length - 1) + b * b / (head.length - 1));
    return around(StatUtils.mean(logs(head)) - StatUtils.mean(logs(base)), a + b, freedom, risk);
  }

  boolean hasInterval() {
    return !Double.isNaN(low);
  }

  private static Ratio around(double centre, double variance, double freedom, double risk) {
    double reach =
        freedom > 0
            ? new TDistribution(freedom).inverseCumulativeProbability(1 - risk / 2)
                * Math.sqrt(variance)
            : Double.NaN;
    return new Ratio(Math.exp(centre), Math.exp(centre - reach), Math.exp(centre + reach));
  }

  private static double[] logs(double[] values) {
    return Arrays.stream(values).map(Math::log).toArray();
  }
}
