package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * Makes an answer with exact zeros of a pair X, U in the {@linkplain CorrelationBlocks packed}
 * form, and finds its duality gap. One thread may use it. Once made, it allocates nothing.
 */
final class PrecisionGap {
  /** X, which the caller writes. {@link #measure} leaves the answer here. */
  final Vec primal;

  /** U, which the caller writes, in the units of the correlations. */
  final Vec dual;

  private final CorrelationBlocks blocks;
  private final BlockFactors factors;
  private final Vec scratch;
  private final CorrelationBlocks.EntryVisitor addTerm = this::addTerm;
  private double objective;
  private double size;

  PrecisionGap(CorrelationBlocks blocks, Workspace workspace) {
    this.blocks = blocks;
    factors = new BlockFactors(blocks, workspace);
    primal = workspace.vector(blocks.size());
    dual = workspace.vector(blocks.size());
    scratch = workspace.vector(blocks.size());
  }

  /** Returns the gap, which is +∞ unless both X and C + U are positive definite. */
  double measure() {
    // At the optimum, U is at its bound with X's sign, or else X is zero.
    for (long at = 0; at < primal.size(); at++) {
      double x = primal.get(at);
      double bound = blocks.penalties.get(at);
      double u = Math.max(-bound, Math.min(bound, dual.get(at)));
      scratch.set(at, Math.abs(x) + (x < 0 ? -u : u) <= bound ? 0 : x);
      dual.set(at, blocks.correlations.get(at) + u);
    }
    double logDeterminant = factors.logDeterminant(scratch, null);
    if (Double.isFinite(logDeterminant)) {
      primal.copyFrom(scratch);
    } else { // far from the optimum, the zeros can cost X its definiteness
      logDeterminant = factors.logDeterminant(primal, null);
    }
    objective = -logDeterminant;
    size = Math.abs(logDeterminant);
    blocks.forEach(addTerm);
    double bound = blocks.deviations.length + factors.logDeterminant(dual, null);
    double gap = Math.max(objective - bound, 0) + Math.ulp(1.0) * size;
    return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
  }

  /** Returns the objective of the last answer, in the user's units. */
  double objective() {
    double shift = 0;
    for (double deviation : blocks.deviations) {
      shift += 2 * StrictMath.log(deviation);
    }
    return objective + shift;
  }

  private void addTerm(long at, int row, int column) {
    double x = row == column ? primal.get(at) : 2 * primal.get(at);
    double term = blocks.correlations.get(at) * x + blocks.penalties.get(at) * Math.abs(x);
    objective += term;
    size += Math.abs(term);
  }
}
