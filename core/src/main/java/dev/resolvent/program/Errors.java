package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Kernel;

/** How far a point of the domain is from meeting the optimality conditions of the user's data. */
public final class Errors {
  /** Points whose norms are worse than this are not worth a look at each line. */
  private static final double NEAR = 1e-2;

  /** The share of a line's terms that counts towards its size, so that rounding cannot fail it. */
  private static final double TERMS = 1e-6;

  /** The norm of the rows' violations. */
  public double primal;

  /** The norm of the part of Qx + c − Aᵀy that no bound can hold. */
  public double dual;

  /** The objective less the dual objective. */
  public double difference;

  final DualCones cones;
  private final Program program;
  private final Units units;

  /** The size of the error in each column and then each row. */
  private final Vec errors;

  private final Vec columnErrors;
  private final Vec rowErrors;
  private double objective;

  /** What rounding may do to the dual objective, when huge multipliers cancel in it. */
  private double rounding;

  public Errors(Program program, Workspace workspace) {
    this.program = program;
    units = program.units;
    cones = new DualCones(program.cones, workspace);
    errors = workspace.vector(program.size());
    columnErrors = errors.slice(0, program.variables);
    rowErrors = errors.slice(program.variables, program.constraints);
  }

  /** Returns the bound that a multiplier of this sign rests on, which may be infinite. */
  static double restingBound(Program program, int index, double multiplier) {
    return multiplier > 0 ? program.lower.get(index) : program.upper.get(index);
  }

  /** Measures z, given F(z). The gap is summed from terms that each vanish at an answer. */
  public void measure(Vec z, Vec f) {
    int n = program.variables;
    Vec lower = program.lower;
    Vec upper = program.upper;
    Vec out = errors;
    double gap = 0;
    double terms = 0;
    for (int j = 0; j < n; j++) {
      double g = f.get(j);
      double x = z.get(j);
      double low = lower.get(j);
      double high = upper.get(j);
      double bound = g > 0 ? low : high;
      boolean held = Double.isFinite(bound);
      out.set(j, held ? 0 : g);
      gap += g * (held ? x - bound : x);
      terms += Math.abs(g * x);
    }
    for (int i = n, end = program.size(); i < end; i++) {
      double activity = f.get(i);
      double y = z.get(i);
      double low = lower.get(i);
      double high = upper.get(i);
      if (low == high) {
        // The sign of what an equation misses is noise, which no branch predictor can follow.
        out.set(i, low - activity);
        gap += y * (activity - low);
      } else {
        out.set(i, activity < low ? low - activity : activity > high ? high - activity : 0);
        gap += y == 0 ? 0 : y * (activity - (y > 0 ? low : high));
      }
      terms += Math.abs(y * activity);
    }
    cones.project(errors, errors);
    primal = rowErrors.norm();
    dual = columnErrors.norm();
    difference = gap;
    // As F is (Qx + c − Aᵀy, Ax), its product with z is xᵀQx + cᵀx.
    double linear = Kernel.DOT.active().level1().dot(program.cost.segment(), z.segment(), 0, n);
    objective = 0.5 * (z.dot(f) + linear);
    rounding = Math.ulp(1.0) * terms;
  }

  /** Returns the gap, relative to the objectives with or without c₀, whichever are smaller. */
  public double relativeGap() {
    if (Double.isInfinite(difference)) {
      return Double.POSITIVE_INFINITY;
    }
    double bare = Math.abs(objective) + Math.abs(objective - difference);
    double whole = objective + program.constant;
    double size = Math.min(bare, Math.abs(whole) + Math.abs(whole - difference));
    return (Math.abs(difference) + rounding) / (units.gapFloor + size);
  }

  /** Returns the residual of the point last measured. */
  double score(Vec z, Vec f) {
    double norms =
        Math.max(
            Math.max(relativePrimal(), dual / (units.dualFloor + units.costNorm)), relativeGap());
    if (!(norms <= NEAR || program.rowByRow)) {
      return norms;
    }
    norms = Math.max(norms, hidden(z, f, norms));
    double enough = program.rowByRow ? norms : Math.sqrt(norms);
    return Math.max(norms, guard(worstColumn(z, worstRow(z, f, enough))));
  }

  /** Returns the part of the residual that is about feasibility. */
  double infeasibility(Vec z, Vec f) {
    double norms = Math.max(relativePrimal(), hidden(z, f, 0));
    return Math.max(norms, guard(worstRow(z, f, 0)));
  }

  /** Returns the worst relative violation that rounding may hide, if it can exceed a level. */
  private double hidden(Vec z, Vec f, double level) {
    int n = program.variables;
    double size = units.primalFloor + units.sideNorm;
    double x = Kernel.DOT.active().level1().norm(z.segment(), 0, n);
    double worst = 0;
    if (Math.ulp(1.0) * units.largestEntry * x > level * size) {
      for (int i = n; i < z.size(); i++) {
        double room = Math.min(f.get(i) - program.lower.get(i), program.upper.get(i) - f.get(i));
        worst = Math.max(worst, Math.ulp(1.0) * program.rows.terms(i - n, z, 0) - Math.abs(room));
      }
    }
    return worst / size;
  }

  private double relativePrimal() {
    return primal / (units.primalFloor + units.sideNorm);
  }

  /** One huge number loosens a norm for all, so each line alone must have half the digits. */
  private double guard(double worst) {
    return program.rowByRow ? worst : Math.min(worst * worst, NEAR);
  }

  /** Returns the worst error of a row in its own units, if that is more than {@code least}. */
  private double worstRow(Vec z, Vec f, double least) {
    if (primal <= least * Math.min(units.primalFloor, units.smallestRow * units.reach)) {
      return least;
    }
    int n = program.variables;
    double worst = least;
    for (int i = n; i < z.size(); i++) {
      double error = Math.abs(errors.get(i));
      if (error > 0) {
        boolean curved = program.cones.isCurved(i);
        double own = curved ? 1 : units.largest.get(i) * units.reach;
        double bound = restingBound(program, i, program.lower.get(i) - f.get(i));
        double size = Math.min(units.primalFloor, own) + Math.abs(bound);
        if (error > worst * size) {
          worst = Math.max(worst, error / (size + TERMS * program.rows.terms(i - n, z, 0)));
        }
      }
    }
    return worst;
  }

  private double worstColumn(Vec z, double least) {
    if (dual <= least * units.dualFloor) {
      return least;
    }
    int n = program.variables;
    double worst = least;
    for (int j = 0; j < n; j++) {
      double error = Math.abs(errors.get(j));
      double size = units.dualFloor + Math.abs(program.cost.get(j));
      if (error > worst * size) {
        double terms = program.columns.terms(j, z, n) + program.quadratic.terms(j, z, 0);
        worst = Math.max(worst, error / (size + TERMS * terms));
      }
    }
    return worst;
  }

  /** Returns by how much the point last measured misses a row, or the cone that the row is in. */
  public double violation(int row) {
    int cone = program.cones.ownerOf(program.variables + row);
    if (cone < 0) {
      return Math.abs(rowErrors.get(row));
    }
    double distance = 0;
    for (int i = program.cones.from(cone); i < program.cones.to(cone); i++) {
      distance = Math.hypot(distance, errors.get(i));
    }
    return distance;
  }
}
