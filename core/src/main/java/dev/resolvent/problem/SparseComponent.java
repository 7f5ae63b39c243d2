package dev.resolvent.problem;

import dev.resolvent.internal.TopEigenvalue;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * Makes an answer with exact zeros of a point (X, U) of sparse PCA, and finds its duality gap. Here
 * the <i>value</i> is ⟨S, X⟩ − ρ‖X‖₁, which is to be large. One thread may use it. Once made, it
 * allocates nothing.
 */
final class SparseComponent {
  /** Values within this share of their terms differ by rounding alone. */
  private static final double TIE = 1e-14;

  private final int order;
  private final Vec covariance;
  private final DenseMatrix s;
  private final double rho;
  private final boolean repairsDual;
  private final RankOneAscent ascent;
  private final TopEigenvalue top;
  private final Vec scratch;

  /** The answer X, unless {@link #isRankOne}. */
  final Vec matrix;

  /** The unit vector x of the answer xxᵀ, if {@link #isRankOne}. */
  final Vec vector;

  /** Each row's part of the value of X. */
  private final double[] parts;

  private boolean rankOne;
  private double value;

  SparseComponent(Vec covariance, int order, double rho, boolean repairsDual, Workspace workspace) {
    this.order = order;
    this.covariance = covariance;
    this.rho = rho;
    this.repairsDual = repairsDual;
    s = DenseMatrix.wrap(covariance.segment(), order, order, order);
    ascent = new RankOneAscent(s, rho, workspace);
    top = TopEigenvalue.of(order, workspace);
    scratch = workspace.vector(covariance.size());
    matrix = workspace.vector(covariance.size());
    vector = workspace.vector(order);
    parts = new double[order];
  }

  /** Finds the answer for a point in the domain, and returns its gap. */
  double measure(Vec point) {
    matrix.copyFrom(point, 0, 0, matrix.size());
    double pruned = prune();
    int heaviest = 0;
    for (int i = 0; i < order; i++) {
      heaviest = x(i, i) > x(heaviest, heaviest) ? i : heaviest;
    }
    vector.copyFrom(matrix, (long) heaviest * order, 0, order);
    double rounded = ascent.climb(vector);
    rankOne = rounded >= pruned - TIE * (Math.abs(pruned) + rho * order);
    value = rankOne ? rounded : pruned;

    scratch.copyFrom(point, matrix.size(), 0, matrix.size());
    double bound = bound();
    if (repairsDual && rankOne) {
      scratch.copyFrom(point, matrix.size(), 0, matrix.size());
      repair(scratch);
      bound = Math.min(bound, bound());
    }
    double gap = Math.max(bound - value, 0) + Math.ulp(1.0) * Math.abs(bound);
    return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
  }

  boolean isRankOne() {
    return rankOne;
  }

  double value() {
    return value;
  }

  /** Returns λmax(S − ρU) for the U in the scratch space, which no value exceeds. */
  private double bound() {
    scratch.setCombination(1, covariance, -rho, scratch);
    return top.bound(scratch);
  }

  /**
   * Drops each variable without which X, at trace 1 again, is no worse, and returns the value. A
   * row that should be zero costs in proportion to its entries, and gains only with their squares.
   */
  private double prune() {
    double total = 0;
    double trace = 0;
    for (int i = 0; i < order; i++) {
      parts[i] = 0;
      for (int j = 0; j < order; j++) {
        parts[i] += term(i, j);
      }
      total += parts[i];
      trace += x(i, i);
    }
    for (boolean again = true; again; ) {
      again = false;
      for (int i = 0; i < order; i++) {
        double loss = 2 * parts[i] - term(i, i);
        if (x(i, i) != 0 && x(i, i) < 0.75 * trace && loss <= total / trace * x(i, i)) {
          total -= loss;
          trace -= x(i, i);
          for (int j = 0; j < order; j++) {
            parts[j] -= term(i, j);
            matrix.set((long) i * order + j, 0);
            matrix.set((long) j * order + i, 0);
          }
          again = true;
        }
      }
    }
    total = 0;
    trace = 0;
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        total += term(i, j);
      }
      trace += x(i, i);
    }
    matrix.setScaled(1 / trace, matrix);
    return total / trace;
  }

  /**
   * Moves U within its box so that x is an eigenvector of S − ρU, with the value for eigenvalue. If
   * that is the largest, the gap is zero long before U has converged.
   */
  private void repair(Vec u) {
    double length = 0;
    for (int j = 0; j < order; j++) {
      length += Math.abs(vector.get(j));
    }
    for (int i = 0; i < order; i++) {
      double side = Math.signum(vector.get(i));
      double share = 1;
      if (side == 0) {
        double reached = 0;
        double wanted = 0;
        for (int j = 0; j < order; j++) {
          reached += u.get((long) i * order + j) * vector.get(j);
          wanted += s.get(i, j) * vector.get(j);
        }
        side = Math.signum(wanted - rho * reached);
        share = (wanted - rho * reached) / (rho * (side * length - reached));
        share = share > 0 ? Math.min(share, 1) : 0;
      }
      for (int j = 0; j < order; j++) {
        if (vector.get(j) != 0) {
          double old = u.get((long) i * order + j);
          double moved = old + share * (side * Math.signum(vector.get(j)) - old);
          u.set((long) i * order + j, moved);
          u.set((long) j * order + i, moved);
        }
      }
    }
  }

  private double x(int row, int column) {
    return matrix.get((long) row * order + column);
  }

  private double term(int row, int column) {
    double entry = x(row, column);
    return covariance.get((long) row * order + column) * entry - rho * Math.abs(entry);
  }
}
