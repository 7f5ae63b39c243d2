package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * The linear system of a {@link CentralPath} step. Each entry of (x, Ax) hangs on a spring: when it
 * moves, its multiplier changes by pull − stiffness·move. The system finds the moves at which those
 * changes cancel a gradient. The factorisation does not pivot, so every solve is checked, and
 * refined if need be.
 */
final class Springs {
  private static final int MOST_REFINEMENTS = 4;

  final Vec stiffness;
  final Split pulls;
  final Split moves;

  /** The move of x, and then the negated changes of the rows' multipliers. */
  final Split solution;

  private final Scaled data;
  private final NewtonMatrix matrix;
  private final Split rest;
  private final Vec product;
  private double rho;

  Springs(Scaled data, NewtonMatrix matrix, Workspace workspace) {
    this.data = data;
    this.matrix = matrix;
    stiffness = workspace.vector(data.size);
    pulls = Split.of(data.program, workspace);
    moves = Split.of(data.program, workspace);
    solution = Split.of(data.program, workspace);
    rest = Split.of(data.program, workspace);
    product = workspace.vector(data.n);
  }

  void factor(double rho) {
    this.rho = rho;
    matrix.factor(rho, stiffness);
  }

  /** Solves, and tells whether the errors in the columns and the rows are within two bounds. */
  boolean solve(Vec gradient, double ofColumns, double ofRows) {
    solution.x().setCombination(1, pulls.x(), -1, gradient);
    for (int i = data.n; i < data.size; i++) {
      solution.all().set(i, pulls.all().get(i) / stiffness.get(i));
    }
    matrix.solve(solution.all());
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; ; round++) {
      findRest(gradient);
      double error = Math.max(rest.x().norm() / ofColumns, rest.y().norm() / ofRows);
      if (error <= 1 || !(error < 0.5 * before) || round == MOST_REFINEMENTS) {
        return error <= 1;
      }
      before = error;
      matrix.solve(rest.all());
      solution.all().setCombination(1, solution.all(), 1, rest.all());
    }
  }

  private void findRest(Vec gradient) {
    moves.x().copyFrom(solution.x());
    data.rows.multiply(solution.x(), rest.y());
    for (int i = data.n; i < data.size; i++) {
      double move = (pulls.all().get(i) + solution.all().get(i)) / stiffness.get(i);
      moves.all().set(i, move);
      rest.all().set(i, move - rest.all().get(i));
    }
    data.columns.multiply(solution.y(), rest.x());
    if (data.curved) {
      data.quadratic.multiply(solution.x(), product);
      rest.x().setCombination(1, rest.x(), 1, product);
    }
    for (int j = 0; j < data.n; j++) {
      double change = pulls.all().get(j) - (stiffness.get(j) + rho) * solution.all().get(j);
      rest.all().set(j, change - gradient.get(j) - rest.all().get(j));
    }
  }

  /** Returns how the multiplier of an entry changes. */
  double change(int i) {
    return i < data.n
        ? pulls.all().get(i) - stiffness.get(i) * moves.all().get(i)
        : -solution.all().get(i);
  }
}
