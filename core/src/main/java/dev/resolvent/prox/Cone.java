package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A closed convex cone of a fixed size, for the constraints of a program. As a {@link Prox} it is
 * the projection on the cone, exact to the rounding of the input's norm at any magnitude.
 *
 * <p>It is an immutable value, which threads may share. Once bound it allocates nothing.
 */
public final class Cone implements Prox {
  /** The largest order of which a whole matrix has 32-bit indices. */
  private static final long LARGEST_ORDER = 32_000;

  private final Kind kind;
  private final long size;

  /** The exponent of a power cone, the order of a semidefinite one, and otherwise 0. */
  private final double parameter;

  private enum Kind {
    ZERO,
    FREE,
    NONNEGATIVE,
    SECOND_ORDER,
    ROTATED,
    SEMIDEFINITE,
    EXPONENTIAL,
    DUAL_EXPONENTIAL,
    POWER,
    DUAL_POWER
  }

  private Cone(Kind kind, long size, double parameter) {
    this.kind = kind;
    this.size = Checks.atLeastOne("the size of a cone", size);
    this.parameter = parameter;
  }

  /** Returns the cone that holds the origin alone, for equations. */
  public static Cone zero(long size) {
    return new Cone(Kind.ZERO, size, 0);
  }

  /** Returns the whole space. */
  public static Cone free(long size) {
    return new Cone(Kind.FREE, size, 0);
  }

  /** Returns the orthant x ≥ 0. */
  public static Cone nonnegative(long size) {
    return new Cone(Kind.NONNEGATIVE, size, 0);
  }

  /** Returns the points (t, x) with ‖x‖ ≤ t. The size counts t. */
  public static Cone secondOrder(long size) {
    return new Cone(Kind.SECOND_ORDER, size, 0);
  }

  /** Returns the points (u, v, x) with ‖x‖² ≤ 2uv and u, v ≥ 0. The size counts u and v. */
  public static Cone rotatedSecondOrder(long size) {
    if (size < 2) {
      throw new IllegalArgumentException(
          "the size of a rotated second-order cone must be at least 2, but is " + size);
    }
    return new Cone(Kind.ROTATED, size, 0);
  }

  /**
   * Returns the positive semidefinite matrices of an order. A point is the lower triangle by
   * columns, with the entries off the diagonal times √2, which keeps inner products.
   */
  public static Cone semidefinite(long order) {
    if (order < 1 || order > LARGEST_ORDER) {
      throw new IllegalArgumentException(
          "the order of a semidefinite cone must be from 1 to %d, but is %d"
              .formatted(LARGEST_ORDER, order));
    }
    return new Cone(Kind.SEMIDEFINITE, order * (order + 1) / 2, (double) order);
  }

  /** Returns the closure of the points (r, s, t) with s > 0 and s·exp(r/s) ≤ t. */
  public static Cone exponential() {
    return new Cone(Kind.EXPONENTIAL, 3, 0);
  }

  /** Returns the points (x, y, z) with x, y ≥ 0 and x^α·y^(1−α) ≥ |z|, for 0 &lt; α &lt; 1. */
  public static Cone power(double alpha) {
    Checks.require(
        alpha > 0 && alpha < 1, "the exponent of a power cone", "above 0 and below 1", alpha);
    return new Cone(Kind.POWER, 3, alpha);
  }

  /** Returns the number of entries of a point. */
  public long size() {
    return size;
  }

  /** Returns the dual cone: the y with ⟨y, x⟩ ≥ 0 for every x in this one. */
  public Cone dual() {
    Kind dual =
        switch (kind) {
          case ZERO -> Kind.FREE;
          case FREE -> Kind.ZERO;
          case NONNEGATIVE, SECOND_ORDER, ROTATED, SEMIDEFINITE -> kind;
          case EXPONENTIAL -> Kind.DUAL_EXPONENTIAL;
          case DUAL_EXPONENTIAL -> Kind.EXPONENTIAL;
          case POWER -> Kind.DUAL_POWER;
          case DUAL_POWER -> Kind.POWER;
        };
    return dual == kind ? this : new Cone(dual, size, parameter);
  }

  /** Returns the polar cone, which is the mirror image of the {@link #dual}. */
  @Override
  public Prox conjugate() {
    return Calculus.scale(dual(), 1, -1);
  }

  @Override
  public Resolvent bind(Workspace workspace, long dimension) {
    if (dimension != size) {
      Checks.dimension("the cone " + this, size, dimension);
    }
    return switch (kind) {
      case ZERO -> new IntervalProjector(size, 0, 0, workspace);
      case FREE ->
          new IntervalProjector(
              size, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, workspace);
      case NONNEGATIVE -> new IntervalProjector(size, 0, Double.POSITIVE_INFINITY, workspace);
      case SECOND_ORDER, ROTATED -> new LorentzProjector(size, kind == Kind.ROTATED, workspace);
      case SEMIDEFINITE -> new SemidefiniteProjector((int) parameter, workspace);
      case EXPONENTIAL, DUAL_EXPONENTIAL -> new ExponentialProjector(kind != Kind.EXPONENTIAL);
      case POWER, DUAL_POWER -> new PowerProjector(parameter, kind != Kind.POWER);
    };
  }

  @Override
  public void resolve(double step, Vec in, Vec out) {
    try (Arena arena = Arena.ofConfined()) {
      bind(Workspace.of(arena), in.size()).resolve(step, in, out);
    }
  }

  @Override
  public double value(Vec x) {
    try (Arena arena = Arena.ofConfined()) {
      Vec nearest = Vec.allocate(arena, x.size());
      resolve(1, x, nearest);
      boolean exact = kind == Kind.ZERO || kind == Kind.NONNEGATIVE;
      return BuiltInProx.indicator(Rounding.isNear(x, nearest, exact ? 0 : x.norm()));
    }
  }

  @Override
  public boolean isProjection() {
    return true;
  }

  @Override
  @SuppressWarnings("exports") // JSpecify is needed to compile this module, not to use it
  public boolean equals(@Nullable Object other) {
    return other instanceof Cone cone
        && kind == cone.kind
        && size == cone.size
        && parameter == cone.parameter;
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind.name(), size, parameter);
  }

  /** Returns the calls that make this cone, such as {@code power(0.3).dual()}. */
  @Override
  public String toString() {
    return switch (kind) {
      case ZERO -> "zero(" + size + ")";
      case FREE -> "free(" + size + ")";
      case NONNEGATIVE -> "nonnegative(" + size + ")";
      case SECOND_ORDER -> "secondOrder(" + size + ")";
      case ROTATED -> "rotatedSecondOrder(" + size + ")";
      case SEMIDEFINITE -> "semidefinite(" + (int) parameter + ")";
      case EXPONENTIAL -> "exponential()";
      case POWER -> "power(" + parameter + ")";
      case DUAL_EXPONENTIAL, DUAL_POWER -> dual() + ".dual()";
    };
  }
}
