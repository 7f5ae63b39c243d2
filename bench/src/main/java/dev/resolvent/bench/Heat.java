package dev.resolvent.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One contender's way through a workload: its settings, and the turns that it has run. */
final class Heat {
  /** The timed ticks of a turn. One more comes first, untimed, to refill the caches. */
  static final int TURN = 250;

  final Contender contender;
  final Settings settings;
  private final PacedProcess process;
  private final long period;
  private final List<Tick> timed = new ArrayList<>();
  private int ticksLeft;
  private long nanosLeft;

  /** Tunes a peer. Resolvent gets its defaults, and no warm-up but its own. */
  Heat(PacedProcess process, double accuracy, long budget, long period) throws IOException {
    this.process = process;
    this.period = period;
    contender = process.contender;
    Tuning.Result tuned =
        contender == Contender.RESOLVENT
            ? untuned(process.workload, accuracy)
            : Tuning.of(process, accuracy, budget);
    settings = tuned.settings();
    ticksLeft = tuned.ticks();
    nanosLeft = budget;
    process.start(settings);
    process.turn(0, 0, 0); // waits for the set-up, which would disturb another's turn
  }

  /** A program's tolerance is relative, and so is fitted to the accuracy as a peer's is. */
  private static Tuning.Result untuned(Sequence workload, double accuracy) {
    double tolerance =
        workload instanceof Plans plans
            ? ResolventPlans.fittedTolerance(plans, accuracy)
            : accuracy;
    return new Tuning.Result(new Settings(tolerance, Map.of()), workload.ticks());
  }

  /** Returns the length of a workload that has so many timed ticks. */
  static int withLeadIns(int ticks) {
    return ticks + Math.ceilDiv(ticks, TURN);
  }

  /** Runs the next turn, and returns false if the ticks or the time had run out. */
  boolean takeTurn() throws IOException {
    if (ticksLeft < 2 || nanosLeft <= 0) {
      return false;
    }
    List<Tick> turn = process.turn(Math.min(1 + TURN, ticksLeft), nanosLeft, period);
    ticksLeft -= turn.size();
    nanosLeft -= Tick.totalNanos(turn);
    timed.addAll(turn.subList(1, turn.size()));
    return true;
  }

  /** Names the contender, and its form where there is a choice. */
  String label() {
    return process.workload instanceof Plans plans
        ? contender.label + (plans.form().sparse() ? ", sparse" : ", condensed")
        : contender.label;
  }

  Latencies latencies() {
    return new Latencies(timed, period);
  }
}
