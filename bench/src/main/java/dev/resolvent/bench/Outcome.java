package dev.resolvent.bench;

import dev.resolvent.bench.Claim.Verdict;
import java.util.List;
import java.util.Locale;

/**
 * How one side did on one model.
 *
 * @param error of the objective, relative to 1 + |reference|; NaN if either is missing
 * @param setting the side's options and own tolerance
 */
record Outcome(
    Grade grade, Verdict verdict, double seconds, long iterations, double error, String setting) {

  enum Grade {
    /** The judge accepts the point or ray, and the reference agrees. */
    RIGHT,
    /** No verdict was given. */
    OPEN,
    /** The reference agrees, but the judge does not accept the point or ray. */
    REJECTED,
    /** The verdict contradicts the reference. */
    WRONG
  }

  boolean isRight() {
    return grade == Grade.RIGHT;
  }

  boolean isFalse() {
    return grade == Grade.REJECTED || grade == Grade.WRONG;
  }

  Outcome withSeconds(double other) {
    return new Outcome(grade, verdict, other, iterations, error, setting);
  }

  String cell() {
    String word = verdict.name().toLowerCase(Locale.ROOT);
    return switch (grade) {
      case RIGHT -> Reports.time(seconds * 1e9) + (verdict == Verdict.SOLVED ? "" : ", " + word);
      case OPEN -> word;
      case REJECTED -> "unproved: " + word;
      case WRONG -> "**wrong: " + word + "**";
    };
  }

  String line() {
    return grade + "," + verdict + "," + seconds + "," + iterations + "," + error + "," + setting;
  }

  static Outcome parse(List<String> cells) {
    return new Outcome(
        Grade.valueOf(cells.get(0)),
        Verdict.valueOf(cells.get(1)),
        Double.parseDouble(cells.get(2)),
        Long.parseLong(cells.get(3)),
        Double.parseDouble(cells.get(4)),
        cells.get(5));
  }
}
