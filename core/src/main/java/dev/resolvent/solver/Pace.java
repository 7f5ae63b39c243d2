package dev.resolvent.solver;

/**
 * Says when to score a point, where that costs about as much as a step. A check every 2√k steps
 * balances the checks' cost against running past the end. One also comes when the method's estimate
 * has fallen tenfold, or promises the tolerance.
 */
final class Pace {
  private double lastEstimate;
  private double lastScore;
  private long lastCheck;

  /** The promises in a row that proved false. Each delays the next by a step. */
  private int broken;

  void begin() {
    lastEstimate = Double.POSITIVE_INFINITY;
    lastScore = Double.NaN;
    lastCheck = 0;
    broken = 0;
  }

  boolean isDue(double estimate, Referee referee) {
    long step = referee.iterations() + 1;
    long since = step - lastCheck;
    return since * since >= 4 * step
        || !(estimate > 0.1 * lastEstimate)
        || (promises(estimate, referee) && since > broken)
        || step >= referee.limits().iterations();
  }

  /** Notes a check, before its step is counted. */
  void checked(double estimate, double score, Referee referee) {
    broken = promises(estimate, referee) ? broken + 1 : 0;
    lastEstimate = estimate;
    lastScore = score;
    lastCheck = referee.iterations() + 1;
  }

  private boolean promises(double estimate, Referee referee) {
    return estimate / lastEstimate * lastScore <= referee.limits().tolerance();
  }
}
