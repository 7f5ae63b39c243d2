package dev.resolvent.problem;

import dev.resolvent.solver.Progress;
import dev.resolvent.solver.Status;
import java.util.List;

/**
 * The outcome of a {@link RegressionPath}. Immutable.
 *
 * @param status {@code SOLVED} if every fit was; else the limit that ended the path, if one did;
 *     else that of the first fit that was not solved
 * @param fits one for each penalty that was reached, and at least one, from the strongest down
 * @param folds the number of folds behind the held-out losses. It is less than was asked for if a
 *     limit ended the path, and never 1
 * @param residual the largest of any fit
 * @param iterations the sum over all fits
 * @param evaluations the same
 */
public record PathResult(
    Status status, List<Fit> fits, int folds, double residual, long iterations, long evaluations)
    implements Progress {

  /**
   * The model fitted to all rows with one pair of penalties.
   *
   * @param status {@code SOLVED} if this fit and those of its folds were
   * @param heldOutLoss the weighted mean loss of each row under the model of the other folds, or
   *     NaN without folds
   * @param standardError that of the held-out loss, from the spread of the folds' own means
   */
  public record Fit(
      double l1,
      double l2,
      LinearModel model,
      Status status,
      double heldOutLoss,
      double standardError) {}

  /** Copies the list. */
  public PathResult {
    fits = List.copyOf(fits);
  }

  /** Returns the fit with the least held-out loss, the first of equals; without folds, the last. */
  public Fit chosen() {
    if (folds == 0) {
      return fits.getLast();
    }
    Fit best = fits.getFirst();
    for (Fit fit : fits) {
      best = Double.compare(fit.heldOutLoss, best.heldOutLoss) < 0 ? fit : best;
    }
    return best;
  }
}
