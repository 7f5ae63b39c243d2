package dev.resolvent.bench;

import static dev.resolvent.examples.Horizon.STAGE;
import static dev.resolvent.examples.Tanks.LEVELS;
import static dev.resolvent.examples.Tanks.PUMPS;

import dev.resolvent.examples.Horizon;
import dev.resolvent.examples.Tanks;
import java.util.Arrays;

/**
 * The control example's problem, as min ½xᵀQx + cᵀx with bounds on x. The sparse form keeps the
 * levels as variables, and has Ax = b. The condensed one has only the inputs, and Ax ≤ b for the
 * brims. Variables and rows go stage by stage, and a stage's inputs come first.
 *
 * @param termMap the matrix that takes a {@link #situation} to c and b, one after the other
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and every peer takes arrays
record Form(
    boolean sparse,
    double[][] hessian,
    double[][] rows,
    double[] lower,
    double[] upper,
    double[][] termMap) {
  static final int SITUATION = LEVELS + PUMPS + 1;

  static Form of(boolean sparse, int stages) {
    return sparse ? sparse(stages) : condensed(stages);
  }

  /** Returns the levels, the targets and 1. */
  static double[] situation(Tanks tanks) {
    double[] all = new double[SITUATION];
    Arrays.setAll(
        all, i -> i < LEVELS ? tanks.level(i) : i < LEVELS + PUMPS ? tanks.target(i - LEVELS) : 1);
    return all;
  }

  private static Form sparse(int stages) {
    Form form = blank(true, stages * STAGE, stages);
    int n = form.variables();
    Arrays.setAll(form.lower, Horizon::lower);
    Arrays.setAll(form.upper, Horizon::upper);
    for (int j = 0; j < n; j++) {
      form.hessian[j][j] = Horizon.weight(j);
      int tank = j % STAGE - PUMPS;
      if (tank >= 0 && tank < PUMPS) {
        form.termMap[j][LEVELS + tank] = -1;
      }
      for (int i = 0; i < form.rows.length; i++) {
        form.rows[i][j] = Horizon.dynamics(i, j);
      }
    }
    for (int at = 0; at < LEVELS * LEVELS; at++) {
      form.termMap[n + at / LEVELS][at % LEVELS] = Horizon.carried(at / LEVELS, at % LEVELS);
    }
    return form;
  }

  private static Form condensed(int stages) {
    Form form = blank(false, stages * PUMPS, stages);
    int n = form.variables();
    var cost = new TrackingCost(stages);
    Arrays.fill(form.lower, -Tanks.SWING);
    Arrays.fill(form.upper, Tanks.SWING);
    for (int j = 0; j < n; j++) {
      form.hessian[j] = cost.hessian()[j];
      form.termMap[j] = Arrays.copyOf(cost.slopes(j), SITUATION);
      double[] levels = new double[LEVELS];
      for (int stage = j / PUMPS; stage < stages; stage++) {
        Tanks.predict(levels, stage * PUMPS == j ? 1 : 0, stage * PUMPS + 1 == j ? 1 : 0);
        for (int tank = 0; tank < LEVELS; tank++) {
          form.rows[stage * LEVELS + tank][j] = levels[tank];
        }
      }
    }
    for (int from = 0; from < LEVELS; from++) {
      double[] levels = new double[LEVELS];
      levels[from] = 1;
      for (int i = 0; i < form.rows.length; i++) {
        if (i % LEVELS == 0) {
          Tanks.predict(levels, 0, 0);
        }
        form.termMap[n + i][from] = -levels[i % LEVELS];
        form.termMap[n + i][SITUATION - 1] = Horizon.brim(i % LEVELS);
      }
    }
    return form;
  }

  private static Form blank(boolean sparse, int n, int stages) {
    int m = stages * LEVELS;
    return new Form(
        sparse,
        new double[n][n],
        new double[m][n],
        new double[n],
        new double[n],
        new double[n + m][SITUATION]);
  }

  int variables() {
    return hessian.length;
  }

  int stages() {
    return rows.length / LEVELS;
  }

  /** Returns the variables of a stage. */
  int stage() {
    return sparse ? STAGE : PUMPS;
  }

  /** Returns c and then b. */
  double[] term(double[] situation) {
    return times(termMap, situation);
  }

  /** Moves a range of a vector up by one of its stages, and repeats the last. */
  void moveUp(double[] vector, int from, int length) {
    int step = length / stages();
    System.arraycopy(vector, from + step, vector, from, length - step);
  }

  /** Copies the pumps' inputs out of a point. */
  void readInputs(double[] x, double[] inputs) {
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = x[i / PUMPS * stage() + i % PUMPS];
    }
  }

  /** Returns the rows of the condensed form with its upper and then lower bounds, all as ≤. */
  double[][] inequalities() {
    int n = variables();
    double[][] all = Arrays.copyOf(rows, rows.length + 2 * n);
    for (int k = 0; k < 2 * n; k++) {
      all[rows.length + k] = new double[n];
      all[rows.length + k][k % n] = k < n ? 1 : -1;
    }
    return all;
  }

  /** Returns the right-hand sides of {@link #inequalities}. */
  double[] limits(double[] term) {
    int n = variables();
    double[] limits = Arrays.copyOfRange(term, n, term.length + 2 * n);
    for (int j = 0; j < n; j++) {
      limits[rows.length + j] = upper[j];
      limits[rows.length + n + j] = -lower[j];
    }
    return limits;
  }

  /** Multiplies by as many of the vector's first entries as the matrix has columns. */
  static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix[i].length; j++) {
        product[i] += matrix[i][j] * vector[j];
      }
    }
    return product;
  }
}
