package dev.resolvent.program;

import dev.resolvent.offheap.Vec;

/**
 * Finds a factor for each column and row: Ruiz's passes on the largest entries, and then one of
 * Pock and Chambolle's on the sums, after which ‖A‖ ≤ 1. The rows of a cone share one factor.
 */
final class Equilibration {
  private static final int RUIZ_PASSES = 10;

  private Equilibration() {}

  static void find(Program program, Vec factors, Vec sizes) {
    factors.fill(1);
    double weight = curvatureWeight(program);
    for (int pass = 0; pass < RUIZ_PASSES; pass++) {
      if (!pass(program, weight, false, factors, sizes)) {
        break;
      }
    }
    pass(program, weight, true, factors, sizes);
  }

  /** Puts Q in the units of A, so that those of the objective do not matter. */
  private static double curvatureWeight(Program program) {
    double weight = typical(program.rows) / typical(program.quadratic);
    return weight > 0 && Double.isFinite(weight) ? weight : 1;
  }

  private static double typical(Lines lines) {
    double sum = 0;
    int filled = 0;
    for (int line = 0; line < lines.count; line++) {
      double largest = lines.largest(line);
      sum += largest > 0 ? Math.getExponent(largest) : 0;
      filled += largest > 0 ? 1 : 0;
    }
    return filled == 0 ? 1 : Math.scalb(1.0, (int) Math.round(sum / filled));
  }

  /** Divides each factor by the root of its line's size. Tells whether that changed much. */
  private static boolean pass(
      Program program, double weight, boolean sums, Vec factors, Vec sizes) {
    int n = program.variables;
    for (int j = 0; j < n; j++) {
      double ofRows = size(program.columns, j, sums, factors, n);
      double ofCurvature = weight * size(program.quadratic, j, sums, factors, 0);
      sizes.set(j, factors.get(j) * (sums ? ofRows + ofCurvature : Math.max(ofRows, ofCurvature)));
    }
    for (int i = 0; i < program.constraints; i++) {
      sizes.set(n + i, factors.get(n + i) * size(program.rows, i, sums, factors, 0));
    }
    shareWithinCones(program.cones, sizes);
    boolean changed = false;
    for (int i = 0; i < factors.size(); i++) {
      double size = sizes.get(i);
      if (size >= Double.MIN_NORMAL && Double.isFinite(size)) {
        factors.set(i, factors.get(i) / Math.sqrt(size));
        changed |= size < 0.9 || size > 1.1;
      }
    }
    return changed;
  }

  private static double size(Lines lines, int line, boolean sums, Vec factors, int from) {
    if (sums) {
      return lines.terms(line, factors, from);
    }
    double largest = 0;
    for (int k = lines.start(line), end = lines.start(line + 1); k < end; k++) {
      double size = Math.abs(lines.value(k)) * factors.get(from + lines.place(k));
      largest = size > largest ? size : largest;
    }
    return largest;
  }

  private static void shareWithinCones(ConeLayout cones, Vec sizes) {
    for (int cone = 0; cone < cones.count; cone++) {
      double largest = 0;
      for (int i = cones.from(cone); i < cones.to(cone); i++) {
        largest = Math.max(largest, sizes.get(i));
      }
      for (int i = cones.from(cone); i < cones.to(cone); i++) {
        sizes.set(i, largest);
      }
    }
  }
}
