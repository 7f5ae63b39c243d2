package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** The set ⟨normal, x⟩ = offset or, if it is {@code oneSided}, ⟨normal, x⟩ ≤ offset. */
record Plane(Vec normal, double offset, boolean oneSided) {
  Prox prox() {
    check();
    return Formula.set(
        (workspace, size) -> {
          var unit = new Unit(this, workspace, size);
          return Rounding.refined(
              (_, _, in, out) -> out.setCombination(1, in, -unit.excess(1, in), unit.direction));
        },
        this::support);
  }

  /** The conjugate is λ·offset at λ·normal, and +∞ elsewhere. */
  private Prox support() {
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> {
          var unit = new Unit(this, workspace, size);
          return (step, _, in, out) -> out.setScaled(unit.excess(step, in), unit.direction);
        },
        (y, workspace) -> {
          var unit = new Unit(this, workspace, y.size());
          double length = unit.excess(0, y);
          Vec along = workspace.vector(y.size());
          along.setScaled(length, unit.direction);
          return Rounding.isNear(y, along, y.norm())
              ? length * unit.height
              : Double.POSITIVE_INFINITY;
        },
        this::prox);
  }

  private String name() {
    return oneSided ? "the halfspace" : "the hyperplane";
  }

  private void check() {
    normal.requireFinite("normal");
    Checks.finite("offset", offset);
    double largest = Entries.largest(normal);
    if (largest == 0 && (offset < 0 || (offset > 0 && !oneSided))) {
      throw new IllegalArgumentException(
          name() + " is empty: normal is zero, but offset is " + offset);
    }
    if (largest > 0 && Double.isInfinite(offset / largest)) {
      throw new IllegalArgumentException(
          "%s is out of range: offset is %s, and no entry of normal exceeds %s in size"
              .formatted(name(), offset, largest));
    }
  }

  /** The same plane, with a normal of length 1 or 0. */
  private static final class Unit {
    final Vec direction;
    double height;
    private final Plane plane;

    Unit(Plane plane, Workspace workspace, long size) {
      Checks.dimension(plane.name(), plane.normal.size(), size);
      this.plane = plane;
      direction = workspace.vector(size);
      Formula.watch(workspace, this::renew);
    }

    private void renew() {
      plane.check();
      double factor = Entries.normaliser(Entries.largest(plane.normal));
      direction.setScaled(factor, plane.normal);
      double norm = direction.norm();
      double inverse = norm == 0 ? 0 : 1 / norm;
      direction.setScaled(inverse, direction);
      height = plane.offset * factor * inverse;
    }

    /** Returns how far x lies beyond the set, once that is scaled. */
    double excess(double scale, Vec x) {
      double excess = direction.dot(x) - scale * height;
      return plane.oneSided ? Math.max(excess, 0) : excess;
    }
  }
}
