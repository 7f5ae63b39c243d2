package dev.resolvent.bench;

import dev.resolvent.bench.Claim.Verdict;
import dev.resolvent.bench.Outcome.Grade;
import java.util.Set;

/**
 * A program with its reference answer.
 *
 * @param fair the verdicts that agree with the reference: two for a model on the border
 * @param optimum of the minimisation, or NaN if the reference has none
 */
record ProgramCase(String name, PlainProgram program, Set<Verdict> fair, double optimum) {
  static final double TOLERANCE = 1e-6;

  /** The test does not bound the objective's error. Beyond this one, "solved" is wrong anyway. */
  static final double WRONG_OBJECTIVE = 1e-3;

  /**
   * Grades a claim. A peer's point counts whatever its status, and even if it comes late. Ours must
   * be claimed in time, and with a feasible point if it is "unbounded".
   */
  Outcome grade(Claim claim, boolean ours, String setting, double limit) {
    var judge = new ProgramJudge(program);
    ProgramJudge.Errors errors = judge.measure(claim.point());
    double error = Math.abs(errors.objective() - optimum) / (1 + Math.abs(optimum));
    boolean passes = errors.worst() <= TOLERANCE;
    boolean far = error > WRONG_OBJECTIVE;
    boolean counts = !ours && passes && !far && fair.contains(Verdict.SOLVED);
    Verdict verdict = counts ? Verdict.SOLVED : claim.verdict();
    Grade grade =
        switch (verdict) {
          case SOLVED -> grade(verdict, passes, far);
          case INFEASIBLE -> grade(verdict, judge.provesInfeasible(claim.ray()), false);
          case UNBOUNDED ->
              grade(
                  verdict,
                  judge.provesUnbounded(claim.ray()) && (!ours || errors.primal() <= TOLERANCE),
                  false);
          case LIMIT, FAILED -> Grade.OPEN;
        };
    if (ours && grade == Grade.RIGHT && claim.seconds() > limit) {
      return new Outcome(Grade.OPEN, Verdict.LIMIT, limit, claim.iterations(), error, setting);
    }
    double seconds = Math.min(claim.seconds(), limit);
    return new Outcome(grade, verdict, seconds, claim.iterations(), error, setting);
  }

  private Grade grade(Verdict verdict, boolean proved, boolean far) {
    return far || !fair.contains(verdict) ? Grade.WRONG : proved ? Grade.RIGHT : Grade.REJECTED;
  }
}
