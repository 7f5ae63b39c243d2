package dev.resolvent.track;

/**
 * When a ratio counts as a change.
 *
 * @param minEffect the percentage that a whole interval must lie beyond
 * @param confidence the percentage of comparisons in which all intervals hold together
 */
record Rule(double minEffect, double confidence) {
  /** Forks that take turns are judged twice: before and after extra forks are run. */
  private static final int LOOKS = 2;

  Rule {
    if (!(minEffect >= 0 && Double.isFinite(minEffect))) {
      throw new Failure("--min-effect must be a percentage of 0 or more, but is " + minEffect);
    }
    if (!(confidence >= 50 && confidence <= 99.999)) {
      throw new Failure(
          "--confidence must be a percentage from 50 to 99.999, but is " + confidence);
    }
  }

  /** Returns the ratio at which a slowdown begins to count. */
  double limit() {
    return 1 + minEffect / 100;
  }

  /** Returns one interval's share of the risk, by Bonferroni's inequality. */
  double risk(int cases, boolean tookTurns) {
    return (1 - confidence / 100) / cases / (tookTurns ? LOOKS : 1);
  }

  Verdict judge(Ratio ratio) {
    if (!ratio.hasInterval()) {
      return Verdict.NO_INTERVAL;
    }
    if (ratio.low() > limit()) {
      return Verdict.SLOWER;
    }
    if (ratio.high() < 1 / limit()) {
      return Verdict.FASTER;
    }
    return ratio.high() <= limit() ? Verdict.NOT_SLOWER : Verdict.UNSURE;
  }

  String describe() {
    return "A ratio is head's time over base's. All intervals hold together with %s%% confidence. The minimum effect is %s%%."
        .formatted(Numbers.plain(confidence), Numbers.plain(minEffect));
  }
}
