package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * Decides whether a direction proves that a program has no solution, on the user's data.
 *
 * <p>The usual test wants what a ray leaves over to be small beside the objective that it gains.
 * That alone calls x ≥ 10⁹ infeasible. So each line's rest must also be small beside that line's
 * own terms: the ray is then exact for data that differ from the user's in the eighth digit.
 */
final class RayCheck {
  private static final double REST = 1e-8;

  /** Rounding alone can give a gain of less than this share of its terms. */
  private static final double ROUNDING = 1e-9;

  /** How often the entries of a ray that feed a failing line are dropped, as noise. */
  private static final int PURGES = 12;

  /** The direction last examined, cleaned and normalised. */
  final Vec ray;

  private final Program program;
  private final DualCones cones;
  private final Split raySides;
  private final Split restSides;
  private final Vec rest;
  private final int n;
  private double gain;
  private double gainTerms;

  RayCheck(Program program, DualCones cones, Workspace workspace) {
    this.program = program;
    this.cones = cones;
    n = program.variables;
    raySides = Split.of(program, workspace);
    restSides = Split.of(program, workspace);
    ray = raySides.all();
    rest = restSides.all();
  }

  /** Tells whether a direction's (0, y) is a dual ray. */
  boolean provesInfeasible(Vec direction) {
    ray.fill(0);
    for (int i = n; i < ray.size(); i++) {
      double d = direction.get(i);
      ray.set(i, Double.isFinite(Errors.restingBound(program, i, d)) ? d : 0);
    }
    cones.project(ray, ray);
    for (int round = 0; round < PURGES && normalise() && separates(); round++) {
      if (!purge(program.columns, 0, n)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a direction's (x, 0) is a primal ray. */
  boolean provesNoLowerBound(Vec direction) {
    ray.fill(0);
    for (int j = 0; j < n; j++) {
      double d = direction.get(j);
      ray.set(j, Double.isFinite(Errors.restingBound(program, j, -d)) ? 0 : d);
    }
    for (int round = 0; round < PURGES && normalise() && descends(); round++) {
      if (!purge(program.rows, n, 0) && !purge(program.quadratic, 0, 0)) {
        return true;
      }
    }
    return false;
  }

  private boolean normalise() {
    double largest = largest(ray, 0, (int) ray.size());
    boolean usable = largest >= Double.MIN_NORMAL && Double.isFinite(largest);
    for (int i = 0; usable && i < ray.size(); i++) {
      ray.set(i, ray.get(i) / largest);
    }
    return usable;
  }

  private static double largest(Vec values, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Math.abs(values.get(i)));
    }
    return largest;
  }

  private boolean separates() {
    gain = 0;
    gainTerms = 0;
    program.columns.multiply(raySides.y(), restSides.x());
    for (int i = 0; i < ray.size(); i++) {
      double multiplier = i < n ? -rest.get(i) : ray.get(i);
      double bound = Errors.restingBound(program, i, multiplier);
      if (Double.isFinite(bound)) {
        addGain(multiplier * bound);
        rest.set(i, 0);
        if (i < n && multiplier * bound > 0) {
          // The multiplier of a variable's bound is a sum, which may itself be rounding.
          gain -= Math.ulp(4.0) * program.columns.terms(i, ray, n) * Math.abs(bound);
        }
      }
    }
    return gains(largest(rest, 0, n));
  }

  private boolean descends() {
    gain = 0;
    gainTerms = 0;
    for (int j = 0; j < n; j++) {
      addGain(-program.cost.get(j) * ray.get(j));
    }
    if (!gains(0)) {
      return false;
    }
    program.quadratic.multiply(raySides.x(), restSides.x());
    program.rows.multiply(raySides.x(), restSides.y());
    for (int i = n; i < ray.size(); i++) {
      double back = -rest.get(i);
      rest.set(i, Double.isFinite(Errors.restingBound(program, i, back)) ? back : 0);
    }
    cones.project(rest, rest);
    return gains(largest(rest, 0, program.size()));
  }

  private void addGain(double term) {
    gain += term;
    gainTerms += Math.abs(term);
  }

  private boolean gains(double worstRest) {
    return gain > ROUNDING * gainTerms && worstRest <= REST * gain;
  }

  /** Drops the entries of a ray that feed a line whose rest is too large. Tells if one was. */
  private boolean purge(Lines lines, int restAt, int rayAt) {
    boolean any = false;
    for (int line = 0; line < lines.count; ) {
      int cone = program.cones.ownerOf(restAt + line);
      int end = cone < 0 ? line + 1 : program.cones.to(cone) - restAt;
      double left = largest(rest, restAt + line, restAt + end);
      double terms = 0;
      for (int i = line; left > 0 && i < end; i++) {
        terms = Math.max(terms, lines.terms(i, ray, rayAt));
      }
      if (left > REST * terms) {
        any = true;
        for (int k = lines.start(line); k < lines.start(end); k++) {
          if (lines.value(k) != 0) {
            drop(rayAt + lines.place(k));
          }
        }
      }
      line = end;
    }
    return any;
  }

  private void drop(int index) {
    int cone = program.cones.ownerOf(index);
    int to = cone < 0 ? index + 1 : program.cones.to(cone);
    for (int i = cone < 0 ? index : program.cones.from(cone); i < to; i++) {
      ray.set(i, 0);
    }
  }
}
