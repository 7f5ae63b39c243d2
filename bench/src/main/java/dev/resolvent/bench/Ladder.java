package dev.resolvent.bench;

import java.util.Optional;

/** Finds the loosest tolerance, in half decades from 100 to 1e-12, at which a fit is accurate. */
record Ladder(Fit fit, double optimum) {
  private static final int RUNGS = 29;

  /** A fit that takes longer than this is timed once, and not in bursts. */
  private static final double LONG_MICROS = 300e3;

  /** A fitter at a tolerance that suffices, and the microseconds that it took there. */
  record Rung(Fitter fitter, double tolerance, double micros) {
    double time(double seconds) {
      return micros > LONG_MICROS ? micros : fitter.burst(tolerance, seconds);
    }
  }

  /** Gives up after a fit that misses and takes too long, as the tighter ones take longer still. */
  Optional<Rung> descend(Fitter fitter, double patienceMicros) {
    for (int step = 0; step < RUNGS; step++) {
      double tolerance = Math.pow(10, 2 - step / 2.0);
      Fitter.Answer answer = fitter.fit(tolerance);
      if (isAccurate(answer)) {
        return Optional.of(new Rung(fitter, tolerance, answer.micros));
      }
      // The second fit keeps a pause or a first call from ruling a solver out.
      if (answer.micros > patienceMicros
          && (answer.micros > 2 * LONG_MICROS || fitter.fit(tolerance).micros > patienceMicros)) {
        break;
      }
    }
    return Optional.empty();
  }

  boolean isAccurate(Fitter.Answer answer) {
    double objective = fit.objective(answer.weights, answer.intercept);
    return Math.abs(objective / optimum - 1) <= Fit.ACCURACY;
  }
}
