package dev.resolvent.track;

import java.util.List;

/** A case that both sides measured. */
record Row(Result base, Result head, Ratio ratio, Verdict verdict, String label) {
  static final List<String> HEADINGS =
      List.of("Benchmark", "Base", "Head", "Unit", "Forks", "Ratio", "Interval", "Verdict");

  /** Returns a cell for each heading, with both scores in head's unit. */
  List<String> cells() {
    Unit unit = head.unit();
    return List.of(
        label,
        Numbers.rounded(unit.fromNanos(base.time())),
        Numbers.rounded(unit.fromNanos(head.time())),
        unit.name(),
        base.forks().size() + "+" + head.forks().size(),
        Numbers.ratio(ratio.estimate()),
        ratio.hasInterval()
            ? Numbers.ratio(ratio.low()) + " to " + Numbers.ratio(ratio.high())
            : "none",
        verdict.words);
  }
}
