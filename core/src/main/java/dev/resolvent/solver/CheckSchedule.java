package dev.resolvent.solver;

/**
 * Says when to spend an evaluation on the certificate of a method whose steps give none: when the
 * method's estimate promises the tolerance, and otherwise now and then, to show progress.
 */
final class CheckSchedule {
  /** The evaluations between two checks for progress, which so add 2.5% to the work. */
  private static final int PERIOD = 40;

  /** The criterion's score for each unit of the certificate, as last seen. */
  private double exchangeRate;

  private double estimateToBeat;
  private long lastCheck;

  void begin() {
    exchangeRate = 1;
    estimateToBeat = Double.POSITIVE_INFINITY;
    lastCheck = 0;
  }

  boolean isDue(double estimate, Referee referee) {
    Limits limits = referee.limits();
    return (estimate * exchangeRate <= limits.tolerance() && estimate < estimateToBeat)
        || referee.evaluations() - lastCheck >= PERIOD
        || referee.iterations() + 1 >= limits.iterations();
  }

  /** Notes a check. An estimate that proved false must fall before it is believed again. */
  void checked(double estimate, long evaluations) {
    estimateToBeat = estimate;
    lastCheck = evaluations;
  }

  /** Learns the criterion's units from a scored candidate. */
  void learn(Slot candidate, double score) {
    double rate = score / Criterion.CERTIFICATE.score(candidate);
    if (rate > 0 && Double.isFinite(rate)) {
      exchangeRate = rate;
    }
  }
}
