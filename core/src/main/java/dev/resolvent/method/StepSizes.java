package dev.resolvent.method;

/** Step-size rules that the methods share. */
final class StepSizes {
  /** The cut after a trial at which F is not finite: firmer than any line search's own. */
  static final double RETREAT = 0.1;

  /** A cap that leaves room to multiply without overflow. */
  static final double LARGEST = 1e290;

  /** What {@link #probe} returns when the solve ended during it. */
  static final double ENDED = 0;

  /** Below this cosine, two vectors are at right angles but for rounding. */
  static final double RIGHT_ANGLE = 1e-10;

  /** A test may fail by this share of the size of its terms, and be taken as passed. */
  static final double NOISE = 64 * Math.ulp(1.0);

  /** A test that passes by this many times its noise lets a guessed constant fall. */
  static final double DECISIVE = 1e4;

  /** The factor by which it falls. */
  static final double EASING = 0.9;

  static final Move PLAIN = new Move();

  private static final int MOST_PROBES = 40;
  private static final double WIDEST_JUMP = 1e4;
  private static final double WIDEST_LATE_JUMP = 1e32;

  /** The failures after which a published cut gives way to {@link #RETREAT}. */
  private static final int MOST_GENTLE_CUTS = 36;

  private StepSizes() {}

  static double inRange(double step) {
    return Math.clamp(step, 1 / LARGEST, LARGEST);
  }

  /** Reads the cap on the step. */
  static double largest(Parameters given, double fallback) {
    return Math.min(given.positive("max-step", fallback), LARGEST);
  }

  /**
   * Returns the cut after so many trials of one search at which F was not finite. It turns firm in
   * time to cross many orders of magnitude before the driver gives up.
   */
  static double cutAfter(int failures, double gentle) {
    return failures <= MOST_GENTLE_CUTS ? gentle : Math.min(gentle, RETREAT);
  }

  /**
   * Finds a first step near half the inverse of F's slope over that very step, whatever the units
   * of F and x. A heuristic: the line search corrects it. Each trial is offered as a candidate.
   */
  static double probe(Driver driver, Iterate start, Iterate trial) {
    double size = start.point().norm();
    double push = start.value().norm();
    double step = size > 0 && push > 0 ? inRange(1e-3 * size / push) : 1;
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    double jump = WIDEST_JUMP;
    for (int probes = 0; probes < MOST_PROBES && tooLong > 4 * tooShort; probes++) {
      if (!driver.advance(start, step, PLAIN, trial)
          || (trial.isFinite() && !driver.offer(trial))) {
        return ENDED;
      }
      // From the third probe on the jumps widen, so that any scale is a few probes away.
      jump = probes < 2 ? jump : Math.min(jump * jump, WIDEST_LATE_JUMP);
      double next = trial.isFinite() ? suggestedBy(trial, jump) : step / jump;
      if (next > step / 2 && next < step * 2) {
        return Math.min(next, step);
      }
      if (next > step) {
        tooShort = step;
      } else {
        tooLong = step;
      }
      boolean inside = next > tooShort && next < tooLong;
      step = inside ? next : Math.sqrt(tooShort) * Math.sqrt(tooLong);
      step = inRange(step);
    }
    return tooShort > 0 ? tooShort : step;
  }

  /**
   * Offers one plain step, if the criterion could not score the start. Even a solve that ends
   * before its first whole step then has a residual.
   */
  static void certify(Driver driver, Iterate start, double step, Iterate trial) {
    if (driver.residual() == Double.POSITIVE_INFINITY
        && driver.advance(start, inRange(step), PLAIN, trial)
        && trial.isFinite()) {
      driver.offer(trial);
    }
  }

  /** Tells whether a trial's step is near enough to what F's slope over it suggests. */
  static boolean suits(Iterate trial) {
    double step = trial.stepSize();
    double suggested = suggestedBy(trial, WIDEST_JUMP);
    return suggested > step / 10 && suggested < step * 1000;
  }

  /** Tells whether F changed at right angles to a trial's move, and by more than rounding. */
  static boolean rotates(Iterate trial, double step) {
    return step * trial.slope() > 1e-6 && trial.cosine() < RIGHT_ANGLE;
  }

  private static double suggestedBy(Iterate trial, double jump) {
    double step = trial.stepSize();
    boolean lostToRounding = trial.distance() <= 100 * trial.roundingError() * step;
    // A w far beyond a bound dwarfs the move too, but that step is too long, not too short.
    boolean overshot = trial.distance() > 0 && step * trial.slope() > WIDEST_JUMP;
    double suggested = lostToRounding && !overshot ? LARGEST : 0.5 / trial.slope();
    return Math.clamp(suggested, step / jump, step * jump);
  }
}
