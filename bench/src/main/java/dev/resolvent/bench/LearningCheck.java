package dev.resolvent.bench;

import static dev.resolvent.bench.Reports.format;

import java.util.Comparator;
import java.util.List;

/** Whether default settings reach the reference objectives, when F shows its structure. */
final class LearningCheck {
  private LearningCheck() {}

  static void print(List<SuiteProblem> rows, Counts counts) {
    if (rows.isEmpty()) {
      return;
    }
    List<Count> runs = counts.withStructure("auto", rows);
    List<String> misses =
        runs.stream()
            .filter(run -> !passes(run))
            .map(run -> "%s (%s, error %s)".formatted(run.problem(), run.cell(), error(run)))
            .toList();
    Count worst = runs.stream().max(Comparator.comparingDouble(Count::error)).orElseThrow();
    System.out.printf(
        "With default settings, %d of %d learning rows are solved and within 1e-6 of the reference."
            + " The largest relative error is %s, on %s.%s%n%n",
        runs.size() - misses.size(),
        runs.size(),
        error(worst),
        worst.problem(),
        misses.isEmpty() ? "" : " Missed: " + String.join(", ", misses) + ".");
  }

  static boolean passes(Count run) {
    return run.isSolved() && run.error() <= Fit.ACCURACY;
  }

  private static String error(Count run) {
    return format("%.1e", run.error());
  }
}
